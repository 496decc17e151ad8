// The tokens that are known by their first byte, such as punctuation, strings and numbers. A parser state
// that expects one can test for that byte, and then run just that token's part of the DFA.
#pragma once

#include <constlr/scanner/coded_states.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

/// For each state, the outcome of every match that passes through it. Negative if they differ.
template <int StateCount>
struct sole_outcomes {
    int at[static_cast<std::size_t>(StateCount)];

    template <storage Storage>
    constexpr explicit sole_outcomes(const dfa<Storage>& automaton) {
        for (int state = 0; state < StateCount; ++state)
            at[state] = automaton.states[state].hosts_keywords || automaton.states[state].has_tests()
                            ? undecided
                            : automaton.states[state].outcome;
        for (bool changed = true; changed;) {
            changed = false;
            for (int state = StateCount - 1; state != dead_state; --state) {
                const index_range edges = automaton.states[state].edges;
                for (int edge = edges.first; edge < edges.last; ++edge) {
                    const int later = at[automaton.edges[edge].target];
                    if (later == unmatched || later == at[state] || at[state] == undecided) continue;
                    at[state] = at[state] == unmatched ? later : undecided;
                    changed = true;
                }
            }
        }
    }
};

/// Works only for a DFA that runs as code and has one mode.
template <class Plan>
class first_bytes {
    using code = coded_states<Plan>;
    static constexpr int state_count = dfa_tables<Plan>::state_count;
    static constexpr sole_outcomes<state_count> sole{finished<Plan>().result};
    static constexpr byte_set blanks = favoured<Plan>.blanks_go_on ? byte_set{} : favoured<Plan>.blank_bytes;
    static constexpr bool skips_spaces = blanks.contains(' ');

    /// The part of the DFA that belongs to one outcome.
    struct part {
        /// The edges from the start state, and the shared states in the order in which a scan can meet them.
        edge_code entries[static_cast<std::size_t>(state_count)];
        int shared[static_cast<std::size_t>(state_count)];
        int entry_count;
        int shared_count;
    };

    static constexpr part find_part(int outcome) {
        const auto& automaton = finished<Plan>().result;
        part found{};
        const index_range edges = automaton.states[automaton.start[0]].edges;
        for (int edge = edges.first; edge < edges.last; ++edge) {
            if (sole.at[automaton.edges[edge].target] != outcome) continue;
            const byte_set bytes = bytes_of(automaton.sets, automaton.edges[edge].bytes);
            found.entries[found.entry_count++] = {bytes, automaton.edges[edge].target, false};
        }
        for (int index = code_plan_of<Plan>.reached_count - 1; index >= 0; --index) {
            const int state = code_plan_of<Plan>.postorder[index];
            if (sole.at[state] == outcome && code_plan_of<Plan>.states[state].shared)
                found.shared[found.shared_count++] = state;
        }
        return found;
    }

    template <int Outcome>
    static constexpr part part_of = find_part(Outcome);

    CONSTLR_INLINE static bool pass_space(const char*& cursor) {
        if (!skips_spaces || *cursor != ' ') return false;
        ++cursor;
        return true;
    }

public:
    /// The first bytes that can begin a match of this outcome and of no other.
    static constexpr byte_set of(int outcome) {
        const part own = find_part(outcome);
        byte_set found{};
        for (int entry = 0; entry < own.entry_count; ++entry)
            for (int word = 0; word < 4; ++word) found.words[word] |= own.entries[entry].bytes.words[word];
        return found;
    }

    /// Whether each of the bytes `of` this outcome is a whole match.
    static constexpr bool is_one_byte(int outcome) {
        const part own = find_part(outcome);
        for (int entry = 0; entry < own.entry_count; ++entry)
            if (!finished<Plan>().result.states[own.entries[entry].target].is_whole_token()) return false;
        return true;
    }

    /// Passes over one space, if that is skipped text, and says whether the text goes on.
    CONSTLR_INLINE static bool find_byte(const char*& cursor, const char* end) {
        return cursor != end && !(pass_space(cursor) && cursor == end);
    }

    /// Passes over any blanks, at most to the end of the next line's indentation, and says whether it did.
    CONSTLR_INLINE static bool pass_blanks(const char*& cursor, const char* end) {
        if (blanks.size() == 0 || !byte_run<blanks>::contains(*cursor)) return false;
        while (*cursor != '\n') [[unlikely]] {
            if (++cursor == end || !byte_run<blanks>::contains(*cursor)) return true;
        }
        if (++cursor == end) return true;
        if (skips_spaces && *cursor == ' ') [[likely]] {
            cursor = skip_indentation(cursor, end);
        } else if constexpr (blanks.contains('\t')) {
            skip_words<'\t', '\t'>(cursor, end);
        }
        return true;
    }

    /// `run` reads a token whose first byte is one of the bytes `of(Outcome)`. If it returns another outcome,
    /// the full scanner must read the token.
    template <int Outcome, class Entries = std::make_integer_sequence<int, part_of<Outcome>.entry_count>,
              class Shared = std::make_integer_sequence<int, part_of<Outcome>.shared_count>>
    struct reader;

    // The code of the shared states stands in sequence, and optimisers turn the tests between them into
    // jumps. Thus each state has one copy, and none is called.
    template <int Outcome, int... Entries, int... Shared>
    struct reader<Outcome, std::integer_sequence<int, Entries...>, std::integer_sequence<int, Shared...>> {
        static constexpr const part& own = part_of<Outcome>;

        CONSTLR_INLINE static match run(const char* begin, const char* end) {
            match found{};
            (void)(((Entries + 1 == own.entry_count ||
                     byte_run<own.entries[Entries].bytes>::contains(*begin)) &&
                    (found = code::template callless_arrival<own.entries[Entries].target>::run(begin + 1, end,
                                                                                               begin, 0),
                     true)) ||
                   ...);
            ((void)(found.outcome == undecided - own.shared[Shared] &&
                    (found = code::template callless_state<own.shared[Shared]>::run(found.end, end, begin, 0),
                     true)),
             ...);
            return found;
        }
    };
};

} // namespace constlr::detail
