// The driver with a function for each state, joined by tail calls. The state is the program counter,
// so the processor predicts each state's branches apart, and no look-up delays the next. Text goes
// to `direct_driver` instead, where its lexer allows.
#pragma once

#include <constlr/parser/branches.hpp>
#include <constlr/parser/machine.hpp>
#include <constlr/parser/tail_call.hpp>
#include <constlr/support/dispatch.hpp>

#include <cstddef>

namespace constlr::detail {

/// The most states and reductions for which code is the default. It compiles far slower than a table.
inline constexpr int code_limit = 48;

template <class Tables>
inline constexpr bool is_small_for_code = Tables::state_count + Tables::reduction_count <= code_limit;

template <class Machine, class Input>
class code_driver {
    using tables = typename Machine::tables;
    using entry = typename Machine::entry;
    using grammar_class = typename Machine::grammar_class;

    static constexpr int columns = int{tables::terminal_count} + 1;

    /// How many of the reductions that follow a shift are expanded there, which saves a jump for each. Their
    /// copies would slow the compiler in a larger grammar, or where they have values to destroy.
    static constexpr int expansions = is_small_for_code<tables> && !entry::owning ? 2 : 0;

    /// `Read` says whether `lookahead` holds the next token.
    template <std::size_t Move, bool Read>
    CONSTLR_JUMP_TARGET static pause enter(CONSTLR_REGISTERS) {
        // A state pushes at most one entry, so it is enough to check afterwards.
        if ((Move >= tables::first_state && top > machine.entries.limit) || machine.guard.exceeded())
            [[unlikely]] {
            machine.guard.resume = reinterpret_cast<void (*)()>(&enter<Move, Read>);
            CONSTLR_JUMP(stop<pause::yielded, true>);
        }
        if constexpr (Move < tables::first_state) {
            CONSTLR_JUMP(reduce<Move, Read, 0>);
        } else if constexpr (!tables::reads(Move)) {
            CONSTLR_JUMP(reduce<tables::after_reduce(action_row<tables, Move>.at[0].move), Read, Move>);
        } else {
            if constexpr (!Read) {
                machine.expose(top);
                lookahead = machine.admit(input.template read<quick_use::call>(machine, position), top, Move);
                if (Input::partial && lookahead == Machine::missing) [[unlikely]]
                    return machine.suspend(pause::drained, input, position, top, Move, Machine::unread);
            }
            CONSTLR_JUMP(choose<Move, Read, 0>);
        }
    }

    /// Returns from the chain, in the state `machine.move`.
    template <pause Why, bool Marked>
    CONSTLR_NOINLINE static pause stop(CONSTLR_REGISTERS) {
        if constexpr (!Marked) machine.set_mark(top, machine.move);
        return machine.suspend(Why, input, position, top, machine.move, lookahead);
    }

    /// Whether a shift can be of a terminal with a value.
    static constexpr bool has_value(int state, int move) {
        for (int terminal = 0; terminal < columns - 1; ++terminal)
            if (signatures_of<grammar_class>().converter_of[terminal] != 0 &&
                tables::table().action(state, terminal) == move)
                return true;
        return false;
    }

    template <std::size_t State, bool Read, int Index>
    CONSTLR_INLINE static pause choose(CONSTLR_REGISTERS) {
        constexpr auto& row = action_row<tables, State>;
        constexpr auto branch = row.at[Index];
        if constexpr (Index + 1 < row.count) {
            const bool taken = branch.key_count == 1 ? lookahead == branch.first_key
                               : columns <= 64       ? (branch.keys >> (lookahead & 63) & 1U) != 0
                                                     : tables::action(State, lookahead) == branch.move;
            // Without the hint, g++ makes the end of the parse the straight path.
            if constexpr (Index + 2 == row.count && row.at[Index + 1].move < first_reduce) {
                if (!taken) [[unlikely]]
                    CONSTLR_JUMP(choose<State, Read, Index + 1>);
            } else {
                if (!taken) CONSTLR_JUMP(choose<State, Read, Index + 1>);
            }
        }
        constexpr std::size_t terminal =
            branch.key_count == 1 ? std::size_t{branch.first_key} : Machine::unread;
        CONSTLR_JUMP(act<State, Read, branch.move, terminal>);
    }

    /// Carries out a cell of ACTION. `Terminal` is the lookahead, or `unread` if that is no constant.
    template <std::size_t State, bool Read, std::size_t Cell, std::size_t Terminal>
    CONSTLR_INLINE static pause act(CONSTLR_REGISTERS) {
        if constexpr (Cell < first_reduce) {
            machine.move = State;
            constexpr pause why = Cell == accept_cell ? pause::accepted : pause::rejected;
            CONSTLR_JUMP(stop<why, Read>);
        } else if constexpr (Cell >= tables::first_shift) {
            machine.begin_value(top, State);
            machine.expose(top);
            if (!input.template take_value<has_value(State, Cell)>(
                    machine, position, Terminal != Machine::unread ? Terminal : lookahead, *top))
                [[unlikely]] {
                machine.move = State;
                CONSTLR_JUMP(stop<pause::conversion_failed, Read>);
            }
            machine.end_shift(input, position, top++, State);
            input.consume(position);
            CONSTLR_JUMP(follow<Cell, false, State, expansions>);
        } else {
            if constexpr (!Read) machine.set_mark(top, State);
            constexpr std::size_t next = tables::after_reduce(Cell);
            if constexpr (tables::reduction_of(next).length == 0) {
                CONSTLR_JUMP(reduce<next, true, State>);
            } else {
                CONSTLR_JUMP(enter<next, true>);
            }
        }
    }

    /// A second reduction may be in each branch of the first one's GOTO, so its own GOTO must not branch.
    template <std::size_t Move, int Expansions>
    static consteval bool is_expanded() {
        if constexpr (Move >= tables::first_state || Expansions == 0) {
            return false;
        } else {
            return Expansions == expansions ||
                   goto_column<tables, tables::reduction_of(Move).left>.count == 1;
        }
    }

    /// Goes on after a push. `Below` is the state under the new entry, or 0 if that is no constant.
    template <std::size_t Move, bool Read, std::size_t Below, int Expansions>
    CONSTLR_INLINE static pause follow(CONSTLR_REGISTERS) {
        if constexpr (is_expanded<Move, Expansions>()) {
            CONSTLR_JUMP(reduce<Move, Read, 0, Below, Expansions - 1>);
        } else {
            CONSTLR_JUMP(enter<Move, Read>);
        }
    }

    /// `State` matters only to an empty rule, and `Below` to a rule of one symbol.
    template <std::size_t Move, bool Read, std::size_t State, std::size_t Below = 0, int Expansions = 0>
    CONSTLR_INLINE static pause reduce(CONSTLR_REGISTERS) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        if constexpr (rule.length == 0) machine.begin_empty(top, State);
        entry* const first = top - rule.length;
        if (!reducing_for<grammar_class, rule.signature>::apply(
                machine, first, top, machine.announce(Move, first, top))) [[unlikely]]
            return machine.suspend(pause::action_failed, input, position, top, State,
                                   Read ? lookahead : Machine::unread);
        top = first + 1;
        constexpr std::size_t uncovered = rule.length == 0 ? State : rule.length == 1 ? Below : 0;
        if constexpr (uncovered != 0) {
            constexpr std::size_t next = tables::go_to(uncovered, rule.left);
            CONSTLR_JUMP(follow<next, Read, uncovered, Expansions>);
        } else {
            CONSTLR_JUMP(go_to<rule.left, Read, 0, Expansions>);
        }
    }

    template <int Nonterminal, bool Read, int Index, int Expansions>
    CONSTLR_INLINE static pause go_to(CONSTLR_REGISTERS) {
        constexpr auto branch = goto_column<tables, Nonterminal>.at[Index];
        if constexpr (Index + 1 < goto_column<tables, Nonterminal>.count) {
            if (!takes_goto<tables, Nonterminal, Index>(top[-1].state))
                CONSTLR_JUMP(go_to<Nonterminal, Read, Index + 1, Expansions>);
        }
        CONSTLR_JUMP(follow<branch.move, Read, 0, Expansions>);
    }

    using function = pause (*)(CONSTLR_REGISTERS);

    static constexpr bool follows_error(std::size_t move) {
        for (std::size_t state = tables::first_state; tables::recovers && state < tables::largest_move;
             ++state) {
            const std::size_t cell = tables::action(state, error_terminal);
            if (cell == move) return true;
        }
        return false;
    }

    /// A parser starts in the initial state, after recovery, or wherever its input ran out.
    struct starts {
        template <std::size_t Move>
        static function at([[maybe_unused]] std::size_t lookahead) {
            if constexpr (follows_error(Move)) {
                return lookahead == Machine::unread ? &enter<Move, false> : &enter<Move, true>;
            } else if constexpr (Move == tables::first_state ||
                                 (Input::partial && Move > tables::first_state)) {
                return &enter<Move, false>;
            } else {
                return nullptr;
            }
        }
    };

    CONSTLR_NOINLINE static pause launch(function first, Machine& machine, Input& input) {
        machine.guard.arm();
        return first(machine, input, machine.entries.top, input.position, machine.lookahead);
    }

public:
    static pause run(Machine& machine, Input& input) {
        function next = &enter<tables::first_state, false>;
        if constexpr (tables::recovers || Input::partial)
            next = detail::dispatch<starts, tables::first_shift, tables::largest_move>(machine.move,
                                                                                       machine.lookahead);
        for (;;) {
            const pause why = launch(next, machine, input);
            if (why != pause::yielded) return why;
            if (machine.entries.top > machine.entries.limit && !machine.grow()) return pause::stack_full;
            next = reinterpret_cast<function>(machine.guard.resume);
        }
    }
};

} // namespace constlr::detail
