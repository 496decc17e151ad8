// Whether a terminal can come next, found by running the parser on the states of its stack alone.
// This is the lookahead correction of Denny, "PSLR(1)" (2010), done only when an answer is needed.
#pragma once

#include <constlr/table/packing/packed_table.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The parser as it was when it read its current token.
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

/// Makes the reductions that one terminal causes from a checkpoint, and leaves the stack as it is.
template <class Tables, class Entry>
class simulation {
public:
    /// The real stack is in use below this.
    Entry* top;
    std::size_t move;

    constexpr simulation(const checkpoint<Entry>& start, std::size_t terminal)
        : top{start.top}, move{start.move}, first_saved_{start.first_saved}, terminal_{terminal} {}

    /// Makes the next reduction. Returns false if the terminal is shifted, accepted or rejected instead.
    constexpr bool reduce() {
        const std::size_t state = move;
        if (state >= Tables::first_state) {
            const std::size_t cell = Tables::action(state, terminal_);
            if (cell >= Tables::first_shift || cell < first_reduce) return false;
            move = Tables::after_reduce(cell);
        }
        std::size_t length = Tables::length_of(move);
        if (Tables::has_empty_rules && length == 0)
            pushed_[pushed_count_++] = static_cast<typename Tables::move_type>(state);
        for (; length > 1 && pushed_count_ > 0; --length) --pushed_count_;
        if (length > 1) top -= length - 1;
        move = Tables::go_to(uncovered_state(), Tables::left_of(move));
        return true;
    }

    /// Once `reduce` has returned false.
    [[nodiscard]] constexpr bool takes_terminal() const {
        return Tables::action(move, terminal_) != error_cell;
    }

private:
    [[nodiscard]] constexpr std::size_t uncovered_state() const {
        if constexpr (Tables::has_empty_rules) {
            if (pushed_count_ > 0) return pushed_[pushed_count_ - 1];
            if (top > first_saved_) return top[-1].saved_state;
        }
        return top[-1].state;
    }

    Entry* first_saved_;
    std::size_t terminal_;
    /// The states that empty rules push. None comes twice, or the parser would loop.
    typename Tables::move_type pushed_[Tables::has_empty_rules ? Tables::state_count : 1];
    std::size_t pushed_count_ = 0;
};

/// Simulates, and calls `visit(memo, key)` whenever it comes below an entry whose memo is for `terminal`,
/// until that returns true. Entries serve the terminals in turn. The key, an even number, says where the
/// simulation stands, which decides how it ends for as long as that entry is on the stack.
template <class Tables, class Entry, class Visit>
constexpr bool simulate_with_memos(Entry* base, const checkpoint<Entry>& start, std::size_t terminal,
                                   Visit visit) {
    constexpr auto period = static_cast<std::ptrdiff_t>(std::bit_ceil(std::size_t{Tables::terminal_count}));
    const std::ptrdiff_t unchanged = (Tables::has_empty_rules ? start.first_saved : start.top) - base;
    const auto turn = static_cast<std::ptrdiff_t>(terminal);
    std::ptrdiff_t next = ((unchanged - 1 - turn) & -period) + turn;
    simulation<Tables, Entry> parser{start, terminal};
    while (parser.reduce()) {
        // The first time, the top has just fallen, so no state of an empty rule is above it.
        for (; parser.top - base <= next; next -= period) {
            const auto distance = static_cast<std::size_t>(next - (parser.top - base));
            const auto key = static_cast<std::uint32_t>(2 * (distance * Tables::largest_move + parser.move));
            if (visit(base[next].memo, key)) return (base[next].memo & 1U) != 0;
        }
    }
    return parser.takes_terminal();
}

/// Whether the parser, from `start`, would come to shift or accept `terminal`.
///
/// Under right recursion the answer lies at the bottom of the stack, and asking at every token would take
/// quadratic time. So a parser that asks often leaves its answers in the entries that it passes.
template <class Tables, class Entry>
constexpr bool can_continue([[maybe_unused]] Entry* base, const checkpoint<Entry>& start,
                            std::size_t terminal) {
    if constexpr (Entry::has_memo) {
        bool has_news = false;
        const bool answer =
            detail::simulate_with_memos<Tables>(base, start, terminal, [&](auto memo, auto key) {
                const bool known = (memo & ~1U) == key;
                has_news = has_news || !known;
                return known;
            });
        if (!has_news) return answer;
        return detail::simulate_with_memos<Tables>(base, start, terminal, [&](auto& memo, auto key) {
            const bool known = (memo & ~1U) == key;
            memo = key + (answer ? 1U : 0U);
            return known;
        });
    } else {
        simulation<Tables, Entry> parser{start, terminal};
        while (parser.reduce()) {
        }
        return parser.takes_terminal();
    }
}

} // namespace constlr::detail
