// The sink that builds a `concrete_tree`, and hands each shift and reduction on to another sink.
#pragma once

#include <constlr/parser/sinks/checking_sink.hpp>
#include <constlr/tree/tree_builder.hpp>
#include <constlr/tree/tree_tables.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

template <class Slot>
struct slot_with_mark : Slot {
    /// The symbol's nodes are those from here on.
    tree_mark mark;

    constexpr void take(slot_with_mark& other) noexcept(noexcept(Slot::take(other))) {
        Slot::take(other);
        mark = other.mark;
    }
};

template <class G, class Inner>
class tree_sink : public Inner {
    using constants = tree_constants<table_owner<G>>;

public:
    using Inner::Inner;

    using signatures = tree_signatures<G, typename Inner::signatures>;
    using slot = slot_with_mark<typename Inner::slot>;
    using result = concrete_tree;

    static constexpr bool needs_spans = true;

    constexpr void begin(std::string_view whole) {
        Inner::begin(whole);
        builder_.begin(whole, constants::field_of_leaf.at);
        text_size_ = whole.size();
    }

    constexpr skip_listener* listener() { return &builder_; }

    static constexpr bool has_action(int signature) {
        return Inner::has_action(signature / signatures::inner_unit);
    }
    static constexpr bool has_value(int /*terminal*/) { return true; }

    template <int Signature>
    using action = typename Inner::template action<Signature / signatures::inner_unit>;

    CONSTLR_INLINE constexpr void start(slot& target) {
        Inner::start(target);
        target.mark = builder_.mark();
    }

    template <bool MayHaveValue, class Source, class Position>
    CONSTLR_INLINE constexpr bool shift(slot& target, std::size_t terminal, Source& source,
                                        Position position) {
        if (!Inner::template shift<MayHaveValue>(target, terminal, source, position)) return false;
        target.mark =
            builder_.add_token(terminal, source.where(position), source.is_inserted(), is_hidden(terminal));
        return true;
    }

    template <class Tables, class Entry>
    CONSTLR_INLINE constexpr void reduced(Entry* first, [[maybe_unused]] Entry* top, std::size_t move) {
        const tree_rule& rule = tree_rule_of<table_owner<G>, Tables>.at[move - Tables::first_shift];
        if (rule.makes == tree_rule::node_unless_one_child && builder_.collapse(first->mark)) return;
        if constexpr (constants::has_fields)
            if (rule.field_count > 0) put_into_fields(rule, first, top);
        if (rule.makes != tree_rule::no_node)
            builder_.template add_parent<constants::has_fields>(rule.shape, first->mark, first->where);
    }

    constexpr void discard(const slot& popped) { first_discarded_ = popped.mark; }

    constexpr void shift_error(slot& target, span where) {
        const tree_mark first = std::exchange(first_discarded_, {});
        target.mark =
            builder_.add_error(first.node == 0 ? builder_.mark() : first, where, is_hidden(error_terminal));
    }

    constexpr void erase(std::size_t terminal, span where) { builder_.note_deleted(terminal, where); }
    constexpr void note_error() { builder_.note_error(); }
    constexpr void forget_skips(std::size_t offset) { builder_.forget_skips(offset); }

    constexpr void finish(const auto& root, auto& value) {
        value.emplace(builder_.finish(start_symbol, root.where, true, constants::words));
    }

    /// Makes a tree when a parse with repair cannot reach the end. The root gets the nodes that have been
    /// made, and the rest of the text as one deleted leaf.
    constexpr void salvage(std::size_t offset, auto& value) {
        builder_.forget_skips(offset);
        builder_.note_error();
        if (offset < text_size_) builder_.note_deleted(invalid_token<G>, {offset, text_size_});
        value.emplace(builder_.finish(start_symbol, {0, text_size_}, false, constants::words));
    }

private:
    static constexpr std::size_t start_symbol = start_of<G>();

    CONSTLR_INLINE static constexpr bool is_hidden(std::size_t terminal) {
        return constants::hides_terminals && constants::is_hidden.at[terminal];
    }

    template <class Entry>
    CONSTLR_INLINE constexpr void put_into_fields(const tree_rule& rule, const Entry* first,
                                                  const Entry* top) {
        const bool is_simple = rule.has_plain_fields && !builder_.has_noted_fields(first->mark);
        const field_position* what = constants::fields.at + rule.first_field;
        for (const field_position* const last = what + rule.field_count; what != last; ++what) {
            const Entry* const symbol = first + what->position;
            const node_index end = (symbol + 1 == top ? builder_.mark() : symbol[1].mark).node;
            is_simple ? builder_.set_field(what->plain_field, symbol->mark.node, end)
                      : builder_.add_field(*what, symbol->mark.node, end);
        }
    }

    tree_builder<> builder_;
    std::size_t text_size_ = 0;
    /// The mark of the last symbol that recovery has popped, until it pushes `error`.
    tree_mark first_discarded_{};
};

} // namespace constlr::detail
