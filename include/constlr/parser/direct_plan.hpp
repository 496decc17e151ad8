// Which grammars the direct driver serves, and which functions it needs for one.
#pragma once

#include <constlr/parser/direct_reading.hpp>

#include <cstddef>

namespace constlr::detail {

/// Past these numbers of terminals or moves, a line of tests is slow to run and to compile.
inline constexpr std::size_t direct_terminal_limit = 24;
inline constexpr int direct_move_limit = 256;

template <class Machine, class Input>
consteval bool reads_directly() {
    if constexpr (optimising_for_speed && Input::is_text && !Machine::falls_back) {
        using lexer = dfa_plan<typename Machine::grammar_class>;
        return fastest_form<lexer> == scanner_form::code && dfa_tables<lexer>::mode_count == 1 &&
               decltype(Input::reader)::is_context_free &&
               Machine::tables::terminal_count <= direct_terminal_limit &&
               Machine::tables::largest_move <= direct_move_limit;
    } else {
        return false;
    }
}

/// What a state does on each terminal, but not where it goes then.
struct row_outline {
    column_set shifts;
    column_set reduces;
    /// The terminals on which it departs from its default.
    column_set exceptions;
};

template <class Tables>
struct direct_plan {
    struct move_code {
        /// The move whose function serves this one. If no parse comes to it, one that is compiled anyway.
        std::size_t leader;
        row_outline outline;
        /// For a leader: the terminals that the states it serves shift to different places.
        column_set varying;
        bool follows_goto;
    };

    move_code moves[static_cast<std::size_t>(Tables::largest_move)]{};
    /// By move: whether the shift before it must set the mark. Any other is a state that no reduction on its
    /// token can lead to or from, so an error there finds the parser as the shift left it.
    constant_array<bool, Tables::largest_move> marked{};
    /// The terminals on which some state reduces, and on which one does so other than by default.
    column_set reducing = 0;
    column_set reducing_by_exception = 0;
    /// The terminals that can be shifted straight after a reduction.
    column_set shifted_after_goto = 0;

    constexpr direct_plan() {
        for (std::size_t move = Tables::first_shift; move < Tables::first_state; ++move)
            moves[move].leader = Tables::first_state;
        for (std::size_t state = Tables::first_state; state < Tables::largest_move; ++state) {
            moves[state].leader = state;
            if (Tables::reads(state)) add_reading_state(state);
        }
        const auto& gotos = Tables::table().gotos;
        for (int index = 0; index < gotos.size; ++index) {
            const auto move = static_cast<std::size_t>(gotos.cells[index].value);
            if (move < Tables::first_state) moves[move].leader = move;
            moves[move].follows_goto = true;
            shifted_after_goto |= moves[move].outline.shifts;
        }
        for (std::size_t move = Tables::first_shift; reducing != 0 && move < Tables::largest_move; ++move)
            marked.at[move] = moves[move].follows_goto || moves[move].outline.reduces != 0 ||
                              moves[move].outline.shifts == 0;
    }

private:
    constexpr void add_reading_state(std::size_t state) {
        const std::size_t otherwise = Tables::action(state, Tables::terminal_count);
        row_outline own{};
        for (std::size_t terminal = 0; terminal <= Tables::terminal_count; ++terminal) {
            const column_set bit = column_set{1} << terminal;
            const std::size_t cell = Tables::action(state, terminal);
            if (cell != otherwise) own.exceptions |= bit;
            if (cell == error_cell) continue;
            // Accepting counts as a shift of end of input.
            const bool reduces = cell >= first_reduce && cell < Tables::first_shift;
            (reduces ? own.reduces : own.shifts) |= bit;
            const std::size_t move = reduces ? Tables::after_reduce(cell) : cell;
            if (move < Tables::first_state) moves[move].leader = move;
        }
        reducing |= own.reduces;
        reducing_by_exception |= own.reduces & own.exceptions;
        moves[state].outline = own;

        for (std::size_t leader = Tables::first_state; leader < state; ++leader) {
            const row_outline other = moves[leader].outline;
            if (moves[leader].leader != leader || other.shifts != own.shifts ||
                other.reduces != own.reduces || other.exceptions != own.exceptions || !Tables::reads(leader))
                continue;
            column_set varying = 0;
            for (std::size_t terminal = 0; terminal <= Tables::terminal_count; ++terminal)
                if (Tables::action(state, terminal) != Tables::action(leader, terminal))
                    varying |= column_set{1} << terminal;
            // The choice of a reduction would be mispredicted, like the GOTO that came before it.
            if ((varying & own.reduces) != 0) continue;
            moves[state].leader = leader;
            moves[leader].varying |= varying;
            return;
        }
    }
};

} // namespace constlr::detail
