// The fast path of a scanner. It keeps no record of the last match: where longest match must back up it
// gives no answer, and the token is read again by `table_scanner`.
#pragma once

#include <constlr/scanner/byte_run.hpp>
#include <constlr/scanner/table_scanner.hpp>

namespace constlr::detail {

/// The first bytes of tokens are analysed for each mode. For more modes than this, that takes too long to
/// compile.
inline constexpr int quick_mode_limit = 16;

/// The two states that a token's first byte most likely leads to, which the scanner tests for first. Either
/// may be `dead_state`.
struct favoured_states {
    /// The state that skips a run of `blank_bytes`. Only those bytes enter it.
    int blanks = dead_state;
    byte_set blank_bytes{};
    /// Whether it has other edges, as for a blank beyond ASCII or a comment in the same pattern.
    bool blanks_go_on = false;
    /// The state of names if there are keywords, or else the one with the widest loop, such as a string.
    int likeliest = dead_state;

    template <storage Storage>
    constexpr explicit favoured_states(const dfa<Storage>& automaton) {
        if (automaton.source->mode_count > quick_mode_limit) return;
        int best = 0;
        for (int mode = 0; mode < automaton.source->mode_count; ++mode) {
            const index_range edges = automaton.states[automaton.start[mode]].edges;
            for (int edge = edges.first; edge < edges.last; ++edge) {
                const int target = automaton.edges[edge].target;
                const set_id loop = automaton.loop_of(target);
                const dfa_state state = automaton.states[target];
                if (loop == empty_set && !state.hosts_keywords) continue;
                const int width = automaton.sets.size(loop);
                if (state.outcome != skipped) {
                    const int score = state.hosts_keywords ? 256 + width : width;
                    if (score > best) likeliest = target;
                    best = largest(best, score);
                } else if (width > blank_bytes.size() && is_entered_only_by(automaton, target, loop)) {
                    blanks = target;
                    blanks_go_on = state.edges.last - state.edges.first > 1;
                    blank_bytes = bytes_of(automaton.sets, loop);
                }
            }
        }
    }

private:
    template <storage Storage>
    static constexpr bool is_entered_only_by(const dfa<Storage>& automaton, int state, set_id bytes) {
        for (int mode = 0; mode < automaton.source->mode_count; ++mode) {
            const index_range edges = automaton.states[automaton.start[mode]].edges;
            for (int edge = edges.first; edge < edges.last; ++edge)
                if (automaton.edges[edge].target == state && automaton.edges[edge].bytes != bytes)
                    return false;
        }
        return true;
    }
};

template <class Plan>
inline constexpr favoured_states favoured{finished<Plan>().result};

/// `States` reads a token from its first byte on: it is `coded_states` or `walked_states`.
template <class Plan, class States, bool StopsAtSkips>
struct quick_scanner {
    /// Passes over blanks, sets `kept.begin`, and reads one token or skip.
    CONSTLR_NOINLINE static match scan(const char* cursor, const char* end, scanner_memory<Plan>& kept,
                                       int mode) {
        return scan_in_place(cursor, end, kept, mode);
    }

    /// The same, expanded in the caller.
    CONSTLR_INLINE static match scan_in_place(const char* cursor, const char* end, scanner_memory<Plan>& kept,
                                              int mode) {
        if (cursor == end || kept.doomed.count != 0) [[unlikely]]
            return {kept.begin = cursor, cursor == end ? exhausted : undecided};
        if (dfa_tables<Plan>::mode_count == 1) mode = 0;
        int first = States::first_of(*cursor, mode);
        if constexpr (constexpr int blanks = favoured<Plan>.blanks; blanks != dead_state) {
            if (first == blanks) {
                kept.begin = cursor++;
                if (cursor == end || (first = States::first_of(*cursor, mode)) == blanks) [[unlikely]] {
                    cursor = byte_run<favoured<Plan>.blank_bytes>::skip(cursor, end);
                    if (cursor == end) return {end, skipped};
                    first = States::first_of(*cursor, mode);
                }
                if (favoured<Plan>.blanks_go_on && dfa_tables<Plan>::target(blanks, *cursor) != dead_state) {
                    first = blanks;
                    cursor = kept.begin;
                } else if (StopsAtSkips) {
                    return {cursor, skipped};
                }
            }
        }
        kept.begin = cursor;
        return States::read(first, cursor, end, mode);
    }
};

} // namespace constlr::detail
