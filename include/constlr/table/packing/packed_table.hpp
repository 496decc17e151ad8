// The table that the drivers run: the same parser as a `parse_table`, in fewer steps.
//
// A cell is one number, in one of these ranges:
//
//     1                            an error
//     2                            accept
//     3                            a conflict that is to be explored
//     4 ..           first_shift   reduce, without a shift
//     first_shift .. first_state   a reduction
//     first_state ..               a state
//
// The last two are moves. In ACTION a move follows a shift, and GOTO holds only moves. So a state
// that can only reduce is never entered, as in Lemon, and has no row.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/table/packing/listed_rows.hpp>

namespace constlr::detail {

inline constexpr int error_cell = 1;
inline constexpr int accept_cell = 2;
inline constexpr int conflict_cell = 3;
inline constexpr int first_reduce = 4;

inline constexpr int largest_cell = 0xFFFF;
inline constexpr const char* too_many_moves = "the parser is past the limit of 65,535 states and reductions";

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
    /// Its rows in the two matrices; 0 for a blank one.
    int actions;
    row_id gotos;
    /// What the blank cells of its ACTION row stand for: an error, or to reduce.
    int default_cell;
    /// The closure that its row of GOTO stems from, or 0.
    int closure;
    /// The state of the automaton whose cells it has first.
    int origin;
    /// That whose transitions its row of GOTO has.
    int goto_origin;
    /// If it has conflicts to explore: the first of the states that stand in for it once an action is chosen.
    /// That one has yacc's choice in each cell, and after it comes one for each of its reductions.
    int first_choice;

    /// Whether its move depends on the next token.
    [[nodiscard]] constexpr bool reads() const { return actions != 0 || default_cell == error_cell; }
};

/// The sizes and ranges of a packed table.
struct packed_shape {
    int reduction_count;
    int state_count;
    int first_shift;
    int first_state;
    int terminal_count;
    int nonterminal_count;
    bool has_empty_rules;
    bool recovers;
    /// Whether a rule has `end_of_input`.
    bool shifts_end;
    bool explores;
};

/// `ActionRows` is `listed_rows` or `sparse_rows`.
template <storage Storage, template <class> class ActionRows>
struct packed_table : packed_shape {
    /// ACTION has a column after the last terminal, for tokens that are none.
    ActionRows<Storage> actions;
    listed_rows<Storage> gotos;
    /// By move, less `first_shift`; and less `first_state`. The first states are the initial ones, in the
    /// order of the start symbols.
    array<Storage, packed_reduction> reductions{};
    array<Storage, packed_state> states{};

    [[nodiscard]] constexpr int action(int state, int terminal) const {
        const int cell = actions.cell(states[state - first_state].actions, terminal);
        return cell != 0 ? cell : states[state - first_state].default_cell;
    }

    /// 0 if there is no such transition.
    [[nodiscard]] constexpr int go_to(int state, int nonterminal) const {
        return gotos.cell(states[state - first_state].gotos, nonterminal);
    }

    /// Whether the moves fit a cell.
    [[nodiscard]] constexpr bool fits() const { return first_state + state_count <= largest_cell; }
};

} // namespace constlr::detail
