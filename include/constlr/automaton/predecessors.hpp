// The transitions of an LR(0) automaton, backwards.
#pragma once

#include <constlr/automaton/automaton.hpp>

namespace constlr::detail {

/// A place in the predecessors of a state. Past the last, `state` is `no_state`.
struct predecessor_cursor {
    state_id state;
    int entry;
};

/// A shared transition is recorded once, for its closure. Lists of keywords are left out: they lead to
/// states of one complete item, in which nothing is ever decided.
template <storage Storage>
class predecessors {
public:
    [[nodiscard]] constexpr bool complete(const automaton<Storage>& states) const {
        return recorded_ == states.kernels.count;
    }

    /// Records the transitions of one more state, and returns the effort.
    constexpr int advance(const automaton<Storage>& states) {
        const int before = entry_count_;
        const automaton_state& state = states.states[recorded_];
        record(states, state.own, recorded_);
        const index_range lists = states.closures[state.closure].lists;
        for (int index = lists.first; first_user_[state.closure] == 0 && index < lists.last; ++index) {
            const transition_list& list = states.lists[states.shared_lists[index]];
            if (list.keywords_of == no_symbol) record(states, list.targets, -state.closure);
        }
        next_user_[recorded_] = first_user_[state.closure];
        first_user_[state.closure] = ++recorded_;
        return 3 + entry_count_ - before;
    }

    [[nodiscard]] constexpr predecessor_cursor first(state_id state) const { return at(first_entry_[state]); }

    [[nodiscard]] constexpr predecessor_cursor next(predecessor_cursor cursor) const {
        if (sources_[cursor.entry] < 0 && next_user_[cursor.state] != 0)
            return {state_id{next_user_[cursor.state] - 1}, cursor.entry};
        return at(next_entry_[cursor.entry]);
    }

private:
    constexpr void record(const automaton<Storage>& states, index_range targets, int source) {
        for (int index = targets.first; index < targets.last; ++index) {
            sources_[++entry_count_] = source;
            next_entry_[entry_count_] = first_entry_[states.targets[index]];
            first_entry_[states.targets[index]] = entry_count_;
        }
    }

    [[nodiscard]] constexpr predecessor_cursor at(int entry) const {
        if (entry == 0) return {no_state, 0};
        const int source = sources_[entry];
        return {state_id{source >= 0 ? source : first_user_[-source] - 1}, entry};
    }

    // For each state, a list of sources: a state, or a closure negated.
    array<Storage, int> first_entry_{};
    array<Storage, int> next_entry_{};
    array<Storage, int> sources_{};
    int entry_count_ = 0;
    // For each closure, its states plus one.
    array<Storage, int> first_user_{};
    array<Storage, int> next_user_{};
    int recorded_ = 0;
};

} // namespace constlr::detail
