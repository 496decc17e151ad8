// Whether a terminal can come next, found by simulating the parser from where it read its current token.
// This is the lookahead correction of Denny, "PSLR(1)" (2010), done only when an answer is needed.
#pragma once

#include <constlr/compile/terminal_run.hpp>
#include <constlr/machine/simulator.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The parser as it was when it read its current token.
///
/// Reductions that the token has caused since may have been wrong, as defaults and merged lookaheads allow.
/// They have lowered the top, but they leave the states above it alone, and an empty rule saves those that it
/// overwrites. So this is all that it takes to go back.
template <class Entry>
struct checkpoint {
    Entry* top;
    /// From here to `top`, the entries have their state of that time in `saved_state`.
    Entry* first_saved;
    /// A state, or a reduction.
    std::size_t move;
};

/// The states that `can_continue_after` may push, beyond those of the empty rules for one terminal.
inline constexpr std::size_t spare_states = 64;

/// The stack of a `Machine` at its checkpoint. A `stack_view` has the same members.
template <class Machine>
struct stack_at_checkpoint {
    using tables = typename Machine::tables;

    typename Machine::entry* base;
    std::size_t depth;
    /// The entries below this are as they were.
    std::size_t unchanged_depth;
    std::size_t move;
    /// Room for a simulation. For one terminal no state is pushed twice, or the parser would loop.
    std::uint16_t pushed[(tables::has_empty_rules ? std::size_t{tables::state_count} : 0) + spare_states];

    CONSTLR_INLINE constexpr explicit stack_at_checkpoint(const Machine& machine) // NOLINT(*-member-init)
        : base{machine.entries.base}, depth{static_cast<std::size_t>(machine.last_checkpoint.top - base)},
          unchanged_depth{tables::has_empty_rules
                              ? static_cast<std::size_t>(machine.last_checkpoint.first_saved - base)
                              : depth},
          move{machine.last_checkpoint.move} {}

    [[nodiscard]] CONSTLR_INLINE constexpr std::size_t state_at(std::size_t index) const {
        if constexpr (tables::has_empty_rules) {
            if (index >= unchanged_depth) return base[index].saved_state;
        }
        return base[index].state;
    }

    [[nodiscard]] constexpr std::uint32_t& memo_at(std::size_t index) const { return base[index].memo; }
};

/// A stack for a `simulator`: the bottom of the real one, and the states that have been pushed on that.
template <class Real>
struct overlaid_stack {
    Real& real;
    std::size_t depth = real.depth;
    std::size_t pushed = 0;

    [[nodiscard]] CONSTLR_INLINE constexpr std::size_t top() const {
        return pushed > 0 ? real.pushed[pushed - 1] : real.state_at(depth - 1);
    }

    CONSTLR_INLINE constexpr void push(std::size_t state) {
        real.pushed[pushed++] = static_cast<std::uint16_t>(state);
    }

    CONSTLR_INLINE constexpr void pop(std::size_t count) {
        const std::size_t own = count < pushed ? count : pushed;
        pushed -= own;
        depth -= count - own;
    }
};

template <class Tables, class Real>
using simulation = simulator<Tables, overlaid_stack<Real>>;

/// Whether a terminal fits. That is open if it leads to a conflict which is to be explored.
enum class fit : std::uint32_t { no, yes, open };

template <class Tables>
concept has_conflict_cells = Tables::explores;

template <class Tables>
CONSTLR_INLINE constexpr fit fit_of(std::size_t last_cell) {
    if (has_conflict_cells<Tables> && last_cell == conflict_cell) return fit::open;
    return last_cell == error_cell ? fit::no : fit::yes;
}

/// Whether a simulation comes to shift or accept a terminal.
///
/// Under right recursion the answer lies at the bottom of the stack, and asking at every token would take
/// quadratic time. So with `Memos` the answer is left in some of the entries that the simulation passes,
/// which serve the terminals in turn. A memo has a key for where the simulation stood and on what kind of
/// table, plus the answer. That decides the answer for as long as its entry is on the stack.
template <bool Memos, class Tables, class Real>
CONSTLR_INLINE constexpr fit find_fit(simulation<Tables, Real> start, std::size_t terminal) {
    if constexpr (Memos) {
        Real& real = start.stack.real;
        const auto period =
            static_cast<std::ptrdiff_t>(std::bit_ceil(std::size_t{start.tables.terminal_count}));
        const auto turn = static_cast<std::ptrdiff_t>(terminal);
        const std::size_t depth =
            start.stack.depth < real.unchanged_depth ? start.stack.depth : real.unchanged_depth;
        const std::ptrdiff_t highest = ((static_cast<std::ptrdiff_t>(depth) - 1 - turn) & -period) + turn;
        // The first pass finds the answer, and the second writes it where it was missing.
        for (int answer = -1;;) {
            simulation<Tables, Real> parser = start;
            std::ptrdiff_t next = highest;
            int known = -1;
            while (known < 0 && parser.reduce(terminal)) {
                // When the top first falls below `next`, no pushed state is above it.
                for (const auto top = static_cast<std::ptrdiff_t>(parser.stack.depth);
                     known < 0 && top <= next; next -= period) {
                    const auto key = static_cast<std::uint32_t>(
                        8 * (static_cast<std::size_t>(next - top) * largest_cell + parser.move) +
                        (has_conflict_cells<Tables> ? 4 : 0));
                    std::uint32_t& memo = real.memo_at(static_cast<std::size_t>(next));
                    if ((memo & ~3U) == key) known = static_cast<int>(memo & 3U);
                    if (answer >= 0) memo = key + static_cast<std::uint32_t>(answer);
                }
            }
            if (answer >= 0) return static_cast<fit>(answer);
            answer = known >= 0 ? known : static_cast<int>(fit_of<Tables>(parser.cell));
            if (next == (known >= 0 ? highest - period : highest)) return static_cast<fit>(answer);
        }
    } else {
        start.takes(terminal);
        return fit_of<Tables>(start.cell);
    }
}

/// Whether a terminal could come after the last one shifted. The answer is exact, but for a
/// conflict that is to be explored, at which it is yes.
template <bool Memos, class Tables, class Real>
constexpr bool can_continue(const Tables& tables, Real& real, std::size_t terminal) {
    return detail::find_fit<Memos>(simulation<Tables, Real>{tables, {real}, real.move}, terminal) != fit::no;
}

/// The same, once a run of terminals has come. Where those leave more on the stack than any real grammar
/// does, the answer is yes.
template <bool Memos, class Tables, class Real>
constexpr fit find_fit_after(const Tables& tables, Real& real, terminal_run run, std::size_t terminal) {
    simulation<Tables, Real> parser{tables, {real}, real.move};
    for (std::size_t index = 0; index < run.count; ++index) {
        if (const fit found = detail::find_fit<Memos>(parser, run[index]); found != fit::yes) return found;
        parser.feed(run[index]);
        if (has_conflict_cells<Tables> && parser.cell == conflict_cell) return fit::open;
        if (parser.stack.pushed + 1 >= spare_states) return fit::yes;
    }
    return detail::find_fit<Memos>(parser, terminal);
}

template <bool Memos, class Tables, class Real>
constexpr bool can_continue_after(const Tables& tables, Real& real, terminal_run run, std::size_t terminal) {
    return detail::find_fit_after<Memos>(tables, real, run, terminal) != fit::no;
}

} // namespace constlr::detail
