// The driver for a large grammar without values or actions, over an array of tokens.
//
// In a large grammar the processor cannot predict whether a step shifts or reduces, and a wrong guess
// costs more than a step. So each step looks up both at once, and selects one without a branch. It
// keeps nothing for an exact error: on any but plain success, the ordinary driver starts afresh.
#pragma once

#include <constlr/support/latency.hpp>
#include <constlr/table/packed_table.hpp>

#include <cstddef>

namespace constlr::detail {

/// True if the tokens are a sentence that fits `most_entries`. False says nothing.
template <class Tables, class Traits, class Token>
CONSTLR_NOINLINE bool recognise(const Token* next, const Token* end, std::size_t most_entries) {
    // The stack holds the states' rows of GOTO. It grows downwards, so that a rule's length is an index.
    constexpr std::size_t capacity = 1024;
    typename Tables::goto_row rows[capacity + 1];
    auto* top = rows + capacity;
    const auto* const limit = top - (most_entries < capacity ? most_entries : capacity);

    const shifted_view records{&Tables::record_of(Tables::first_shift), Tables::first_shift};
    std::size_t move = Tables::first_state;
    std::size_t lookahead = next != end ? Traits::terminal(*next) : std::size_t{end_of_input};
    while (top != limit) {
        const auto& current = records[move];
        *top = current.gotos;

        const std::size_t following = end - next > 1 ? Traits::terminal(next[1]) : std::size_t{end_of_input};
        const std::size_t cell = Tables::action_cell(current.actions, lookahead);
        if (cell - 1 < Tables::first_shift - 1 || (cell | current.left) == 0) [[unlikely]] {
            if (cell < first_reduce) return cell == accept_cell;
            const auto& rule = records[Tables::after_reduce(cell)];
            top += rule.length;
            move = Tables::goto_cell(*top--, rule.left);
            continue;
        }

        move = select(cell, cell, Tables::goto_cell(top[current.length], current.left));
        top = top + select<std::size_t>(cell, 0, current.length) - 1;
        lookahead = select(cell, following, lookahead);
        next += cell != 0;
    }
    return false;
}

} // namespace constlr::detail
