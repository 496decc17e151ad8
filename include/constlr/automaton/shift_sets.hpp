// The terminals that a state shifts, as a set.
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/staging/set_pool.hpp>

namespace constlr::detail {

/// Caches the terminals of each shared list of transitions. Every call must pass the same automaton and pool.
template <storage Storage>
class shift_sets {
public:
    constexpr explicit shift_sets(int terminal_count) : terminal_count_{terminal_count} {}

    /// The terminals that a state shifts, not counting acceptance. Adds its effort to `effort`.
    constexpr set_id of(const automaton<Storage>& states, const automaton_state& state,
                        set_pool<Storage>& sets, int& effort) {
        if (state.own.first == state.own.last) return empty_set;
        const set_id own = terminals_of(states, state.own, sets, effort);
        if (state.closure == 0) return own;
        if (of_closure_[state.closure] == empty_set) {
            const index_range lists = states.closures[state.closure].lists;
            for (int index = lists.first; index < lists.last; ++index, effort += 2) {
                const int list = states.shared_lists[index];
                if (of_list_[list] == empty_set)
                    of_list_[list] = terminals_of(states, states.lists[list].targets, sets, effort);
                of_closure_[state.closure] = sets.unite(of_closure_[state.closure], of_list_[list]);
            }
        }
        return sets.unite(own, of_closure_[state.closure]);
    }

private:
    constexpr set_id terminals_of(const automaton<Storage>& states, index_range targets,
                                  set_pool<Storage>& sets, int& effort) const {
        bool any = false;
        for (int index = targets.first; index < targets.last; ++index) {
            const symbol_id symbol = states.states[states.targets[index]].symbol;
            if (symbol >= terminal_count_) continue;
            sets.add(symbol);
            any = true;
        }
        effort += targets.last - targets.first;
        return any ? sets.take_draft() : empty_set;
    }

    int terminal_count_;
    array<Storage, set_id> of_list_{};
    array<Storage, set_id> of_closure_{};
};

} // namespace constlr::detail
