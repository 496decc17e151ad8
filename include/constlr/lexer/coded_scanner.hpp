// The fast path for a small DFA: code for each state, in which the state is the program counter.
//
// A template cannot spell a `goto`. So an edge is a call in tail position, and an edge that closes a
// cycle returns to a loop in the state that it leads to. The calls then form no cycle, and the stack
// is bounded even if the compiler makes none of them a jump.
//
// This path keeps no record of the last match. Where longest match must back up it gives no answer,
// and the token is read again by `table_scanner`.
#pragma once

#include <constlr/lexer/code_plan.hpp>
#include <constlr/lexer/table_scanner.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

/// The outcome of a token that the code has left to the tables. So is every outcome below it.
inline constexpr int undecided = starved - 1;

template <class Plan>
class coded_scanner {
public:
    /// Passes over blanks, sets `kept.begin`, and reads one token or skip.
    CONSTLR_NOINLINE static match scan(const char* cursor, const char* end, scanner_memory<Plan>& kept,
                                       int mode) {
        if (cursor == end || kept.doomed.count != 0) [[unlikely]]
            return {kept.begin = cursor, undecided};
        if (tables::mode_count == 1) mode = 0;
        int first = firsts.at[256 * mode + static_cast<unsigned char>(*cursor)];
        if constexpr (blanks != dead_state) {
            if (first == blanks) {
                const char* const start = cursor;
                cursor = byte_run<plan.states[blanks].loop>::skip_blanks(cursor + 1, end);
                if (cursor == end) [[unlikely]]
                    return {kept.begin = start, undecided};
                first = firsts.at[256 * mode + static_cast<unsigned char>(*cursor)];
            }
        }
        kept.begin = cursor;
        if (first >= tables::state_count) return {cursor + 1, first - tables::state_count};
        return dispatch(first, {cursor + 1, end, cursor, mode},
                        std::make_index_sequence<static_cast<std::size_t>(plan.entry_count)>{});
    }

private:
    using tables = dfa_tables<Plan>;

    static constexpr code_plan<tables::state_count, finished<Plan>.result.edge_count> plan{
        finished<Plan>.result};

    /// A state that skips a run of bytes and does nothing else. It is tested for before all others.
    static constexpr int blanks = [] {
        for (int index = 0; index < plan.entry_count; ++index) {
            const int state = plan.entries[index];
            const state_code& code = plan.states[state];
            if (tables::outcome(state) == skipped && code.loops && code.edges.first == code.edges.last)
                return state;
        }
        return dead_state;
    }();

    /// By mode and first byte: the next state, or for a whole token `state_count` plus its outcome.
    static constexpr auto firsts = [] {
        const auto& automaton = finished<Plan>.result;
        using first_type = narrowest<tables::state_count + finished<Plan>.result.largest_outcome>;
        constant_array<first_type, 256 * tables::mode_count> made{};
        for (int mode = 0; mode < tables::mode_count; ++mode) {
            const index_range edges = automaton.states[automaton.start[mode]].edges;
            for (int index = edges.first; index < edges.last; ++index) {
                const dfa_edge edge = automaton.edges[index];
                const dfa_state state = automaton.states[edge.target];
                const bool whole = state.edges.first == state.edges.last && state.outcome >= 0;
                for (int word = 0; word < 4; ++word) {
                    for (std::uint64_t bits = automaton.sets.words.values[4 * edge.bytes + word]; bits != 0;
                         bits &= bits - 1)
                        made.at[256 * mode + 64 * word + lowest_bit(bits)] = static_cast<first_type>(
                            whole ? tables::state_count + state.outcome : edge.target);
                }
            }
        }
        return made;
    }();

    struct place {
        const char* cursor;
        const char* end;
        const char* begin;
        int mode;
    };

    /// A vector gives the end of a run some twenty cycles late, and a predicted branch at once. So
    /// where runs tend to be short and to repeat their lengths, as in keys and in numbers, their
    /// first bytes are tested one by one. Names and comments vary too much for that.
    template <int State>
    static constexpr int probes = !tables::accepts(State)                ? 8
                                  : plan.states[State].loop.size() <= 10 ? 3
                                                                         : 0;

    template <std::size_t... Entry>
    CONSTLR_INLINE static match dispatch([[maybe_unused]] int first, place at,
                                         std::index_sequence<Entry...>) {
        match found{at.cursor, undecided};
        (void)((first == plan.entries[Entry] && plan.entries[Entry] != blanks &&
                (found = go_to<plan.entries[Entry]>(at), true)) ||
               ...);
        return found;
    }

    template <int State>
    CONSTLR_INLINE static match go_to(place at) {
        if constexpr (plan.states[State].shared) {
            return shared<State>(at.cursor, at.end, at.begin, at.mode);
        } else {
            return run<State>(at);
        }
    }

    template <int State>
    CONSTLR_NOINLINE static match shared(const char* cursor, const char* end, const char* begin, int mode) {
        return run<State>({cursor, end, begin, mode});
    }

    template <int State>
    CONSTLR_INLINE static match run(place at) {
        constexpr state_code code = plan.states[State];
        while (true) {
            if constexpr (code.loops)
                at.cursor = byte_run<code.loop>::template skip<probes<State>>(at.cursor, at.end);
            const match found = leave<State, code.edges.first>(at);
            if (!code.heads_cycle || found.outcome != undecided - State) return found;
            at.cursor = found.end;
        }
    }

    /// Tries the edges of a state from `Edge` on.
    template <int State, int Edge>
    CONSTLR_INLINE static match leave(place at) {
        constexpr state_code code = plan.states[State];
        if constexpr (Edge < code.edges.last) {
            constexpr edge_code edge = plan.edges[Edge];
            constexpr int size = largest(code.text_size, 1);
            bool taken = false;
            if constexpr (size > 1) {
                taken = at.end - at.cursor >= size && __builtin_memcmp(at.cursor, code.text, size) == 0;
            } else {
                taken = at.cursor != at.end && byte_run<edge.bytes>::contains(*at.cursor);
            }
            if (!taken) return leave<State, Edge + 1>(at);
            at.cursor += size;
            if constexpr (edge.goes_back) {
                return {at.cursor, undecided - edge.target};
            } else {
                return go_to<edge.target>(at);
            }
        } else if constexpr (tables::is(State, tables::hosts_keywords)) {
            constexpr int outcome = tables::outcome(State);
            return {at.cursor, keyword_table<Plan>::find(at.begin, at.cursor, at.end, at.mode, outcome)};
        } else {
            constexpr int outcome = tables::accepts(State) ? tables::outcome(State) : undecided;
            return {at.cursor, outcome};
        }
    }
};

} // namespace constlr::detail
