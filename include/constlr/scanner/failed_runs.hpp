// Keeps longest match linear in time when matches have conditions. As in `doomed_runs`, the pairs of a state
// and a position from which no match follows (Reps, "Maximal-Munch Tokenization in Linear Time", 1998) are
// kept for one position only. But the allowed patterns differ from token to token, so each pair also lists
// the patterns that have failed. A scan thus passes a pair without success at most once for each pattern.
#pragma once

#include <constlr/scanner/condition_tables.hpp>
#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The patterns that match texts of any length. Only those can make a run go on without bound.
template <class Plan>
struct unbounded_patterns {
    using known = condition_tables<Plan>;

    /// In place of a number: the pattern's length has a bound.
    static constexpr int bounded = -1;

    /// By outcome plus 1, so that skips come first: the pattern's number. The last element is their count.
    static constexpr auto numbers = [] {
        constant_array<int, known::outcome_count + 2> made{};
        int next = 1;
        for (int outcome = 0; outcome < known::outcome_count; ++outcome)
            made.at[outcome + 1] = known::conditions.at[outcome].is_unbounded ? next++ : bounded;
        made.at[known::outcome_count + 1] = next;
        return made;
    }();

    static constexpr int word_count = (numbers.at[known::outcome_count + 1] + 31) / 32;

    /// Some of these patterns, by number.
    struct set {
        std::uint32_t words[static_cast<std::size_t>(word_count)];

        constexpr void add(int number) { words[number / 32] |= std::uint32_t{1} << (number % 32); }

        [[nodiscard]] constexpr bool contains(int number) const {
            return (words[number / 32] >> (number % 32) & 1U) != 0;
        }

        [[nodiscard]] constexpr bool intersects(const set& other) const {
            for (int word = 0; word < word_count; ++word)
                if ((words[word] & other.words[word]) != 0) return true;
            return false;
        }
    };

    /// The number of an outcome's pattern, or `bounded`.
    static constexpr int number_of(int outcome) {
        return outcome == known::any_keyword ? bounded : numbers.at[outcome + 1];
    }

    /// By state: the unbounded patterns that a longer text could match.
    static constexpr auto ahead = [] {
        const auto& rivals = finished<rivals_plan<Plan>>();
        constant_array<set, finished<rivals_plan<Plan>>().lists.count> of_list{};
        for (int list = 0; list < rivals.lists.count; ++list)
            for (int index = rivals.lists.begin[list]; index < rivals.lists.begin[list + 1]; ++index)
                if (const int number = number_of(rivals.lists.values[index] - 1); number != bounded)
                    of_list.at[list].add(number);
        constant_array<set, dfa_tables<Plan>::state_count> made{};
        for (int state = 0; state < dfa_tables<Plan>::state_count; ++state)
            made.at[state] = of_list.at[rivals.ahead[state]];
        return made;
    }();

    /// The number of states whose set in `ahead` is not empty.
    static constexpr int state_count = [] {
        int count = 0;
        for (int state = 0; state < dfa_tables<Plan>::state_count; ++state)
            count += ahead.at[state].intersects(ahead.at[state]) ? 1 : 0;
        return count;
    }();
};

/// Earlier scans that read far past their last match, each with the patterns that it failed to match.
template <class Plan, bool HasConditions = dfa_tables<Plan>::has_conditions>
class failed_runs {
public:
    using pattern_set = typename unbounded_patterns<Plan>::set;

    [[nodiscard]] constexpr bool empty() const { return count_ == 0; }

    /// Moves the runs forward to `place`, and forgets those that have none of their patterns ahead.
    CONSTLR_NOINLINE constexpr void advance(const char* place) {
        for (; count_ > 0 && position_ < place; ++position_) {
            const int old_count = count_;
            count_ = 0;
            for (int run = 0; run < old_count; ++run)
                keep(tables::step(states_[run], position_), patterns_[run]);
        }
    }

    /// Notes that none of `patterns` has a longer match from `state` at `place`.
    constexpr void add(int state, const char* place, pattern_set patterns) {
        advance(place);
        if (count_ == 0) position_ = place;
        // A token that is read again can end before the position of the other runs.
        for (; place < position_ && state != dead_state; ++place) state = tables::step(state, place);
        keep(state, patterns);
    }

    /// The patterns that are known to have no longer match from `state` at `place`, or null.
    constexpr const pattern_set* find(int state, const char* place) {
        advance(place);
        return position_ == place && has(state) ? &patterns_[run_of_[state]] : nullptr;
    }

private:
    using tables = dfa_tables<Plan>;
    static constexpr auto capacity =
        static_cast<std::size_t>(largest(unbounded_patterns<Plan>::state_count, 1));

    [[nodiscard]] constexpr bool has(int state) const {
        return run_of_[state] < count_ && states_[run_of_[state]] == state;
    }

    constexpr void keep(int state, pattern_set patterns) {
        if (!patterns.intersects(unbounded_patterns<Plan>::ahead.at[state])) return;
        if (has(state)) {
            for (int word = 0; word < unbounded_patterns<Plan>::word_count; ++word)
                patterns_[run_of_[state]].words[word] |= patterns.words[word];
            return;
        }
        run_of_[state] = static_cast<typename tables::state_type>(count_);
        states_[count_] = static_cast<typename tables::state_type>(state);
        patterns_[count_++] = patterns;
    }

    int count_ = 0;
    // The position at which the runs are in `states_`. No two have the same state.
    const char* position_ = nullptr;
    typename tables::state_type states_[capacity]{};
    pattern_set patterns_[capacity]{};
    // By state. An element is valid only if `states_` agrees with it, so the array is never cleared.
    typename tables::state_type run_of_[static_cast<std::size_t>(tables::state_count)]{};
};

template <class Plan>
class failed_runs<Plan, false> {};

} // namespace constlr::detail
