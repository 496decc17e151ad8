// Keeps longest match linear in time. Reps ("Maximal-Munch Tokenization in Linear Time", 1998) records each
// pair of a state and a position from which no match follows. Here only the pairs of one position are kept,
// and they are moved forward with the scanner, so the space does not depend on the text.
#pragma once

#include <constlr/scanner/dfa_tables.hpp>
#include <constlr/support/attributes.hpp>

#include <cstddef>

namespace constlr::detail {

/// Earlier scans that read far past their last match and found no other. A later scan that reaches the same
/// state at the same position is doomed too, and can stop.
template <class Plan, int Capacity = dfa_tables<Plan>::unbounded_count>
struct doomed_runs {
    using tables = dfa_tables<Plan>;

    int count = 0;
    /// The position at which the runs are in the `states` below. No two have the same state.
    const char* position = nullptr;
    typename tables::state_type states[static_cast<std::size_t>(Capacity)]{};
    /// Where each run stopped.
    const char* stops[static_cast<std::size_t>(Capacity)]{};
    /// The furthest that any such scan has read, or null.
    const char* furthest = nullptr;

    /// Moves the runs forward to `place`, and forgets those that are about to stop anyway.
    CONSTLR_NOINLINE constexpr void advance(const char* place) {
        for (; count > 0 && position < place; ++position) {
            const int old_count = count;
            count = 0;
            for (int run = 0; run < old_count; ++run) keep(tables::step(states[run], position), stops[run]);
        }
    }

    /// Notes a run that is in `state` at `place`, and accepts nowhere from there to `stop`.
    constexpr void add(int state, const char* place, const char* stop) {
        // Runs that do not overlap take linear time without a record, which would slow the scans after them.
        const bool overlaps = furthest != nullptr && place < furthest;
        if (!overlaps || stop > furthest) furthest = stop;
        if (!overlaps) return;
        advance(place);
        if (count == 0) position = place;
        if (position == place) keep(state, stop);
    }

private:
    CONSTLR_NOINLINE constexpr void keep(int state, const char* stop) {
        if (!tables::is(state, tables::unbounded)) return;
        for (int run = 0; run < count; ++run)
            if (states[run] == state) return;
        states[count] = static_cast<typename tables::state_type>(state);
        stops[count++] = stop;
    }
};

/// A DFA without unbounded states overruns a match by less than its number of states.
template <class Plan>
struct doomed_runs<Plan, 0> {
    static constexpr int count = 0;
};

} // namespace constlr::detail
