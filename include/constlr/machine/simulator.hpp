// The parser without values or actions. It answers every question about what the parser would do.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/table/packing/packed_table.hpp>

#include <cstddef>

namespace constlr::detail {

/// What a parser does with a terminal in the end.
enum class verdict_on_token { rejected, shifted, accepted };

/// Algorithm 4.44 of Aho et al., on states alone. `Tables` is a layout or a `plain_tables`. `Stack` has
/// `top()`, `push(state)` and `pop(count)`, and never changes the stack of the real parser.
template <class Tables, class Stack>
struct simulator {
    const Tables& tables;
    Stack stack;
    /// A state, or a reduction that needs no lookahead.
    std::size_t move;
    /// The cell of ACTION at which `reduce` has stopped.
    std::size_t cell = error_cell;

    /// Makes the next reduction. Returns false if the terminal is shifted, accepted or rejected instead.
    CONSTLR_INLINE constexpr bool reduce(std::size_t terminal) {
        std::size_t reduction = move;
        if (move >= tables.first_state) {
            cell = tables.action(move, terminal);
            if (cell < first_reduce || cell >= tables.first_shift) return false;
            reduction = cell + (tables.first_state - tables.first_shift);
        }
        finish_reduction(reduction);
        return true;
    }

    /// Makes the reductions that need no lookahead.
    constexpr void settle() {
        while (move < tables.first_state) finish_reduction(move);
    }

    /// Makes the reductions that a terminal causes, and says whether it is then shifted or accepted, or meets
    /// a conflict that is to be explored.
    CONSTLR_INLINE constexpr bool takes(std::size_t terminal) {
        while (reduce(terminal)) {
        }
        return cell != error_cell;
    }

    /// Makes all the moves for a terminal. The end of input is shifted at most once.
    constexpr verdict_on_token feed(std::size_t terminal) {
        if (!takes(terminal) || cell == conflict_cell) return verdict_on_token::rejected;
        if (cell != accept_cell) {
            stack.push(move);
            move = cell;
            if (terminal != end_of_input) return verdict_on_token::shifted;
            takes(terminal);
        }
        return cell == accept_cell ? verdict_on_token::accepted : verdict_on_token::rejected;
    }

private:
    /// An entry holds the state in which its symbol was pushed, so the first of a right side stays.
    CONSTLR_INLINE constexpr void finish_reduction(std::size_t reduction) {
        if (const std::size_t length = tables.length_of(reduction); length == 0) {
            stack.push(move);
        } else {
            stack.pop(length - 1);
        }
        move = tables.go_to(stack.top(), tables.left_of(reduction));
    }
};

} // namespace constlr::detail
