// The sink that builds a `concrete_tree`, and hands each shift and reduction on to another sink.
#pragma once

#include <constlr/parser/sinks/checking_sink.hpp>
#include <constlr/tree/tree_builder.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr::detail {

/// Twice the `Inner` signature, plus 1 if the rule makes a node. A helper makes none, and nor does a rule
/// that is sure to collapse, so the table can skip many of those rules.
template <class G, class Inner>
struct tree_signatures {
    static constexpr bool keeps_every_rule = false;

    static constexpr int of(int index) {
        const auto& source = lowered_of<G>().source;
        const declared_rule& rule = source.rules[index];
        const bool collapses =
            lowered_of<G>().bindings[rule.left].collapses && rule.right.last - rule.right.first == 1 &&
            source.symbols[source.right_sides[rule.right.first]].helper == helper_kind::none;
        return 2 * Inner::of(index) +
               (source.symbols[rule.left].helper == helper_kind::none && !collapses ? 1 : 0);
    }
};

/// What a reduction does in a tree.
enum class node_making : char { none, always, unless_one_child };

/// By reduction, counted from the first.
template <class G, class Tables>
inline constexpr auto node_makings = [] {
    constant_array<node_making, Tables::reduction_count> made{};
    for (int index = 0; index < Tables::reduction_count; ++index) {
        const packed_reduction rule = Tables::table().reductions[index];
        if (rule.signature % 2 == 0) continue;
        made.at[index] = binding_of<G>(grammar_of<G>().terminal_count + rule.left).collapses
                             ? node_making::unless_one_child
                             : node_making::always;
    }
    return made;
}();

template <class Slot>
struct slot_with_node : Slot {
    /// The index of the first node that belongs to the symbol.
    std::uint32_t first_node;

    constexpr void take(slot_with_node& other) noexcept(noexcept(Slot::take(other))) {
        Slot::take(other);
        first_node = other.first_node;
    }
};

template <class G, class Inner>
struct tree_sink : Inner {
    using Inner::Inner;

    using signatures = tree_signatures<G, typename Inner::signatures>;
    using slot = slot_with_node<typename Inner::slot>;
    using result = concrete_tree;

    static constexpr bool shows_errors = true;

    tree_builder<> builder;

    constexpr void begin(std::string_view whole) {
        Inner::begin(whole);
        builder.begin(whole);
    }

    static constexpr bool has_action(int signature) { return Inner::has_action(signature / 2); }
    static constexpr bool has_value(int /*terminal*/) { return true; }

    template <int Signature>
    using action = typename Inner::template action<Signature / 2>;

    /// Makes the node of a reduction, if it has one.
    template <class Tables>
    CONSTLR_INLINE constexpr void reduced(const slot& first, std::size_t move) {
        if (const node_making making = node_makings<G, Tables>.at[move - Tables::first_shift];
            making != node_making::none)
            builder.add_parent(Tables::terminal_count + Tables::left_of(move), first.first_node,
                               making == node_making::unless_one_child);
    }

    CONSTLR_INLINE constexpr void start(slot& target) {
        Inner::start(target);
        target.first_node = builder.size();
    }

    template <bool MayHaveValue, class Source, class Position>
    CONSTLR_INLINE constexpr bool shift(slot& target, std::size_t terminal, Source& source,
                                        Position position) {
        if (!Inner::template shift<MayHaveValue>(target, terminal, source, position)) return false;
        builder.add_token(terminal, source.where(position), source.is_inserted());
        return true;
    }

    constexpr void discard(const slot& popped) { builder.drop_from(popped.first_node); }
    constexpr void shift_error(span where) { builder.add_error(where); }
    constexpr void erase(std::size_t terminal, span where) { builder.note_deleted(terminal, where); }

    constexpr void finish(slot& /*root*/, auto& value) {
        constexpr std::size_t start_symbol = grammar_of<G>().start;
        value.emplace(builder.finish(start_symbol, symbol_names<G>::list));
    }
};

} // namespace constlr::detail
