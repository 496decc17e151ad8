// Runs a small DFA as code. Each state is a function, so no variable holds the current state.
//
// A template cannot spell a `goto`. So an edge is a call in tail position, and an edge that closes a
// cycle returns to a loop in the state that it leads to. The calls then form no cycle, and the stack
// is bounded even if the compiler makes none of them a jump.
#pragma once

#include <constlr/scanner/code_plan.hpp>
#include <constlr/scanner/keyword_table.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// An edge back to the state `s` returns the outcome `undecided - s`, which the loop in `s` catches. If the
/// scan did not come through `s`, nothing catches it, and the tables read the token again.
template <class Plan>
class coded_states {
public:
    /// Looks up a token's first byte for `read`. If the token can go on after it, the result is the next
    /// state.
    CONSTLR_INLINE static int first_of(char byte, int mode) {
        return firsts.at[256 * mode + static_cast<unsigned char>(byte)];
    }

    CONSTLR_INLINE static match read(int first, const char* begin, const char* end, int mode) {
        if constexpr (constexpr int likeliest = favoured<Plan>.likeliest; likeliest != dead_state) {
            if (first == likeliest) [[likely]]
                return arrival<likeliest>::run(begin + 1, end, begin, mode);
        }
        if (first >= tables::state_count) return {begin + 1, first - tables::state_count};
        return dispatch(first, begin, end, mode,
                        std::make_index_sequence<static_cast<std::size_t>(plan.entry_count)>{});
    }

private:
    using tables = dfa_tables<Plan>;

    static constexpr const auto& plan = code_plan_of<Plan>;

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
                const bool whole = state.is_whole_token();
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

    /// How many bytes of a run to test one by one, before testing 8 at once. The wide test takes about a
    /// dozen cycles to answer, and a predicted branch none. A run of digits with several ways to go on is
    /// usually the short integer part of a number.
    template <int State>
    static constexpr int probes = plan.states[State].loop.size() <= 10 &&
                                          plan.states[State].edges.last - plan.states[State].edges.first > 1
                                      ? 3
                                      : 0;

    // A state is a single function, since g++ optimises it anew in each function that it is inlined into.
    template <int State, bool Calls,
              class Edges = std::make_integer_sequence<int, plan.states[State].edges.last -
                                                                plan.states[State].edges.first>>
    struct inline_state;

    template <int State>
    struct shared_state {
        CONSTLR_NOINLINE static match run(const char* cursor, const char* end, const char* begin, int mode) {
            return inline_state<State, true>::run(cursor, end, begin, mode);
        }
    };

    template <int State>
    struct deferred_state {
        CONSTLR_INLINE static match run(const char* cursor, const char* /*end*/, const char* /*begin*/,
                                        int /*mode*/) {
            return {cursor, undecided - State};
        }
    };

    template <int State, bool Calls = true>
    using arrival = std::conditional_t<plan.states[State].shared,
                                       std::conditional_t<Calls, shared_state<State>, deferred_state<State>>,
                                       inline_state<State, Calls>>;

    template <int Edge, bool Calls>
    using successor = std::conditional_t<plan.edges[Edge].goes_back, deferred_state<plan.edges[Edge].target>,
                                         arrival<plan.edges[Edge].target, Calls>>;

    template <int State, bool Calls, int... Edges>
    struct inline_state<State, Calls, std::integer_sequence<int, Edges...>> {
        static constexpr state_code code = plan.states[State];
        static constexpr auto text = code.text;
        static constexpr int outcome = tables::accepts(State) ? tables::outcome(State) : undecided;

        CONSTLR_INLINE static match run(const char* cursor, [[maybe_unused]] const char* end,
                                        [[maybe_unused]] const char* begin, [[maybe_unused]] int mode) {
            constexpr int first = code.edges.first;
            for (;;) {
                if constexpr (code.loops)
                    cursor = byte_run<code.loop>::template skip<probes<State>>(cursor, end);
                match found{cursor, outcome};
                if constexpr (constexpr int size = code.text_size; size > 1) {
                    if (end - cursor >= size && std::char_traits<char>::compare(cursor, text.at, size) == 0)
                        found = successor<first, Calls>::run(cursor + size, end, begin, mode);
                } else if (cursor == end || !((byte_run<plan.edges[first + Edges].bytes>::contains(*cursor) &&
                                               (found = successor<first + Edges, Calls>::run(
                                                    advanced(cursor, 1), end, begin, mode),
                                                true)) ||
                                              ...)) {
                    if constexpr (tables::is(State, tables::hosts_keywords))
                        found.outcome = keyword_table<Plan>::find(begin, cursor, end, mode, outcome);
                }
                if (!code.heads_cycle || found.outcome != undecided - State) return found;
                cursor = found.end;
            }
        }
    };

    template <std::size_t... Entry>
    CONSTLR_INLINE static match dispatch([[maybe_unused]] int first, const char* begin,
                                         [[maybe_unused]] const char* end, [[maybe_unused]] int mode,
                                         std::index_sequence<Entry...>) {
        match found{begin, undecided};
        (void)((first == plan.entries[Entry] &&
                (found = arrival<plan.entries[Entry]>::run(begin + 1, end, begin, mode), true)) ||
               ...);
        return found;
    }

public:
    /// The code of a state, and of an edge to it, in a form that makes no calls. An edge to a shared state
    /// `s` then returns `undecided - s`, as an edge back does.
    template <int State>
    using callless_state = inline_state<State, false>;
    template <int State>
    using callless_arrival = arrival<State, false>;
};

} // namespace constlr::detail
