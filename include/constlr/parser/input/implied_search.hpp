// Which tokens, if any, must be implied so that the next one fits.
#pragma once

#include <constlr/compile/terminal_run.hpp>
#include <constlr/parser/input/derived_terminals.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The most tokens that are implied at one place.
inline constexpr std::size_t most_implied = 50;

/// The first token of the shortest sequence of implied tokens for which `is_enough(run)` holds, or 0.
/// `allowed` has a bit for each `implied` that may stand here, and `fits_after(run, token)` asks the parser.
///
/// Each token is tried as the first. After that the search does not branch, which keeps it short: it takes
/// the first token that fits, and repeats the last one only if no other does. The rest of a run is found
/// again once its first token is shifted, so the runs at one place grow shorter, and come to an end.
template <class G, class FitsAfter, class IsEnough>
constexpr std::size_t first_implied(std::uint32_t allowed, FitsAfter fits_after, IsEnough is_enough) {
    using derived = derived_terminals<G>;
    std::uint16_t tokens[most_implied]{};
    const auto try_next = [&](terminal_run run, int number) {
        if ((allowed >> number & 1U) == 0 || !fits_after(run, derived::left_out.at[number])) return false;
        tokens[run.count] = derived::left_out.at[number];
        return true;
    };
    std::size_t best = 0;
    std::size_t longest = most_implied;
    for (int first = 0; first < derived::implied_count && longest > 0; ++first) {
        if (!try_next({}, first)) continue;
        int last = first;
        for (terminal_run run{0, 1, tokens};; ++run.count) {
            if (is_enough(run)) {
                best = tokens[0];
                longest = run.count - 1;
            }
            if (run.count >= longest) break;
            int next = 0;
            while (next < derived::implied_count && (next == last || !try_next(run, next))) ++next;
            if (next < derived::implied_count) {
                last = next;
            } else if (!try_next(run, last)) {
                break;
            }
        }
    }
    return best;
}

} // namespace constlr::detail
