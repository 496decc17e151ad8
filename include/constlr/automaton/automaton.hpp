// An LR automaton: states, their items and their transitions.
//
// A large grammar has thousands of states but only hundreds of different closures, so whatever
// depends on the closure alone is stored once and shared between states.
#pragma once

#include <constlr/grammar/grammar.hpp>

namespace constlr::detail {

enum state_id : int { no_state = -1, initial_state };

/// A list of transitions. Only the targets are stored, since a state is always entered over the same symbol.
struct transition_list {
    /// A range of `automaton::targets`.
    index_range targets;
    /// The `A` of a list that holds only transitions by rules `A: terminal`; else `no_symbol`.
    symbol_id keywords_of;
};

/// What the closure adds to a kernel. Closure 0 adds nothing.
struct shared_closure {
    /// The nonterminals whose rules the closure adds, in order, as a range of `automaton::members`.
    index_range members;
    /// The transitions over symbols that follow no dot in the kernel, as a range of
    /// `automaton::shared_lists`, which holds indices into `automaton::lists`.
    index_range lists;
};

/// A complete item of a state.
struct complete_item {
    rule_id rule;
    /// Its position in the kernel; -1 for an empty rule, which the closure adds.
    int position;
};

struct automaton_state {
    /// The symbol over which the state is entered.
    symbol_id symbol;
    int closure;
    /// The transitions that depend on the kernel, as a range of `automaton::targets`.
    index_range own;
    /// A range of `automaton::reductions`, in order of rules. Accepting counts as a reduction by the start
    /// rule.
    index_range reductions;
};

template <storage Storage>
struct automaton {
    /// Sequence `s` is the kernel of state `s`, in order. An index into `kernels.values` is a slot:
    /// it stands for one item of one state.
    sequence_pool<Storage, item_id> kernels;
    array<Storage, automaton_state> states{};
    array<Storage, shared_closure> closures{};
    array<Storage, symbol_id> members{};
    array<Storage, int> shared_lists{};
    array<Storage, transition_list> lists{};
    array<Storage, state_id> targets{};
    array<Storage, complete_item> reductions{};
    int closure_count = 0;
    int member_count = 0;
    int shared_list_count = 0;
    int list_count = 0;
    int target_count = 0;
    int reduction_count = 0;

    [[nodiscard]] constexpr int state_count() const { return kernels.count; }

    /// Calls `visit(symbol, target)` for every transition of a state, in no particular order.
    template <class Visitor>
    constexpr void for_each_transition(state_id state, Visitor visit) const {
        const auto visit_all = [&](index_range range) {
            for (int index = range.first; index < range.last; ++index)
                visit(states[targets[index]].symbol, targets[index]);
        };
        visit_all(states[state].own);
        const index_range shared = closures[states[state].closure].lists;
        for (int index = shared.first; index < shared.last; ++index)
            visit_all(lists[shared_lists[index]].targets);
    }

    /// The goto function, by a search of the state's transitions; `no_state` if there is none.
    [[nodiscard]] constexpr state_id successor(state_id state, symbol_id symbol) const {
        state_id found = no_state;
        for_each_transition(state, [&](symbol_id over, state_id target) {
            if (over == symbol) found = target;
        });
        return found;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(kernels.size, target_count), largest(member_count, reduction_count));
    }
};

} // namespace constlr::detail
