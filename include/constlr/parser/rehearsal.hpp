// Trying a terminal on the stack without changing anything: Denny's lookahead correction (2010),
// but only when an answer is needed.
#pragma once

#include <constlr/table/packing/packed_table.hpp>

#include <cstddef>

namespace constlr::detail {

/// The parser as it was before it looked at its current token.
///
/// Reductions that the token has caused since may have been wrong, as defaults and merged
/// lookaheads allow. They have lowered the top, but they leave the states above it alone, and an
/// empty rule saves those that it overwrites. So this is all that it takes to go back.
template <class Entry>
struct checkpoint {
    Entry* top;
    /// From here to `top`, the entries have their state of that time in `saved_state`.
    Entry* first_saved;
    /// A state, or a reduction.
    std::size_t move;
};

/// Whether the parser, from `start`, would come to shift or accept `terminal`.
template <class Tables, class Entry>
constexpr bool can_continue(const checkpoint<Entry>& start, std::size_t terminal) {
    // The states that empty rules push. None comes twice, or the parser would loop.
    typename Tables::move_type pushed[Tables::has_empty_rules ? Tables::state_count : 1];
    std::size_t pushed_count = 0;
    const Entry* top = start.top;
    for (std::size_t move = start.move;;) {
        const std::size_t state = move;
        if (state >= Tables::first_state) {
            const std::size_t cell = Tables::action(state, terminal);
            if (cell >= Tables::first_shift || cell < first_reduce) return cell != error_cell;
            move = Tables::after_reduce(cell);
        }

        std::size_t length = Tables::length_of(move);
        if (Tables::has_empty_rules && length == 0)
            pushed[pushed_count++] = static_cast<typename Tables::move_type>(state);
        for (; length > 1 && pushed_count > 0; --length) --pushed_count;
        if (length > 1) top -= length - 1;

        std::size_t below = pushed_count > 0 ? pushed[pushed_count - 1] : top[-1].state;
        if constexpr (Tables::has_empty_rules) {
            if (pushed_count == 0 && top > start.first_saved) below = top[-1].saved_state;
        }
        move = Tables::go_to(below, Tables::left_of(move));
    }
}

} // namespace constlr::detail
