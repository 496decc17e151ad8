// Thompson's construction ("Regular Expression Search Algorithm", 1968), without recursion.
//
// The nodes of a subexpression are contiguous and refer to each other by distance, and control leaves
// it by reaching the node after its last. So a counted repetition is a plain copy.
#pragma once

#include <constlr/regex/byte_set.hpp>

namespace constlr::detail {

inline constexpr int nfa_node_limit = 24'000;
/// As the upper bound of a repetition.
inline constexpr int no_upper_bound = -1;

/// With `bytes`, the node reads one of them and goes to `next`. Without, it goes to `next`, and to
/// `other` unless that is 0. If `next` is 0 the node accepts, and `other` is its pattern's rank.
struct nfa_node {
    set_id bytes;
    int next;
    int other;
    /// If not 0, passing the node ends a lazy repetition: so many nodes before it are dropped from the state.
    int cut;

    /// Whether it reads no byte, but tests the Unicode character just read. `bytes` then holds its kinds.
    [[nodiscard]] constexpr bool is_test() const { return bytes != empty_set && other != 0; }
};

template <storage Storage>
struct nfa {
    array<Storage, nfa_node> nodes{};
    int size = 0;
    /// The number of open groups.
    int depth = 0;
    bool has_tests = false;

    constexpr void add(set_id bytes) { nodes[size++] = {bytes, 1, 0, 0}; }
    constexpr void add_test(set_id kinds) {
        nodes[size++] = {kinds, 1, 1, 0};
        has_tests = true;
    }
    constexpr void add_cut(int first) {
        nodes[size] = {empty_set, 1, 0, size - first};
        ++size;
    }
    constexpr void accept(int rank) { nodes[size++] = {empty_set, 0, rank, 0}; }

    /// Starts a subexpression that `repeat` can take, and returns its first node.
    constexpr int begin_operand() {
        nodes[size] = {empty_set, 1, 0, 0};
        return size++;
    }

    constexpr void open_group() {
        const int first = begin_operand();
        groups_[depth++] = {first, begin_operand(), 0};
    }

    constexpr void next_alternative() {
        group& open = groups_[depth - 1];
        nodes[size] = {empty_set, open.last_exit, 0, 0};
        open.last_exit = size++;
        nodes[open.choice].other = size - open.choice;
        open.choice = begin_operand();
    }

    /// Returns the first node of the group, which is an operand.
    constexpr int close_group() {
        const group closed = groups_[--depth];
        for (int exit = closed.last_exit; exit != 0;) {
            const int earlier = nodes[exit].next;
            nodes[exit].next = size - exit;
            exit = earlier;
        }
        return closed.first;
    }

    /// Repeats the operand that runs from `first` to the end. False if that takes too many nodes.
    constexpr bool repeat(int first, int least, int most) {
        const int length = size - first;
        const int copies = most == no_upper_bound ? largest(least, 1) : most;
        if (copies > (nfa_node_limit - first) / length) return false;
        size = first + copies * length;
        for (int node = first + length; node < size; ++node) nodes[node] = nodes[node - length];
        if (most == no_upper_bound) nodes[size++] = {empty_set, 1, -length, 0};
        for (int copy = least; copy < copies; ++copy)
            nodes[first + copy * length].other = size - first - copy * length;
        return true;
    }

private:
    struct group {
        int first;
        /// The node that enters the latest alternative or goes on to the next.
        int choice;
        /// The jumps to the end of the group, linked through `next` until that is known.
        int last_exit;
    };

    array<Storage, group> groups_{};
};

} // namespace constlr::detail
