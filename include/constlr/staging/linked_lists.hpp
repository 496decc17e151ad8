// Singly linked lists in arrays: the edges of each vertex, the rules of each nonterminal, and so on.
#pragma once

#include <constlr/staging/storage.hpp>

namespace constlr::detail {

/// Any number of lists, numbered from 0 and empty at first. Nodes are numbered from 1 in the order in
/// which they are pushed, and 0 ends a list.
///
/// An iterator would cost the constant evaluator three calls for each node, so a list is read directly:
///
///     for (int node = lists.first[list]; node != 0; node = lists.next[node]) use(lists.value[node]);
template <storage Storage, class T>
struct linked_lists {
    /// By list. Setting an element to 0 empties that list.
    array<Storage, int> first{};
    /// By node.
    array<Storage, int> next{};
    array<Storage, T> value{};
    /// The number of nodes. Setting it to 0 reuses them, once no list that has any will be read again.
    int size = 0;

    /// Puts a value at the front of a list, and returns its node.
    constexpr int push(int list, T element) {
        const int node = ++size;
        value[node] = element;
        next[node] = first[list];
        return first[list] = node;
    }
};

} // namespace constlr::detail
