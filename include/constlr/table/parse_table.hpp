// ACTION and GOTO, with conflicts as values. Rows are kept as sets of terminals over the automaton.
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/staging/set_pool.hpp>

namespace constlr {

/// What a cell of the ACTION table tells the parser to do.
enum class action_kind { error, shift, reduce, accept };

} // namespace constlr

namespace constlr::detail {

/// A cell of the ACTION table.
struct table_action {
    action_kind kind;
    /// Set for a shift.
    state_id target;
    /// Set for a reduction.
    rule_id rule;
};

/// One reduction of a state, after precedence and the resolution of conflicts.
struct resolved_reduction {
    /// Its lookaheads before precedence, and after.
    set_id lookaheads;
    set_id surviving;
    /// The terminals on which the parser makes this reduction, once the remaining conflicts are resolved as
    /// yacc does.
    set_id cells;
};

struct table_row {
    /// The terminals that are still shifted after precedence. Accepting is a shift of end of input.
    set_id shifts;
    /// The terminals whose shift precedence removed; those that `nonassoc` or `not_before` forbids.
    set_id removed_shifts;
    set_id errors;
    /// The terminals with a conflict of each kind.
    set_id shift_reduce;
    set_id reduce_reduce;
};

/// The table of an automaton, whose numbering of states it uses. Precedence can cut states off:
/// those stay in the arrays, but are not counted and have no `number`.
template <storage Storage>
struct parse_table {
    const automaton<Storage>* states = nullptr;
    /// Starts as a copy of the pool of the lookaheads, whose sets keep their numbers.
    set_pool<Storage> sets;
    /// By state. A state without reductions has an empty row, and shifts every terminal that it has a
    /// transition for.
    array<Storage, table_row> rows{};
    /// For each element of `automaton::reductions`. The start rule holds no cells.
    array<Storage, resolved_reduction> reductions{};

    /// The reachable states, in order; and each state's place among them, or -1.
    array<Storage, state_id> reachable{};
    array<Storage, int> number{};
    int state_count = 0;
    state_id accepting_state = no_state;

    int shift_reduce_conflicts = 0;
    int reduce_reduce_conflicts = 0;

    [[nodiscard]] constexpr int conflict_count() const {
        return shift_reduce_conflicts + reduce_reduce_conflicts;
    }

    /// Whether there are exactly as many conflicts as a grammar declares.
    [[nodiscard]] constexpr bool has_conflicts_of(const grammar_source<Storage>& source) const {
        if (source.asks_for_glr && !source.has_expected_counts) return true;
        return shift_reduce_conflicts == source.expected_shift_reduce &&
               reduce_reduce_conflicts == source.expected_reduce_reduce;
    }

    /// Whether a GLR parser has more than one action in a cell. Recovery does not explore, so `error` has
    /// one.
    [[nodiscard]] constexpr bool is_explored(state_id state, int terminal) const {
        return terminal != error_terminal && !sets.contains(rows[state].errors, terminal) &&
               (sets.contains(rows[state].shift_reduce, terminal) ||
                sets.contains(rows[state].reduce_reduce, terminal));
    }

    [[nodiscard]] constexpr bool has_conflict(state_id state) const {
        return rows[state].shift_reduce != empty_set || rows[state].reduce_reduce != empty_set;
    }

    /// A cell, without default reductions. The search takes time in proportion to the state's size.
    [[nodiscard]] constexpr table_action action(state_id state, symbol_id terminal) const {
        if (state == accepting_state && terminal == end_of_input)
            return {action_kind::accept, no_state, no_rule};
        const index_range own = states->states[state].reductions;
        for (int index = own.first; index < own.last; ++index) {
            if (sets.contains(reductions[index].cells, terminal))
                return {action_kind::reduce, no_state, states->reductions[index].rule};
        }
        const state_id target = sets.contains(rows[state].removed_shifts, terminal)
                                    ? no_state
                                    : states->successor(state, terminal);
        return {target == no_state ? action_kind::error : action_kind::shift, target, no_rule};
    }
};

} // namespace constlr::detail
