// The driver with a function for each state, joined by tail calls: Pennello, "Very fast LR parsing" (1986).
// The state is the program counter, so the processor predicts each state's branches apart, and no look-up
// delays the next.
#pragma once

#include <constlr/dsl/driver.hpp>
#include <constlr/machine/branches.hpp>
#include <constlr/machine/machine.hpp>
#include <constlr/machine/tail_call.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

/// The most states and reductions for which code is the default. It compiles far slower than a table.
inline constexpr int code_limit = 48;

template <class Tables>
inline constexpr bool is_small_for_code = Tables::state_count + Tables::reduction_count <= code_limit;

template <class Machine, token_source<Machine> Source>
class code_driver {
public:
    /// Not inlined, since the guard must be armed from a small frame.
    CONSTLR_NOINLINE static pause run(Machine& machine, Source& source) {
        using moves = std::make_index_sequence<tables::largest_move - tables::first_shift>;
        machine.guard.arm();
        return functions<moves>::at[machine.move - tables::first_shift](machine, source, machine.entries.top,
                                                                        source.position, machine.lookahead);
    }

private:
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;
    using function = pause (*)(CONSTLR_REGISTERS);

    /// The function of a state or a reduction.
    template <std::size_t Move>
    CONSTLR_JUMP_TARGET static pause enter(CONSTLR_REGISTERS) {
        if (Move >= tables::first_state && machine.guard.exceeded()) [[unlikely]]
            CONSTLR_JUMP(stop<pause::yielded, Move>);
        if constexpr (Move < tables::first_state) {
            CONSTLR_JUMP(reduce<Move, 0>);
        } else if constexpr (!tables::reads(Move)) {
            CONSTLR_JUMP(act<Move, action_row<tables, Move>.at[0].move>);
        } else if constexpr (peeked<tables, Source, Move>.count == 0) {
            CONSTLR_JUMP(read<Move>);
        } else {
            if (lookahead != no_token || !source.find_byte(position)) [[unlikely]]
                CONSTLR_JUMP(read_in_own_function<Move>);
            CONSTLR_JUMP(peek<Move, 0>);
        }
    }

    /// Tests the next byte of a text for each token that the state can shift, as a hand-written parser would.
    template <std::size_t State, int Index>
    CONSTLR_EXPAND static pause peek(CONSTLR_REGISTERS) {
        if constexpr (Index == peeked<tables, Source, State>.count) {
            CONSTLR_JUMP(pass_blanks<State>);
        } else {
            constexpr int terminal = peeked<tables, Source, State>.at[Index];
            if (!source.template begins<terminal>(position)) CONSTLR_JUMP(peek<State, Index + 1>);
            if (!source.template read_expected<terminal>(position)) [[unlikely]]
                CONSTLR_JUMP(read_in_own_function<State>);
            // The token fits, so only its conversion could make an error that lists what was expected.
            if constexpr (sink::has_value(terminal)) machine.take_checkpoint(top, State);
            lookahead = terminal;
            CONSTLR_JUMP(act<State, tables::action(State, terminal)>);
        }
    }

    /// A function of its own, since a loop in the state would make it save registers.
    template <std::size_t State>
    CONSTLR_JUMP_TARGET static pause pass_blanks(CONSTLR_REGISTERS) {
        if (source.pass_blanks(position)) [[likely]]
            CONSTLR_JUMP(enter<State>);
        CONSTLR_JUMP(read_in_own_function<State>);
    }

    /// Reads any token, unless that has been done, and acts on it.
    template <std::size_t State>
    CONSTLR_EXPAND static pause read(CONSTLR_REGISTERS) {
        if (lookahead == no_token) {
            lookahead = machine.template read<scanning::called>(source, position, top, State);
            if (Source::partial && lookahead == no_token) [[unlikely]]
                return machine.suspend(pause::drained, source, position, top, State, no_token);
        }
        CONSTLR_JUMP(choose<State, 0>);
    }

    /// For a state that peeks, which would otherwise save registers for the call of the scanner.
    template <std::size_t State>
    CONSTLR_NOINLINE static pause read_in_own_function(CONSTLR_REGISTERS) {
        CONSTLR_JUMP(read<State>);
    }

    /// Finds the lookahead's cell in the state's row of ACTION, from the branch `Index` on.
    template <std::size_t State, int Index>
    CONSTLR_EXPAND static pause choose(CONSTLR_REGISTERS) {
        constexpr auto& row = action_row<tables, State>;
        // The row leaves out `error`, since few sources give that as a token.
        if constexpr (Index == 0 && tables::recovers && Source::gives_error) {
            if (lookahead == error_terminal) [[unlikely]]
                CONSTLR_JUMP(act<State, tables::action(State, error_terminal)>);
        }
        if constexpr (Index + 1 < row.count) {
            const bool taken = takes_action<tables, State, Index>(lookahead);
            // Without the hint, g++ makes the end of the parse the straight path.
            if constexpr (Index + 2 == row.count && row.at[Index + 1].move < first_reduce) {
                if (!taken) [[unlikely]]
                    CONSTLR_JUMP(choose<State, Index + 1>);
            } else {
                if (!taken) CONSTLR_JUMP(choose<State, Index + 1>);
            }
        }
        if constexpr (constexpr std::size_t cell = row.at[Index].move;
                      cell >= first_reduce && cell < tables::first_shift) {
            if (!source.allows_reduction(machine, top, State, cell, lookahead))
                CONSTLR_JUMP(stop<pause::rejected, State>);
        }
        CONSTLR_JUMP(act<State, row.at[Index].move>);
    }

    /// Carries out a cell of ACTION.
    template <std::size_t State, std::size_t Cell>
    CONSTLR_EXPAND static pause act(CONSTLR_REGISTERS) {
        if constexpr (Cell < first_reduce) {
            constexpr pause why = Cell == accept_cell ? pause::accepted : pause::rejected;
            CONSTLR_JUMP(stop<why, State>);
        } else if constexpr (Cell >= tables::first_shift && shifts_value(State, Cell)) {
            machine.move = State;
            CONSTLR_JUMP(shift_value<Cell, only_terminal<State>(Cell)>);
        } else if constexpr (Cell >= tables::first_shift) {
            const pause why = machine.template shift<false>(source, position, top, State, lookahead);
            if (why == pause::stack_full) [[unlikely]]
                CONSTLR_JUMP(stop<pause::stack_full, State>);
            if (tables::shifts_end && why == pause::rejected) CONSTLR_JUMP(stop<pause::rejected, State>);
            lookahead = no_token;
            CONSTLR_JUMP(enter<Cell>);
        } else if constexpr (tables::reduction_of(tables::after_reduce(Cell)).length == 0) {
            CONSTLR_JUMP(reduce<tables::after_reduce(Cell), State>);
        } else {
            CONSTLR_JUMP(enter<tables::after_reduce(Cell)>);
        }
    }

    /// Shifts a token that may have a value, from the state in `machine.move`. All states with this shift
    /// share the function. g++ inlines only so much in one file, and a copy of the conversion in each state
    /// would leave too little for the actions. If `Terminal` is known, its conversion is chosen at compile
    /// time.
    template <std::size_t Cell, std::size_t Terminal>
    CONSTLR_JUMP_TARGET static pause shift_value(CONSTLR_REGISTERS) {
        if constexpr (Terminal != no_token) lookahead = Terminal;
        if (const pause why = machine.shift(source, position, top, machine.move, lookahead);
            why != pause::none) [[unlikely]]
            return machine.suspend(why, source, position, top, machine.move, lookahead);
        lookahead = no_token;
        CONSTLR_JUMP(enter<Cell>);
    }

    /// The terminal whose cell in the state's row is that shift; `unread` if there are several.
    template <std::size_t State>
    static constexpr std::size_t only_terminal(std::size_t cell) {
        if (tables::action(State, error_terminal) == cell) return no_token;
        for (const auto& branch : action_row<tables, State>.at)
            if (branch.move == cell && branch.key_count == 1)
                return static_cast<std::size_t>(branch.first_key);
        return no_token;
    }

    /// Whether a shift can be of a terminal with a value.
    static constexpr bool shifts_value(int state, int cell) {
        for (int terminal = 0; terminal < int{tables::terminal_count}; ++terminal)
            if (sink::has_value(terminal) && tables::table().action(state, terminal) == cell) return true;
        return false;
    }

    /// `State` matters only to an empty rule.
    template <std::size_t Move, std::size_t State>
    CONSTLR_EXPAND static pause reduce(CONSTLR_REGISTERS) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        machine.begin_reduction(top);
        if (rule.length == 0 && !machine.start_empty_rule(top, State)) [[unlikely]]
            return machine.suspend(pause::stack_full, source, position, top, State, lookahead);
        using action = typename sink::template action<sink::has_action(rule.signature) ? rule.signature : 0>;
        if (!action::apply(machine, top - rule.length, top, Move)) [[unlikely]]
            return machine.suspend(pause::action_failed, source, position, top, Move, lookahead);
        top = machine.finish_reduction(top - rule.length, top, Move);

        if constexpr (rule.length == 0) {
            CONSTLR_JUMP(after_goto<tables::go_to(State, rule.left)>);
        } else {
            CONSTLR_JUMP(go_to<rule.left, 0>);
        }
    }

    /// Finds the uncovered state's cell in a column of GOTO, from the branch `Index` on.
    template <int Nonterminal, int Index>
    CONSTLR_EXPAND static pause go_to(CONSTLR_REGISTERS) {
        constexpr auto& column = goto_column<tables, Nonterminal>;
        if constexpr (Index + 1 < column.count) {
            if (!takes_goto<tables, Nonterminal, Index>(top[-1].state))
                CONSTLR_JUMP(go_to<Nonterminal, Index + 1>);
        }
        CONSTLR_JUMP(after_goto<column.at[Index].move>);
    }

    /// Every cycle of calls must ask the guard, and under right recursion one has no state.
    template <std::size_t Move>
    CONSTLR_EXPAND static pause after_goto(CONSTLR_REGISTERS) {
        if (Move < tables::first_state && machine.guard.exceeded()) [[unlikely]]
            CONSTLR_JUMP(stop<pause::yielded, Move>);
        CONSTLR_JUMP(enter<Move>);
    }

    /// Returns from the chain of tail calls.
    template <pause Why, std::size_t Move>
    CONSTLR_EXPAND static pause stop(CONSTLR_REGISTERS) {
        machine.move = Move;
        CONSTLR_JUMP(save_registers<Why>);
    }

    template <pause Why>
    CONSTLR_NOINLINE static pause save_registers(CONSTLR_REGISTERS) {
        return machine.suspend(Why, source, position, top, machine.move, lookahead);
    }

    /// An empty rule has no function, since it is reduced in that of its state.
    template <std::size_t Move>
    static consteval function function_of() {
        if constexpr (Move >= tables::first_state) {
            return &enter<Move>;
        } else if constexpr (tables::reduction_of(Move).used && tables::reduction_of(Move).length != 0) {
            return &enter<Move>;
        } else {
            return nullptr;
        }
    }

    template <class Offsets>
    struct functions;

    template <std::size_t... Offsets>
    struct functions<std::index_sequence<Offsets...>> {
        static constexpr function at[] = {function_of<tables::first_shift + Offsets>()...};
    };
};

} // namespace constlr::detail
