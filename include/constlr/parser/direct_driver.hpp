// The driver that reads text as a hand-written parser would. A state tests the next byte against the tokens
// that it expects, and the scanner is called only for what that leaves open.
//
// Taken branches are what such a parser spends its time on, and a call would make each state save its
// registers. So a state is one straight line of tests, and all else is a jump. Each function takes time to
// compile, so states that make the same tests share one, and there is no second one for a state whose token
// has been read: a reduction leaves the byte for the next state to test again.
#pragma once

#include <constlr/parser/branches.hpp>
#include <constlr/parser/direct_plan.hpp>
#include <constlr/parser/direct_reading.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

template <class Machine, class Input>
class direct_driver {
public:
    CONSTLR_INLINE static pause run(Machine& machine, Input& input) { return reading::run(machine, input); }

private:
    using reading = direct_reading<Machine, Input, direct_driver>;
    using tables = typename Machine::tables;
    using grammar_class = typename Machine::grammar_class;
    using tokens = typename reading::tokens;
    using function = typename reading::function;
    friend reading;

    static constexpr std::size_t unread = Machine::unread;
    static constexpr int no_terminal = tables::terminal_count;
    static constexpr direct_plan<tables> plan{};
    static constexpr auto marked = plan.marked;
    static constexpr bool has_marks = plan.reducing != 0;
    CONSTLR_INLINE static bool is_marked(std::size_t move) { return has_marks && marked.at[move]; }

    static constexpr bool leaves_tokens_open =
        !tokens::covers_all(no_terminal) ||
        (reading::longer & plan.shifted_after_goto &
         (plan.reducing_by_exception | (plan.reducing & ~reading::foreseen))) != 0;

    template <std::size_t Move>
    CONSTLR_JUMP_TARGET static pause enter(CONSTLR_DIRECT_REGISTERS) {
        // A state pushes at most one entry, so it is enough to check afterwards. Every cycle has such a
        // check.
        if constexpr (Move >= tables::first_state || plan.moves[Move].follows_goto) {
            if ((Move >= tables::first_state && top > machine.entries.limit) || machine.guard.exceeded())
                [[unlikely]] {
                if constexpr (Move < tables::first_state) state = Move;
                CONSTLR_DIRECT_JUMP(reading::template stop<pause::yielded>);
            }
        }
        if constexpr (Move < tables::first_state) {
            CONSTLR_DIRECT_JUMP(reduce<Move, 0>);
        } else if constexpr (!tables::reads(Move)) {
            CONSTLR_DIRECT_JUMP(reduce<tables::after_reduce(tables::action(Move, no_terminal)), Move>);
        } else {
            if (!tokens::find_byte(position, input.reader.end())) [[unlikely]] {
                if constexpr (!Input::partial && tables::action(Move, end_of_input) != error_cell) {
                    if (machine.lookahead == unread) CONSTLR_DIRECT_JUMP(act<Move, end_of_input>);
                }
                CONSTLR_DIRECT_JUMP(reading::read_any);
            }
            CONSTLR_DIRECT_JUMP(test<Move, plan.moves[Move].outline.exceptions & reading::direct>);
        }
    }

    /// Tests the next byte for each of the `Terminals`.
    template <std::size_t Leader, column_set Terminals>
    CONSTLR_INLINE static pause test(CONSTLR_DIRECT_REGISTERS) {
        if constexpr (Terminals == 0) {
            if constexpr (tables::action(Leader, no_terminal) != error_cell) {
                if (tokens::template begins<reading::foreseen>(*position)) [[likely]]
                    CONSTLR_DIRECT_JUMP(act<Leader, no_terminal>);
            }
            CONSTLR_DIRECT_JUMP(reading::pass_blanks);
        } else {
            constexpr int terminal = lowest_bit(Terminals);
            constexpr column_set bit = column_set{1} << terminal;
            constexpr std::size_t cell = tables::action(Leader, terminal);
            constexpr bool is_one_byte = (reading::longer & bit) == 0;
            if (!tokens::template begins<bit>(*position)) CONSTLR_DIRECT_JUMP(test<Leader, Terminals ^ bit>);

            if constexpr (cell == error_cell || (cell < tables::first_shift && !is_one_byte)) {
                CONSTLR_DIRECT_JUMP(reading::read_any);
            } else if constexpr (cell < tables::first_shift) {
                CONSTLR_DIRECT_JUMP(act<Leader, terminal>);
            } else if constexpr (is_one_byte && converter_of<grammar_class>.at[terminal] == 0) {
                input.reader.token() = position++;
                machine.begin_shift(input, position, top++, state);
                CONSTLR_DIRECT_JUMP(act<Leader, terminal>);
            } else {
                CONSTLR_DIRECT_JUMP(reading::template read<terminal>);
            }
        }
    }

    /// Goes where ACTION says. If that is to shift, the token has been pushed.
    template <std::size_t Leader, int Terminal>
    CONSTLR_INLINE static pause act(CONSTLR_DIRECT_REGISTERS) {
        constexpr std::size_t cell = tables::action(Leader, Terminal);
        if constexpr (cell == accept_cell) {
            CONSTLR_DIRECT_JUMP(reading::template stop<pause::accepted>);
        } else if constexpr (cell < tables::first_shift) {
            // An empty rule may find the stack full, and that error needs a place.
            if constexpr (tables::has_empty_rules) input.reader.token() = position;
            CONSTLR_DIRECT_JUMP(enter<tables::after_reduce(cell)>);
        } else if constexpr ((plan.moves[Leader].varying >> Terminal & 1U) != 0) {
            state = tables::action(state, Terminal);
            CONSTLR_DIRECT_JUMP(reading::after_shift);
        } else {
            state = cell;
            if constexpr (marked.at[cell]) machine.set_mark(top, state);
            CONSTLR_DIRECT_JUMP(enter<plan.moves[cell].leader>);
        }
    }

    /// `State` is `state` where that is a constant, and else 0.
    template <std::size_t Move, std::size_t State>
    CONSTLR_INLINE static pause reduce(CONSTLR_DIRECT_REGISTERS) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        if constexpr (rule.length == 0) machine.begin_empty(top, state);
        auto* const first = top - rule.length;
        if (!reducing_for<grammar_class, rule.signature>::apply(
                machine, first, top, machine.announce(Move, first, top))) [[unlikely]]
            return machine.suspend(pause::action_failed, input, position, top, state, unread);
        top = first + 1;
        if constexpr (rule.length == 0 && State != 0) {
            state = tables::go_to(State, rule.left);
            CONSTLR_DIRECT_JUMP(enter<plan.moves[tables::go_to(State, rule.left)].leader>);
        } else {
            CONSTLR_DIRECT_JUMP(go_to<rule.left, 0>);
        }
    }

    template <int Nonterminal, int Index>
    CONSTLR_INLINE static pause go_to(CONSTLR_DIRECT_REGISTERS) {
        constexpr auto branch = goto_column<tables, Nonterminal>.at[Index];
        if constexpr (Index + 1 < goto_column<tables, Nonterminal>.count) {
            if (!takes_goto<tables, Nonterminal, Index>(top[-1].state))
                CONSTLR_DIRECT_JUMP(go_to<Nonterminal, Index + 1>);
        }
        state = branch.move;
        CONSTLR_DIRECT_JUMP(enter<plan.moves[branch.move].leader>);
    }

    template <class Offsets>
    struct functions;

    template <std::size_t... Offsets>
    struct functions<std::index_sequence<Offsets...>> {
        static constexpr function at[] = {&enter<plan.moves[tables::first_shift + Offsets].leader>...};
    };

    CONSTLR_INLINE static function code_of(std::size_t move) {
        using offsets = std::make_index_sequence<tables::largest_move - tables::first_shift>;
        return functions<offsets>::at[move - tables::first_shift];
    }
};

} // namespace constlr::detail
