// Puts the children of a new node into their fields.
//
// In this file a leaf is not a node of the tree, but a mention of a symbol in a written rule. `field_source`
// explains how those are numbered.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>
#include <constlr/tree/stored_tree.hpp>

#include <cstdint>
#include <vector>

namespace constlr::detail {

/// A position of a right side whose nodes may be in a field.
struct field_position {
    field_source source;
    std::uint8_t position;
    /// Whether the symbol is a helper, whose leaves may have different fields.
    bool has_fields;
    /// Its field, if the rule alone decides that; else 0.
    std::uint16_t plain_field;
};

/// Helpers and hidden nonterminals make no node, so a child's field can depend on several nested rules. Each
/// of those rules only records the range of nodes that each of its positions covers. Once the parent is made,
/// the ranges are resolved from the outside in, which visits each child once.
template <class = void>
class field_ranges {
public:
    const int* field_of_leaf = nullptr;

    /// Records that the nodes from `first` to `last`, which have no parent yet, stand at the position `what`.
    /// The ranges that end at one node form a list that starts at the node's `next`, the outermost first.
    CONSTLR_INLINE constexpr void add(const field_position& what, node_index first, stored_node& last) {
        ranges_.push_back({&what, first, last.next, 0, 0});
        last.next = static_cast<std::uint32_t>(ranges_.size());
    }

    [[nodiscard]] CONSTLR_INLINE constexpr bool has_any_from(node_index first) const {
        return !ranges_.empty() && ranges_.back().first >= first;
    }

    /// Assigns a field to each node from `first` to `last` that has no parent yet.
    CONSTLR_NOINLINE constexpr void assign(stored_node* nodes, node_index first, node_index last) {
        std::uint32_t open = 0;
        for (node_index child = last; child >= first; child = nodes[child].first - 1) {
            stored_node& node = nodes[child];
            if (node.is_extra()) continue;
            while (open != 0 && ranges_[open - 1].first > child) open = ranges_[open - 1].link;
            for (std::uint32_t next = node.next; next != 0;) {
                const std::uint32_t inner = ranges_[next - 1].link;
                enter(ranges_[next - 1], open);
                open = next;
                next = inner;
            }
            if (open != 0)
                node.marks |= static_cast<std::uint16_t>(ranges_[open - 1].field << stored_node::flag_bits);
        }
        while (has_any_from(first)) ranges_.pop_back();
    }

private:
    struct range {
        const field_position* what;
        node_index first;
        /// The number, from 1, of the next range in its list. `enter` changes it to that of the enclosing
        /// range.
        std::uint32_t link;
        /// Set by `enter`. `first_leaf` is the first leaf of the range's helper, or 0 if all its leaves have
        /// one field. `field` is for the nodes that get no field from a range within this one.
        int first_leaf;
        int field;
    };

    /// Works out the field of a range from that of the enclosing range, whose number is `around`, or 0.
    constexpr void enter(range& inner, std::uint32_t around) {
        const int first_leaf = around == 0 ? 0 : ranges_[around - 1].first_leaf;
        const auto leaf_of = [first_leaf](int leaf) {
            return leaf < field_source::within_helper ? leaf
                   : first_leaf == 0                  ? 0
                                                      : first_leaf + leaf - field_source::within_helper;
        };
        const field_source source = inner.what->source;
        const int leaf = leaf_of(source.leaf);
        inner.link = around;
        inner.first_leaf = inner.what->has_fields ? leaf : 0;
        inner.field = inner.what->has_fields ? 0 : field_of_leaf[leaf];
        if (inner.field == 0)
            inner.field = source.outer < field_source::within_helper ? source.outer
                                                                     : field_of_leaf[leaf_of(source.outer)];
        if (inner.field == 0 && around != 0) inner.field = ranges_[around - 1].field;
    }

    std::vector<range> ranges_;
};

} // namespace constlr::detail
