// The table of the operator driver: what each move does with each first byte of a token.
#pragma once

#include <constlr/parser/direct_reading.hpp>
#include <constlr/parser/integer_operators.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// A step is a reduction, by its place in `operators_of`; or one of the constants below; or, from
/// `first_shift` on, the move that follows the shift of that one byte. `Reading` is the `direct_reading`.
template <class Machine, class Reading>
struct operator_steps {
    using tables = typename Machine::tables;

    /// The token is left to the scanner.
    static constexpr std::size_t scan = operators_of<Machine>.count;
    static constexpr std::size_t accept = scan + 1;
    /// The token is shifted, but its end or its value must be found first.
    static constexpr std::size_t read = scan + 2;
    static_assert(read < tables::first_shift);

    static constexpr std::size_t column_size = tables::largest_move;
    /// The column for a byte that gives no token away.
    static constexpr std::size_t unknown = tables::terminal_count * column_size;

    /// A column for each terminal, with a step for each move.
    std::uint8_t steps[unknown + column_size]{};
    /// By byte: where its column starts.
    std::uint16_t columns[256]{};
    /// By move: that after shifting the grammar's integer; 0 if that is not what it does.
    std::uint8_t after_integer[column_size]{};
    /// By cell of ACTION that reduces.
    std::uint8_t step_of[tables::first_shift]{};
    /// Whether valid text can come to the scanner often.
    bool leaves_tokens_open = false;

    constexpr operator_steps() {
        for (std::size_t step = 0; step < scan; ++step)
            step_of[operators_of<Machine>.moves[step] - tables::reduction_count] =
                static_cast<std::uint8_t>(step);
        for (std::uint16_t& column : columns) column = unknown;
        for (std::size_t terminal = 0; terminal <= tables::terminal_count; ++terminal) {
            const byte_set bytes = Reading::tokens::first_bytes(Reading::direct & column_set{1} << terminal);
            for (int word = 0; word < 4; ++word)
                for (std::uint64_t bits = bytes.words[word]; bits != 0; bits &= bits - 1)
                    columns[64 * word + lowest_bit(bits)] =
                        static_cast<std::uint16_t>(terminal * column_size);
            for (std::size_t move = tables::first_shift; move < column_size; ++move)
                steps[terminal * column_size + move] = static_cast<std::uint8_t>(find_step(move, terminal));
        }
    }

private:
    constexpr std::size_t find_step(std::size_t move, std::size_t terminal) {
        if (move < tables::first_state) return step_of[move - tables::reduction_count];
        const std::size_t cell = tables::action(move, terminal);
        if (cell == error_cell || (terminal == tables::terminal_count && tables::reads(move))) return scan;
        if (cell == accept_cell) return accept;

        const column_set bit = column_set{1} << terminal;
        const bool is_one_byte = (Reading::longer & bit) == 0;
        if (cell >= tables::first_shift) {
            if (terminal == Reading::integer) after_integer[move] = static_cast<std::uint8_t>(cell);
            return is_one_byte && converter_of<typename Machine::grammar_class>.at[terminal] == 0 ? cell
                                                                                                  : read;
        }
        // A longer token may yet turn out to be none, on which only the default is right.
        if (is_one_byte || !tables::reads(move) ||
            ((Reading::foreseen & bit) != 0 && cell == tables::action(move, tables::terminal_count)))
            return step_of[cell];
        leaves_tokens_open = true;
        return scan;
    }
};

} // namespace constlr::detail
