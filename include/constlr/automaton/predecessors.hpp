// The transitions of an LR(0) automaton, backwards.
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/staging/linked_lists.hpp>

namespace constlr::detail {

/// A place in the predecessors of a state. Past the last, `state` is `no_state`.
struct predecessor_cursor {
    state_id state;
    int entry;
};

/// The predecessors of each state. A shared transition is recorded once, for its closure. Transitions by
/// keyword rules are left out: their targets have one complete item, and cannot have a conflict.
template <storage Storage>
class predecessors {
public:
    [[nodiscard]] constexpr bool complete(const automaton<Storage>& states) const {
        return recorded_ == states.kernels.count;
    }

    /// Records the transitions of one more state, and returns the effort.
    constexpr int advance(const automaton<Storage>& states) {
        const int before = sources_.size;
        const automaton_state& state = states.states[recorded_];
        record(states, state.own, recorded_);
        const index_range lists = states.closures[state.closure].lists;
        for (int index = lists.first; users_.first[state.closure] == 0 && index < lists.last; ++index) {
            const transition_list& list = states.lists[states.shared_lists[index]];
            if (list.keywords_of == no_symbol) record(states, list.targets, -state.closure);
        }
        users_.push(state.closure, state_id{recorded_++});
        return 3 + sources_.size - before;
    }

    [[nodiscard]] constexpr predecessor_cursor first(state_id state) const {
        return at(sources_.first[state]);
    }

    [[nodiscard]] constexpr predecessor_cursor next(predecessor_cursor cursor) const {
        if (const int user = users_.next[cursor.state + 1]; sources_.value[cursor.entry] < 0 && user != 0)
            return {users_.value[user], cursor.entry};
        return at(sources_.next[cursor.entry]);
    }

private:
    constexpr void record(const automaton<Storage>& states, index_range targets, int source) {
        for (int index = targets.first; index < targets.last; ++index) {
            sources_.push(states.targets[index], source);
        }
    }

    [[nodiscard]] constexpr predecessor_cursor at(int entry) const {
        if (entry == 0) return {no_state, 0};
        const int source = sources_.value[entry];
        return {source >= 0 ? state_id{source} : users_.value[users_.first[-source]], entry};
    }

    // For each state, a list of sources: a state, or a closure negated.
    linked_lists<Storage, int> sources_;
    // For each closure, its states. They are pushed in order, so the node of a state is its number plus one.
    linked_lists<Storage, state_id> users_;
    int recorded_ = 0;
};

} // namespace constlr::detail
