// The conditions of a DFA's matches, as the tables that exist at run time.
#pragma once

#include <constlr/regex/rivals.hpp>
#include <constlr/scanner/dfa_tables.hpp>

namespace constlr::detail {

template <class Plan>
struct rivals_plan {
    static constexpr auto start() { return rivals_job{finished<Plan>().result}; }
};

/// What must be checked before an ordinary longest match is accepted: nothing, that the parser can take it,
/// or a condition on the text, for which `conditional_scanner` reads it again.
enum class doubt : char { none, ask_parser, scan_again };

template <class Plan>
struct condition_tables {
    static constexpr int outcome_count = finished<Plan>().result.largest_outcome + 1;
    static constexpr int any_keyword = finished<rivals_plan<Plan>>().any_keyword - 1;

    static constexpr auto conditions =
        exact_copy<match_condition, outcome_count>(finished<Plan>().result.conditions);

    static constexpr auto doubts = [] {
        constant_array<doubt, outcome_count> made{};
        for (int outcome = 0; outcome < outcome_count; ++outcome) {
            if (conditions.at[outcome].contextual &&
                finished<rivals_plan<Plan>>().rivals[outcome] != empty_set)
                made.at[outcome] = doubt::ask_parser;
            if (conditions.at[outcome].is_about_text()) made.at[outcome] = doubt::scan_again;
        }
        return made;
    }();

    /// For one state, as ranges of `outcomes`: the patterns that match here, and those that a longer text
    /// could match.
    struct state_lists {
        index_range candidates;
        index_range ahead;
    };

    static constexpr int candidates_size = finished<Plan>().result.candidates.size;

    static constexpr auto outcomes = [] {
        constant_array<int, candidates_size + finished<rivals_plan<Plan>>().lists.size> made{};
        const auto& ahead = finished<rivals_plan<Plan>>().lists;
        for (int index = 0; index < candidates_size; ++index)
            made.at[index] = finished<Plan>().result.candidates.values[index];
        for (int index = 0; index < ahead.size; ++index)
            made.at[candidates_size + index] = ahead.values[index] - 1;
        return made;
    }();

    static constexpr auto lists = [] {
        const auto& automaton = finished<Plan>().result;
        const auto& rivals = finished<rivals_plan<Plan>>();
        constant_array<state_lists, dfa_tables<Plan>::state_count> made{};
        for (int state = 0; state < automaton.state_count; ++state) {
            const int own = automaton.states[state].candidates;
            const int ahead = rivals.ahead[state];
            made.at[state] = {{automaton.candidates.begin[own], automaton.candidates.begin[own + 1]},
                              {candidates_size + rivals.lists.begin[ahead],
                               candidates_size + rivals.lists.begin[ahead + 1]}};
        }
        return made;
    }();

    /// Whether a longer text could match a skip, or a pattern that is neither contextual nor anchored.
    static constexpr bool always_goes_on(int state) {
        for (int index = lists.at[state].ahead.first; index < lists.at[state].ahead.last; ++index) {
            const int outcome = outcomes.at[index];
            if (outcome == skipped || (outcome != any_keyword && !conditions.at[outcome].contextual &&
                                       !conditions.at[outcome].anchored))
                return true;
        }
        return false;
    }
};

} // namespace constlr::detail
