// The DFA as the narrow tables that exist at run time.
#pragma once

#include <constlr/regex/dfa_job.hpp>
#include <constlr/support/constant_array.hpp>

#include <cstddef>

namespace constlr::detail {

/// `Plan::start()` returns a `dfa_job<constant_storage>` that finds no problem.
template <class Plan>
struct dfa_tables {
    static constexpr int state_count = finished<Plan>().result.state_count;
    static constexpr int class_count = finished<Plan>().result.class_count;
    static constexpr int mode_count = finished<Plan>().result.source->mode_count;
    static constexpr int unbounded_count = finished<Plan>().result.unbounded_count;
    static constexpr bool has_keywords = finished<Plan>().result.keyword_count > 0;
    static constexpr bool has_tests = finished<Plan>().result.has_tests;
    static constexpr bool has_conditions = finished<Plan>().result.has_conditions;

    using state_type = narrowest<state_count - 1>;

    /// The flags of a state. They are the low bits of its entry in `traits`, and its outcome is in the bits
    /// above.
    enum trait : unsigned { has_edges = 1, loops = 2, hosts_keywords = 4, unbounded = 8, tests = 16 };

    CONSTLR_INLINE static constexpr int start(int mode) { return mode_count == 1 ? 1 : starts.at[mode]; }

    CONSTLR_INLINE static constexpr int target(int state, char byte) {
        const auto code = static_cast<unsigned char>(byte);
        if (listed_bytes < 256 && code >= listed_bytes) return dead_state;
        return targets.at[state * class_count + classes.at[code]];
    }

    /// The state after the byte at `cursor`. If that byte ends a character whose Unicode properties matter,
    /// they are looked up too, so the token's earlier bytes must be readable.
    CONSTLR_INLINE static constexpr int step(int state, const char* cursor) {
        const int next = target(state, *cursor);
        if constexpr (has_tests) {
            if (is(next, tests)) return target(next, static_cast<char>(kind_ending_at(cursor)));
        }
        return next;
    }

    CONSTLR_INLINE static constexpr bool is(int state, trait wanted) {
        return (traits.at[state] & wanted) != 0;
    }
    CONSTLR_INLINE static constexpr bool accepts(int state) { return traits.at[state] >= 1U << trait_bits; }
    CONSTLR_INLINE static constexpr int outcome(int state) {
        return static_cast<int>(traits.at[state] >> trait_bits) + unmatched;
    }

private:
    /// No pattern matches a byte of this value or more, so the table of classes ends here. That halves it for
    /// an ASCII lexer.
    static constexpr int listed_bytes = [] {
        int count = 256;
        while (count > 1 && finished<Plan>().result.class_of[count - 1] == 0) --count;
        return count;
    }();

    static constexpr unsigned trait_bits = has_tests ? 5 : 4;
    using traits_type =
        narrowest<((finished<Plan>().result.largest_outcome - unmatched + 1) << trait_bits) - 1>;

    static constexpr auto make_targets() {
        const auto& automaton = finished<Plan>().result;
        constant_array<state_type, state_count * class_count> made{};
        for (int state = 1; state < state_count; ++state) {
            const index_range edges = automaton.states[state].all_edges();
            for (int index = edges.first; index < edges.last; ++index) {
                const dfa_edge edge = automaton.edges[index];
                const index_range list = automaton.classes_of[edge.bytes];
                for (int place = list.first; place < list.last; ++place)
                    made.at[state * class_count + automaton.class_lists[place]] =
                        static_cast<state_type>(edge.target);
            }
        }
        return made;
    }

    static constexpr auto make_traits() {
        const auto& automaton = finished<Plan>().result;
        constant_array<traits_type, state_count> made{};
        for (int number = 1; number < state_count; ++number) {
            const dfa_state state = automaton.states[number];
            unsigned bits = static_cast<unsigned>(state.outcome - unmatched) << trait_bits;
            for (int edge = state.edges.first; edge < state.edges.last; ++edge)
                bits |= automaton.edges[edge].target == number ? has_edges | loops : has_edges;
            if (state.hosts_keywords) bits |= hosts_keywords;
            if (state.has_tests()) bits |= tests;
            if (state.unbounded) bits |= unbounded;
            made.at[number] = static_cast<traits_type>(bits);
        }
        return made;
    }

    static constexpr auto classes =
        exact_copy<narrowest<class_count - 1>, listed_bytes>(finished<Plan>().result.class_of);
    static constexpr auto starts = exact_copy<state_type, mode_count>(finished<Plan>().result.start);
    static constexpr auto targets = make_targets();
    static constexpr auto traits = make_traits();
};

} // namespace constlr::detail
