// What a `concrete_tree` is made of: an array of nodes, and the constants of its grammar.
#pragma once

#include <constlr/compile/symbol_names.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The index of a node. Element 0 of the array is a dummy, so that 0 can stand for none.
using node_index = std::uint32_t;

/// Nodes are stored in postorder, as the parser finishes them. Thus their ends never decrease, a node's last
/// child is just before the node, and its previous sibling is just before its `first`.
struct stored_node {
    /// `passed_over` marks a match of a `skip(terminal)`, and `faulty` a node with an error in it or below
    /// it.
    enum flag : std::uint16_t { token = 1, inserted = 2, deleted = 4, passed_over = 8, faulty = 16 };
    static constexpr unsigned flag_bits = 5;

    std::uint32_t begin;
    std::uint32_t end;
    /// The first node of its subtree, which for a leaf is itself.
    node_index first;
    /// The next sibling. The last sibling points back to the first.
    node_index next;
    node_index parent;
    /// What the node is: its symbol, or for a rule that `as` has named, the number of symbols plus the index
    /// of that rule among the named ones.
    std::uint16_t shape;
    /// Its flags, and above them the number of its field.
    std::uint16_t marks;

    /// Leaves the members unset, so that the array grows without being filled.
    // NOLINTNEXTLINE(modernize-use-equals-default): `std::vector` would then write zeros.
    constexpr stored_node() {}
    CONSTLR_INLINE constexpr stored_node(span where, node_index first_node, std::size_t its_shape,
                                         unsigned flags)
        : begin{static_cast<std::uint32_t>(where.begin)}, end{static_cast<std::uint32_t>(where.end)},
          first{first_node}, next{0}, parent{0}, shape{static_cast<std::uint16_t>(its_shape)},
          marks{static_cast<std::uint16_t>(flags)} {}

    [[nodiscard]] CONSTLR_INLINE constexpr unsigned field() const { return unsigned{marks} >> flag_bits; }
    /// Whether it is an extra: a skipped or deleted leaf, which belongs to no rule.
    [[nodiscard]] CONSTLR_INLINE constexpr bool is_extra() const {
        return (marks & (deleted | passed_over)) != 0;
    }
};

/// The grammar's symbol and the `kind()` for each value of `stored_node::shape`.
struct node_shape {
    std::uint16_t symbol;
    std::uint16_t kind;
};

/// The names in the trees of a grammar.
struct tree_vocabulary {
    /// The name of each shape. From the index `no_field` on follow the names of the fields, by number.
    name_list names;
    std::size_t no_field;
    /// By terminal.
    name_list spellings;
    const node_shape* shapes;
};

} // namespace constlr::detail
