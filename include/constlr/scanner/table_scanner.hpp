// Longest match by table look-up. It is the portable path, the small one, and the one that backs up.
#pragma once

#include <constlr/scanner/doomed_runs.hpp>
#include <constlr/scanner/failed_runs.hpp>
#include <constlr/scanner/keyword_table.hpp>

namespace constlr::detail {

/// What a scanner keeps between tokens. It refers to one text: reset it when the text changes or moves.
template <class Plan>
struct scanner_memory {
    /// Where the latest lexeme begins, since only its end and outcome come back in registers.
    const char* begin = nullptr;
    [[no_unique_address]] doomed_runs<Plan> doomed;
    [[no_unique_address]] failed_runs<Plan> failed;
};

/// A scan may read this far past its last match without being recorded as failed. To read so little again
/// costs less than the record.
inline constexpr int tolerated_overrun = 16;

/// The lexeme for text that no pattern matches: what the DFA read, extended to whole characters, and at least
/// one. The outcome is `starved` if the text ends inside the last character and `more` may follow.
CONSTLR_ON_DEMAND constexpr match reject(const char* begin, const char* stop, const char* end, bool more) {
    const char* lead = stop == begin ? begin : stop - 1;
    while (lead != begin && stop - lead < 3 && (static_cast<unsigned char>(*lead) & 0xC0U) == 0x80U) --lead;
    if (more && end - lead < utf8_size(static_cast<unsigned char>(*lead))) return {end, starved};
    const char* const whole = lead + character_size(lead, end);
    return {stop < whole ? whole : stop, unmatched};
}

template <class Plan>
class table_scanner {
public:
    /// The token or skip at `begin`, which is before `end`. Text may follow if `Partial` and `more`.
    template <bool Partial>
    CONSTLR_INLINE static constexpr match longest(const char* begin, const char* end, int mode,
                                                  doomed_runs<Plan>& doomed, bool more = true) {
        run current{begin, begin, tables::start(mode), tables::start(mode)};
        if (!meets_doomed(current, end, doomed)) {
            while (current.cursor != end && step(current)) {
            }
        }
        if (Partial && current.cursor == end && more && tables::is(current.state, tables::has_edges))
            return {end, starved};

        if constexpr (tables::unbounded_count > 0) {
            if (current.cursor - current.accepted_end > tolerated_overrun)
                doomed.add(tables::step(current.accepted_state, current.accepted_end),
                           current.accepted_end + 1, current.cursor);
        }
        if (current.accepted_end == begin) return reject(begin, current.cursor, end, Partial && more);
        const int outcome = tables::outcome(current.accepted_state);
        if constexpr (tables::has_keywords) {
            if (tables::is(current.accepted_state, tables::hosts_keywords))
                return {current.accepted_end,
                        keyword_table<Plan>::find(begin, current.accepted_end, end, mode, outcome)};
        }
        return {current.accepted_end, outcome};
    }

private:
    using tables = dfa_tables<Plan>;

    struct run {
        const char* cursor;
        const char* accepted_end;
        int state;
        /// The start state while nothing is accepted.
        int accepted_state;
    };

    /// Reads one byte, unless the DFA has no transition on it.
    CONSTLR_INLINE static constexpr bool step(run& current) {
        const int next = tables::step(current.state, current.cursor);
        if (next == dead_state) return false;
        current.state = next;
        ++current.cursor;
        if (tables::accepts(next)) {
            current.accepted_end = current.cursor;
            current.accepted_state = next;
        }
        return true;
    }

    /// Reads in step with the doomed runs. If it reaches the state of one, it jumps to where that run
    /// stopped, and returns true.
    CONSTLR_INLINE static constexpr bool meets_doomed([[maybe_unused]] run& current,
                                                      [[maybe_unused]] const char* end,
                                                      [[maybe_unused]] doomed_runs<Plan>& doomed) {
        if constexpr (tables::unbounded_count > 0) {
            if (doomed.count == 0) return false;
            doomed.advance(current.cursor);
            for (doomed_runs<Plan> ahead = doomed;
                 ahead.count > 0 && current.cursor != end && step(current);) {
                ahead.advance(current.cursor);
                for (int index = 0; index < ahead.count && ahead.position == current.cursor; ++index) {
                    if (ahead.states[index] != current.state) continue;
                    current.cursor = ahead.stops[index];
                    current.state = dead_state;
                    return true;
                }
            }
        }
        return false;
    }
};

} // namespace constlr::detail
