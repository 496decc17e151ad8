// The table that the tuned drivers run: the same parser as a `parse_table`, in fewer steps.
//
// A cell is one number, a move, in one of these ranges:
//
//     1                            an error
//     2                            accept
//     3 ..           first_shift   a reduction
//     first_shift .. first_state   a shift and then a reduction, whatever comes next
//     first_state ..               a shift into a state
//
// A GOTO cell is a state, or a reduction that follows at once. So a state that can only reduce is
// never entered, as in Lemon, and has no row.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/table/sparse_rows.hpp>

namespace constlr::detail {

inline constexpr int error_move = 1;
inline constexpr int accept_move = 2;
inline constexpr int first_reduce = 3;

/// The rules that a driver need not tell apart.
struct packed_reduction {
    /// The left side, counted from the first nonterminal.
    int left;
    int length;
    /// What it does to the values on the stack; 0 for nothing.
    int signature;
    /// The first of the rules.
    rule_id rule;
    /// Whether any cell has it.
    bool used;
};

struct packed_state {
    /// Where its rows start in the two matrices.
    int actions;
    int gotos;
    /// The move for the blank cells of its ACTION row.
    int default_move;
    /// Whether its move depends on the next token.
    bool reads;
};

template <storage Storage>
struct packed_table {
    /// ACTION has a column after the last terminal, for tokens that are none.
    sparse_rows<Storage> actions;
    sparse_rows<Storage> gotos;
    /// By move, less `first_reduce`; and less `first_state`. The first state is the initial one.
    array<Storage, packed_reduction> reductions{};
    array<Storage, packed_state> states{};
    int reduction_count = 0;
    int state_count = 0;
    int first_shift = 0;
    int first_state = 0;
    int terminal_count = 0;
    int nonterminal_count = 0;
    bool has_empty_rules = false;
    bool recovers = false;
    /// Set if the moves do not fit a cell.
    message problem;

    [[nodiscard]] constexpr int action(int state, int terminal) const {
        const int cell = actions.cell(states[state - first_state].actions, terminal);
        return cell != 0 ? cell : states[state - first_state].default_move;
    }

    [[nodiscard]] constexpr int go_to(int state, int nonterminal) const {
        return gotos.cell(states[state - first_state].gotos, nonterminal);
    }
};

} // namespace constlr::detail
