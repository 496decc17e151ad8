// Longest match among the patterns whose conditions hold: that the parser can take the terminal (Van Wyk and
// Schwerdfeger, "Context-aware scanning for parsing extensible languages", 2007), a line's start, or a
// lookahead.
#pragma once

#include <constlr/regex/words.hpp>
#include <constlr/scanner/table_scanner.hpp>

#include <cstddef>

namespace constlr::detail {

/// Scans one token. `Fits` says whether the parser can take an outcome, and is asked at most once for each.
template <class Plan, class Fits>
class conditional_scanner {
public:
    /// `more` says that text may follow `end`.
    constexpr conditional_scanner(const char* begin, const char* end, int mode, bool more, bool at_line_start,
                                  Fits fits)
        : begin_{begin}, end_{end}, mode_{mode}, more_{more}, at_line_start_{at_line_start}, fits_{fits} {}

    /// The token or skip at `begin`, which is before `end`. If there is none, the end of the lexeme is exact
    /// only if `needs_extent`.
    constexpr match longest(failed_runs<Plan>& failed, bool needs_extent) {
        const run found = failed.empty() ? read(nullptr) : read_beside(failed);
        if (is_starved_) return {end_, starved};
        if (found.stop - found.best.end > tolerated_overrun)
            failed.add(found.best_state, found.best.end, allowed_ahead(found.best_state));
        if (found.best.outcome != unmatched || !needs_extent) return found.best;
        // Reading on costs no more than the length of the error, which the parser then passes over.
        return reject(begin_, found.met_failed_run ? read(nullptr).stop : found.stop, end_, more_);
    }

private:
    using tables = dfa_tables<Plan>;
    using known = condition_tables<Plan>;
    using unbounded = unbounded_patterns<Plan>;

    struct run {
        match best;
        /// The start state while nothing matches.
        int best_state;
        const char* stop;
        bool met_failed_run;
    };

    /// Runs the DFA, in step with the `earlier` failed runs if there are any. It stops as soon as no allowed
    /// pattern can still match. Otherwise a terminal such as "the rest of the line" would make the time
    /// quadratic.
    constexpr run read(failed_runs<Plan>* earlier) {
        match best{begin_, unmatched};
        int best_state = tables::start(mode_);
        const char* cursor = begin_;
        for (int state = best_state; (state = tables::step(state, cursor)) != dead_state;) {
            const char* const first = ++cursor;
            const char* const limit = how_far(state, cursor);
            const bool in_lockstep = earlier != nullptr && !earlier->empty();
            if (!in_lockstep) {
                while (cursor < limit && tables::step(state, cursor) == state) ++cursor;
            }
            // Try each place at which the DFA was in this state, the last first.
            for (const char* place = cursor; place >= first && tables::accepts(state); --place) {
                if (const int outcome = winner(state, place); outcome != unmatched) {
                    best = {place, outcome};
                    best_state = state;
                    break;
                }
            }
            if (cursor >= limit) {
                is_starved_ = is_starved_ || (cursor == end_ && more_ && goes_on_);
                break;
            }
            if (in_lockstep && has_failed_before(state, cursor, *earlier))
                return {best, best_state, cursor, true};
        }
        return {best, best_state, cursor, false};
    }

    /// Calls `read` with a copy of the failed runs. The originals must stay behind, since the next token may
    /// begin before this scan stops.
    CONSTLR_NOINLINE constexpr run read_beside(failed_runs<Plan>& failed) {
        failed.advance(begin_);
        failed_runs<Plan> earlier = failed;
        return read(&earlier);
    }

    /// Whether an earlier scan has already failed, from this state and place, for every longer match that is
    /// allowed now.
    constexpr bool has_failed_before(int state, const char* place, failed_runs<Plan>& earlier) {
        const auto* const failed = earlier.find(state, place);
        if (failed == nullptr) return false;
        const index_range ahead = known::lists.at[state].ahead;
        for (int index = ahead.first; index < ahead.last; ++index) {
            const int outcome = known::outcomes.at[index];
            if (outcome != known::any_keyword) {
                const int number = unbounded::number_of(outcome);
                if ((number == unbounded::bounded || !failed->contains(number)) && is_allowed(outcome))
                    return false;
            } else if constexpr (tables::has_keywords) {
                if (place - begin_ < keyword_table<Plan>::longest) return false;
            }
        }
        return true;
    }

    /// The unbounded patterns that are allowed, and that a state can lead to.
    CONSTLR_NOINLINE constexpr typename unbounded::set allowed_ahead(int state) {
        typename unbounded::set allowed{};
        const index_range ahead = known::lists.at[state].ahead;
        for (int index = ahead.first; index < ahead.last; ++index) {
            const int outcome = known::outcomes.at[index];
            const int number = unbounded::number_of(outcome);
            if (number != unbounded::bounded && is_allowed(outcome)) allowed.add(number);
        }
        return allowed;
    }

    constexpr bool is_allowed(int outcome) {
        if (outcome == skipped) return true;
        const match_condition& condition = known::conditions.at[outcome];
        if (condition.anchored && !at_line_start_) return false;
        if (!condition.contextual) return true;
        if (answers_[outcome] == 0) answers_[outcome] = fits_(outcome) ? 2 : 1;
        return answers_[outcome] == 2;
    }

    /// How far a match that is allowed could go on from a state.
    constexpr const char* how_far(int state, const char* cursor) {
        const index_range ahead = known::lists.at[state].ahead;
        goes_on_ = true;
        for (int index = ahead.first; index < ahead.last; ++index) {
            const int outcome = known::outcomes.at[index];
            if (outcome != known::any_keyword) {
                if (is_allowed(outcome)) return end_;
            } else if constexpr (tables::has_keywords) {
                if (end_ - begin_ >= keyword_table<Plan>::longest) {
                    goes_on_ = false;
                    return begin_ + keyword_table<Plan>::longest;
                }
                goes_on_ = more_ && keyword_table<Plan>::can_grow(begin_, end_, mode_, [this](int keyword) {
                               return is_allowed(keyword);
                           });
                return end_;
            }
        }
        goes_on_ = false;
        return cursor;
    }

    /// The best outcome of a state whose conditions hold for a match that ends at `place`.
    constexpr int winner(int state, const char* place) {
        if constexpr (tables::has_keywords) {
            if (tables::is(state, tables::hosts_keywords)) {
                const int keyword = keyword_table<Plan>::find(begin_, place, end_, mode_, unmatched);
                if (keyword != unmatched && holds(keyword, state, place)) return keyword;
            }
        }
        const index_range candidates = known::lists.at[state].candidates;
        for (int index = candidates.first; index < candidates.last; ++index)
            if (holds(known::outcomes.at[index], state, place)) return known::outcomes.at[index];
        return unmatched;
    }

    constexpr bool holds(int outcome, int state, const char* place) {
        if (outcome == skipped) return true;
        if (!is_allowed(outcome)) return false;
        const match_condition& condition = known::conditions.at[outcome];
        if (condition.whole_word && word_goes_on(state, place)) return false;
        return condition.lookahead == dead_state || matches(condition.lookahead, place) != condition.negated;
    }

    /// Whether a terminal's pattern matches up to the end of the next character, and that is part of a word.
    constexpr bool word_goes_on(int state, const char* place) {
        if (place == end_) {
            is_starved_ = is_starved_ || (more_ && tables::is(state, tables::has_edges));
            return false;
        }
        state = tables::step(state, place);
        if (state == dead_state) return false;
        if (more_ && end_ - place < utf8_size(static_cast<unsigned char>(*place))) {
            is_starved_ = true;
            return false;
        }
        const utf8_character next = decode_utf8(place, end_);
        if (!is_part_of_word(next)) return false;
        for (int index = 1; index < next.size; ++index) state = tables::step(state, place + index);
        const index_range candidates = known::lists.at[state].candidates;
        for (int index = candidates.first; index < candidates.last; ++index)
            if (known::outcomes.at[index] != skipped &&
                known::conditions.at[known::outcomes.at[index]].is_pattern)
                return true;
        return false;
    }

    /// Whether the DFA of a lookahead, which starts in `state`, matches at `place`.
    constexpr bool matches(int state, const char* place) {
        for (; state != dead_state && !tables::accepts(state); state = tables::step(state, place++)) {
            if (place != end_) continue;
            is_starved_ = is_starved_ || more_;
            return false;
        }
        return state != dead_state;
    }

    const char* begin_;
    const char* end_;
    int mode_;
    bool more_;
    bool at_line_start_;
    Fits fits_;
    // By outcome: 0 until `fits_` has been asked, and then its answer plus 1.
    char answers_[static_cast<std::size_t>(known::outcome_count)]{};
    // `goes_on_`: the limit that `how_far` gave is only the end of the text, so a match could go on in more
    // text. `is_starved_`: the result depends on text that has not arrived.
    bool goes_on_ = false;
    bool is_starved_ = false;
};

} // namespace constlr::detail
