// A quick proof that a DFA would pass the limit on states, long before the construction gets there.
#pragma once

#include <constlr/regex/subsets.hpp>

namespace constlr::detail {

/// Whether the DFA must remember, for each of the last `n` bytes, whether it was `mark` or `other`, as for
/// `.*a.{30}`. That takes 2^n states (Hopcroft, Motwani and Ullman, section 2.3.6).
///
/// `other` leads from `loop` to itself. Let P(i) be the state after `mark` and i times `other`. If each P(i)
/// adds NFA nodes of its own to `loop`, and goes on to P(i + 1) on either byte, then the state after a text
/// is the union of P(i) for the places of its marks, and all those unions differ.
template <storage Storage>
constexpr bool needs_too_many_states(subset_construction<Storage>& subsets, const nfa<Storage>& automaton,
                                     const set_pool<Storage>& sets, int loop, set_id mark, set_id other) {
    // Larger states would take more than one step of a job.
    constexpr int largest_state = 200;
    const int first = subsets.move(automaton, sets, loop, mark);
    int latest = first;
    int all = loop;
    for (int states = 1; states <= dfa_state_limit; states *= 2) {
        const int added = subsets.size_of(latest) - subsets.size_of(loop);
        const int before = subsets.size_of(all);
        if (added <= 0 || before + added > largest_state) return false;
        all = subsets.unite(automaton, all, latest);
        if (subsets.size_of(all) != before + added) return false;
        const int next = subsets.move(automaton, sets, latest, other);
        if (subsets.move(automaton, sets, latest, mark) != subsets.unite(automaton, next, first))
            return false;
        latest = next;
    }
    return true;
}

} // namespace constlr::detail
