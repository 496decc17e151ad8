// Concrete syntax trees. The nodes are in one array, so no depth of nesting needs recursion.
#pragma once

#include <constlr/conflicts/wording.hpp>
#include <constlr/theory/names.hpp>

#include <vector>

namespace constlr::theory {

/// A derivation. It has no nodes if the input was not a sentence.
struct syntax_tree {
    struct node {
        text symbol;
        /// The rule that gives the children; -1 for a leaf.
        int rule = -1;
        /// What a terminal matched, if the input was text.
        text lexeme;
        /// Indices into `nodes`.
        std::vector<int> children;
    };

    std::vector<node> nodes;
    int root = -1;

    constexpr explicit operator bool() const { return root >= 0; }

    /// Calls `enter(node)` before a node's children, and `leave(node)` after them.
    template <std::invocable<const node&> Enter, std::invocable<const node&> Leave>
    constexpr void walk(Enter enter, Leave leave) const {
        // A negative entry is a node that has been entered.
        std::vector<int> pending(root < 0 ? 0 : 1, root);
        while (!pending.empty()) {
            const int index = pending.back();
            if (index < 0) {
                pending.pop_back();
                leave(detail::element(nodes, -1 - index));
                continue;
            }
            const node& entered = detail::element(nodes, index);
            pending.back() = -1 - index;
            enter(entered);
            for (int child = detail::count_of(entered.children); child > 0; --child)
                pending.push_back(detail::element(entered.children, child - 1));
        }
    }

    /// The symbols of the leaves, from left to right.
    [[nodiscard]] constexpr symbols leaves() const {
        symbols result;
        walk([](const node&) {},
             [&](const node& left) {
                 if (left.rule < 0) result.push_back(left.symbol);
             });
        return result;
    }

    /// The tree on one line, as in `S[S[T[d]] plus T[d]]`.
    [[nodiscard]] constexpr text spell() const {
        text result;
        bool first = true;
        walk(
            [&](const node& entered) {
                detail::write_name(result << (first ? "" : " "), entered.symbol);
                first = entered.rule >= 0;
                if (first) result << '[';
            },
            [&](const node& left) {
                if (left.rule >= 0) result << ']';
                first = false;
            });
        return result;
    }
};

} // namespace constlr::theory
