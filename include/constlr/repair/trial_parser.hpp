// Parsers that are only tried: they have states and no values, and share the bottoms of their stacks.
#pragma once

#include <constlr/staging/heap_storage.hpp>
#include <constlr/staging/sequence_pool.hpp>
#include <constlr/table/packing/packed_table.hpp>

#include <cstddef>

namespace constlr::detail {

struct trial {
    /// If positive, a number from `trial_parsers`; else the negated size of a part of the real stack. Equal
    /// stacks have equal numbers.
    int stack;
    /// A state or a reduction.
    std::size_t move;

    friend constexpr bool operator==(trial, trial) = default;
};

enum class verdict_on_token { rejected, shifted, accepted };

template <class Tables, class Entry>
class trial_parsers {
public:
    /// The moves made so far.
    std::size_t steps = 0;

    constexpr trial_parsers(const Entry* base, std::size_t size)
        : base_{base}, size_{static_cast<int>(size)} {
        pushed_.intern();
    }

    /// Makes the moves for a terminal. A rejection leaves the parser of no use.
    constexpr verdict_on_token feed(trial& parser, std::size_t terminal, bool may_shift = true) {
        for (;;) {
            settle(parser);
            const std::size_t cell = Tables::action(parser.move, terminal);
            if (cell == accept_cell) return verdict_on_token::accepted;
            if (cell == error_cell || (cell >= Tables::first_shift && !may_shift))
                return verdict_on_token::rejected;
            if (cell < Tables::first_shift) {
                const std::size_t reduction = Tables::after_reduce(cell);
                parser = {Tables::length_of(reduction) == 0 ? push(parser.stack, parser.move) : parser.stack,
                          reduction};
                continue;
            }
            parser = {push(parser.stack, parser.move), cell};
            settle(parser);
            return terminal == end_of_input ? feed(parser, terminal, false) : verdict_on_token::shifted;
        }
    }

    constexpr bool fits(trial parser, std::size_t terminal) {
        return feed(parser, terminal) != verdict_on_token::rejected;
    }

private:
    /// Makes the reductions that need no token.
    constexpr void settle(trial& parser) {
        for (++steps; parser.move < Tables::first_state; ++steps) {
            for (std::size_t length = Tables::length_of(parser.move); length > 1; --length)
                parser.stack = parser.stack <= 0 ? parser.stack + 1 : pushed_.values[2 * parser.stack - 2];
            const auto uncovered = parser.stack <= 0
                                       ? std::size_t{base_[-parser.stack - 1].state}
                                       : static_cast<std::size_t>(pushed_.values[2 * parser.stack - 1]);
            parser.move = Tables::go_to(uncovered, Tables::left_of(parser.move));
        }
    }

    constexpr int push(int stack, std::size_t state) {
        if (stack <= 0 && -stack < size_ && base_[-stack].state == state) return stack - 1;
        steps += 4;
        pushed_.values[pushed_.size++] = stack;
        pushed_.values[pushed_.size++] = static_cast<int>(state);
        return pushed_.intern();
    }

    const Entry* base_;
    int size_;
    /// Pairs of a stack and a state on top of it.
    sequence_pool<heap_storage, int> pushed_;
};

} // namespace constlr::detail
