// Building a `concrete_tree` as the parser shifts and reduces.
#pragma once

#include <constlr/parser/machine.hpp>
#include <constlr/tree/concrete_tree.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr::detail {

/// The bits of a rule's signature in a parser that builds a tree.
enum tree_signature : int { makes_node = 1, resumes_reporting = 2 };

/// A helper makes no node, and nor does a rule that is sure to collapse. The parser then skips many of those
/// rules.
template <storage Storage>
struct tree_signatures_job {
    const lowered_grammar<Storage>* lowered;
    array<Storage, int> of_rule{};
    int next = 0;
    bool done = false;

    constexpr int step() {
        const auto& source = lowered->source;
        const declared_rule& rule = source.rules[next];
        const bool collapses =
            lowered->bindings[rule.left].collapses && rule.right.last - rule.right.first == 1 &&
            source.symbols[source.right_sides[rule.right.first]].helper == helper_kind::none;
        of_rule[next + 1] =
            (source.symbols[rule.left].helper == helper_kind::none && !collapses ? makes_node : 0) |
            (lowered->resumes[next] ? resumes_reporting : 0);
        done = ++next == source.rule_count;
        return 2;
    }

    [[nodiscard]] constexpr int extent() const { return next; }
};

template <class G>
struct tree_signatures_plan {
    static constexpr tree_signatures_job<constant_storage> start() { return {&lowered_of<G>()}; }
};

/// The value of a stack entry is the index of the first node that belongs to its symbol.
template <class G>
class tree_builder {
public:
    using result = concrete_tree;
    using values = mp::mp_list<nothing, std::uint32_t>;
    static constexpr bool can_fail = false;
    static constexpr bool takes_spans = false;
    static constexpr int signatures = (makes_node | resumes_reporting) + 1;

    template <int Signature>
    struct action {
        template <class Machine, class Entry>
        CONSTLR_INLINE static constexpr bool apply(Machine& machine, std::size_t move, Entry* first,
                                                   Entry* /*top*/, [[maybe_unused]] span where) {
            if constexpr ((Signature & resumes_reporting) != 0) machine.resumed = true;
            if constexpr ((Signature & makes_node) != 0)
                machine.options.tree.builder->add_parent(terminal_count + Machine::tables::left_of(move),
                                                         detail::member<1>(first->value));
            if constexpr (Entry::has_span) first->where = where;
            return true;
        }
    };

    constexpr explicit tree_builder(std::string_view text) : text_{text} {
        nodes_.reserve(text.size() / 4 + 16);
    }

    [[nodiscard]] constexpr std::uint32_t size() const { return static_cast<std::uint32_t>(nodes_.size()); }

    /// Returns the index of its node, or of the first deleted one before it.
    CONSTLR_INLINE constexpr std::uint32_t add_token(std::size_t terminal, span where) {
        const std::uint32_t first = size();
        if (!deleted_.empty()) [[unlikely]]
            add_deleted();
        nodes_.push_back(token_node(terminal, where, stored_node::token));
        return first;
    }

    constexpr void mark_inserted() { nodes_.back().flags |= stored_node::inserted; }

    /// It joins the tree with the next token, so that it does not widen the nodes that end before it.
    constexpr void note_deleted(std::size_t terminal, span where) {
        deleted_.push_back(token_node(terminal, where, stored_node::token | stored_node::deleted));
    }

    constexpr void drop_from(std::uint32_t first) { nodes_.resize(first); }

    constexpr concrete_tree finish() {
        if (!deleted_.empty()) {
            // The root is opened again, to take in what was deleted after its last token.
            const bool opens = (nodes_.back().flags & stored_node::token) == 0;
            const std::size_t symbol = opens ? std::size_t{nodes_.back().symbol} : std::size_t{grammar_start};
            if (opens) reopen_last();
            add_deleted();
            add_parent(symbol, 0);
        } else if (nodes_.back().link != no_node) {
            add_parent(grammar_start, 0);
        }
        return {std::move(nodes_), text_, &symbol_names<G>::list};
    }

private:
    static constexpr std::size_t terminal_count = grammar_of<G>().terminal_count;
    static constexpr std::size_t grammar_start = grammar_of<G>().start;
    static constexpr std::uint32_t no_node = ~std::uint32_t{0};

    static constexpr auto collapses = [] {
        constant_array<bool, grammar_of<G>().symbol_count> made{};
        for (int symbol = 0; symbol < grammar_of<G>().symbol_count; ++symbol)
            made.at[symbol] = binding_of<G>(symbol).collapses;
        return made;
    }();

    [[nodiscard]] constexpr stored_node token_node(std::size_t terminal, span where, int flags) const {
        return {static_cast<std::uint32_t>(where.begin), static_cast<std::uint32_t>(where.end), size() - 1,
                static_cast<std::uint16_t>(terminal), static_cast<std::uint16_t>(flags)};
    }

    CONSTLR_COLD constexpr void add_deleted() {
        for (stored_node node : deleted_) {
            node.link = size() - 1;
            nodes_.push_back(node);
        }
        deleted_.clear();
    }

    /// The nodes without a parent, from `first` on, become the children of a new one.
    constexpr void add_parent(std::size_t symbol, std::uint32_t first) {
        const std::uint32_t last = size() - 1;
        const std::uint32_t end = nodes_.empty() ? 0 : nodes_.back().end;
        stored_node parent{end, end, last, static_cast<std::uint16_t>(symbol), 0};
        if (first != size()) {
            // One is added to indices, so that `no_node` is less than all.
            if (collapses.at[symbol] && nodes_[last].link + 1 <= first) return;
            std::uint32_t later = last;
            for (std::uint32_t child = last; child + 1 > first; later = std::exchange(child, parent.link)) {
                stored_node& node = nodes_[child];
                if (node.begin != node.end) parent.begin = node.begin;
                parent.link = std::exchange(node.link, later);
            }
            nodes_[last].link = later;
            nodes_[last].flags |= stored_node::last_child;
            parent.flags = stored_node::has_children;
        }
        nodes_.push_back(parent);
    }

    /// Undoes `add_parent`.
    constexpr void reopen_last() {
        const stored_node parent = nodes_.back();
        nodes_.pop_back();
        if ((parent.flags & stored_node::has_children) == 0) return;
        nodes_.back().flags &= static_cast<std::uint16_t>(~stored_node::last_child);
        for (std::uint32_t earlier = parent.link, child = nodes_.back().link; earlier != size() - 1;)
            earlier = std::exchange(child, std::exchange(nodes_[child].link, earlier));
    }

    std::string_view text_;
    std::vector<stored_node> nodes_;
    std::vector<stored_node> deleted_;
};

} // namespace constlr::detail
