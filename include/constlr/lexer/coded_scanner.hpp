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
#include <string_view>
#include <utility>

namespace constlr::detail {

/// The outcome of a token that the code has left to the tables. So is every outcome below it.
inline constexpr int undecided = starved - 1;

/// An edge back to state `s` returns `undecided - s`. If the run did not come through `s`, no loop
/// catches that, and the tables take over.
template <class Plan>
class coded_scanner {
public:
    /// Passes over blanks, sets `kept.begin`, and reads one token or skip.
    CONSTLR_NOINLINE static match scan(const char* cursor, const char* end, scanner_memory<Plan>& kept,
                                       int mode) {
        return scan_in_place(cursor, end, kept, mode);
    }

    /// The same, expanded in the caller.
    CONSTLR_INLINE static match scan_in_place(const char* cursor, const char* end, scanner_memory<Plan>& kept,
                                              int mode) {
        if (cursor == end || kept.doomed.count != 0) [[unlikely]]
            return {kept.begin = cursor, undecided};
        if (tables::mode_count == 1) mode = 0;
        int first = first_of(*cursor, mode);
        if constexpr (plan.blanks != dead_state) {
            if (first == plan.blanks) {
                constexpr byte_set blank = plan.states[plan.blanks].loop;
                kept.begin = cursor++;
                if constexpr ((blank.words[0] >> ' ' & 1U) != 0) cursor = skip_spaces(cursor, end);
                if (cursor == end || (first = first_of(*cursor, mode)) == plan.blanks) [[unlikely]] {
                    cursor = byte_run<blank>::skip(cursor, end);
                    if (cursor == end) return {end, undecided};
                    first = first_of(*cursor, mode);
                }
            }
        }
        kept.begin = cursor;
        if constexpr (plan.likeliest != dead_state) {
            if (first == plan.likeliest) [[likely]]
                return go_to<plan.likeliest>(cursor + 1, end, cursor, mode);
        }
        if (first >= tables::state_count) return {cursor + 1, first - tables::state_count};
        return dispatch(first, cursor, end, mode,
                        std::make_index_sequence<static_cast<std::size_t>(plan.entry_count)>{});
    }

private:
    using tables = dfa_tables<Plan>;

    static constexpr code_plan<tables::state_count, finished<Plan>().result.edge_count> plan{
        finished<Plan>().result};

    /// By mode and first byte: the next state, or for a whole token `state_count` plus its outcome.
    static constexpr auto firsts = [] {
        const auto& automaton = finished<Plan>().result;
        using first_type = narrowest<tables::state_count + finished<Plan>().result.largest_outcome>;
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

    CONSTLR_INLINE static int first_of(char byte, int mode) {
        return firsts.at[256 * mode + static_cast<unsigned char>(byte)];
    }

    /// A vector gives the end of a run some twenty cycles late, and a predicted branch at once. Quoted
    /// text is often a short key that comes again and again, so its first bytes are tested one by one.
    template <int State>
    static constexpr int probes = !tables::accepts(State) && plan.states[State].loop.size() > 64 ? 4 : 0;

    template <std::size_t... Entry>
    CONSTLR_INLINE static match dispatch([[maybe_unused]] int first, const char* begin,
                                         [[maybe_unused]] const char* end, [[maybe_unused]] int mode,
                                         std::index_sequence<Entry...>) {
        match found{begin, undecided};
        (void)((first == plan.entries[Entry] &&
                (found = go_to<plan.entries[Entry]>(begin + 1, end, begin, mode), true)) ||
               ...);
        return found;
    }

    template <int State>
    CONSTLR_INLINE static match go_to(const char* cursor, const char* end, const char* begin, int mode) {
        if constexpr (plan.states[State].shared) {
            return shared<State>(cursor, end, begin, mode);
        } else {
            return run<State>(cursor, end, begin, mode);
        }
    }

    template <int State>
    CONSTLR_NOINLINE static match shared(const char* cursor, const char* end, const char* begin, int mode) {
        return run<State>(cursor, end, begin, mode);
    }

    template <int State>
    CONSTLR_INLINE static match run(const char* cursor, const char* end, const char* begin, int mode) {
        using loop = byte_run<plan.states[State].loop>;
        while (true) {
            if constexpr (plan.states[State].loops) cursor = loop::template skip<probes<State>>(cursor, end);
            const match found = leave<State, plan.states[State].edges.first>(cursor, end, begin, mode);
            if constexpr (plan.states[State].heads_cycle) {
                cursor = found.end;
                if (found.outcome == undecided - State) continue;
            }
            return found;
        }
    }

    /// Tries the edges of a state from `Edge` on.
    template <int State, int Edge>
    CONSTLR_INLINE static match leave(const char* cursor, [[maybe_unused]] const char* end,
                                      [[maybe_unused]] const char* begin, [[maybe_unused]] int mode) {
        if constexpr (Edge < plan.states[State].edges.last) {
            constexpr int size = largest(plan.states[State].text_size, 1);
            constexpr int target = plan.edges[Edge].target;
            if constexpr (size > 1) {
                constexpr auto text = plan.states[State].text;
                if (end - cursor < size || std::char_traits<char>::compare(cursor, text.at, size) != 0)
                    return {cursor, undecided};
            } else if (cursor == end || !byte_run<plan.edges[Edge].bytes>::contains(*cursor)) {
                return leave<State, Edge + 1>(cursor, end, begin, mode);
            }
            if constexpr (plan.edges[Edge].goes_back) {
                return {cursor + size, undecided - target};
            } else {
                return go_to<target>(cursor + size, end, begin, mode);
            }
        } else {
            constexpr int outcome = tables::accepts(State) ? tables::outcome(State) : undecided;
            if constexpr (tables::is(State, tables::hosts_keywords)) {
                return {cursor, keyword_table<Plan>::find(begin, cursor, end, mode, outcome)};
            } else {
                return {cursor, outcome};
            }
        }
    }
};

} // namespace constlr::detail
