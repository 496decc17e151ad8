// The driver that reads text as a hand-written parser would. A state tests the next byte against the tokens
// that it expects, and the scanner is called only for what that leaves open.
//
// Taken branches are what such a parser spends its time on, and a call would make each state save its
// registers. So a state is one straight line of tests, and all else is a jump. Each function takes time to
// compile, so states that make the same tests share one, and there is no second one for a state whose token
// has been read: a reduction leaves the byte for the next state to test again. A token that the scanner has
// read is held in `machine.lookahead` instead, and ends at `input.position`. Meanwhile `position` is the
// end of the text, which every state tests for anyway.
#pragma once

#include <constlr/parser/branches.hpp>
#include <constlr/parser/converting.hpp>
#include <constlr/parser/direct_plan.hpp>
#include <constlr/parser/machine.hpp>
#include <constlr/parser/tail_call.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

// `state` is the state that is entered, or that in which a reduction begins.
#define CONSTLR_DIRECT_REGISTERS                                                                             \
    Machine &machine, Input &input, typename Machine::entry *top, const char *position, std::size_t state
#define CONSTLR_DIRECT_JUMP(...) CONSTLR_TAIL_CALL return __VA_ARGS__(machine, input, top, position, state)

namespace constlr::detail {

template <class Machine, class Input>
class direct_driver {
public:
    CONSTLR_NOINLINE static pause run(Machine& machine, Input& input) {
        machine.guard.arm();
        const char* const position = machine.lookahead == unread ? input.position : input.reader.end();
        return code_of(machine.move)(machine, input, machine.entries.top, position, machine.move);
    }

private:
    using tables = typename Machine::tables;
    using grammar_class = typename Machine::grammar_class;
    using tokens = direct_tokens<dfa_plan<grammar_class>>;
    using function = pause (*)(CONSTLR_DIRECT_REGISTERS);

    static constexpr std::size_t unread = Machine::unread;
    static constexpr int no_terminal = tables::terminal_count;
    static constexpr direct_plan<tables, tokens> plan{};
    static constexpr auto marked = plan.marked;
    static constexpr bool has_marks = plan.reducing != 0;

    /// The tokens whose first byte is reason enough for a default reduction. A push parser must not act on
    /// a token that has not all come.
    static constexpr column_set foreseen = Input::partial ? plan.direct & ~plan.longer : plan.direct;

    /// Whether valid text can come to `read_any` often. If not, the quick scanner need not be compiled.
    static constexpr bool leaves_tokens_open =
        !tokens::covers_all(no_terminal) || (plan.longer & plan.shifted_after_goto &
                                             (plan.reducing_by_exception | (plan.reducing & ~foreseen))) != 0;

    template <std::size_t Move>
    CONSTLR_JUMP_TARGET static pause enter(CONSTLR_DIRECT_REGISTERS) {
        // A state pushes at most one entry, so it is enough to check afterwards. Every cycle has such a
        // check.
        if constexpr (Move >= tables::first_state || plan.moves[Move].follows_goto) {
            if ((Move >= tables::first_state && top > machine.entries.limit) || machine.guard.exceeded())
                [[unlikely]] {
                if constexpr (Move < tables::first_state) state = Move;
                CONSTLR_DIRECT_JUMP(stop<pause::yielded>);
            }
        }
        if constexpr (Move < tables::first_state) {
            CONSTLR_DIRECT_JUMP(reduce<Move, 0>);
        } else if constexpr (!tables::reads(Move)) {
            CONSTLR_DIRECT_JUMP(reduce<tables::after_reduce(tables::action(Move, no_terminal)), Move>);
        } else {
            const char* const end = input.reader.end();
            if (position == end || (tokens::pass_space(position) && position == end)) [[unlikely]] {
                if constexpr (!Input::partial && tables::action(Move, end_of_input) != error_cell) {
                    if (machine.lookahead == unread) CONSTLR_DIRECT_JUMP(act<Move, end_of_input>);
                }
                CONSTLR_DIRECT_JUMP(read_any);
            }
            CONSTLR_DIRECT_JUMP(test<Move, plan.moves[Move].outline.exceptions & plan.direct>);
        }
    }

    /// Tests the next byte for each of the `Terminals`.
    template <std::size_t Leader, column_set Terminals>
    CONSTLR_INLINE static pause test(CONSTLR_DIRECT_REGISTERS) {
        if constexpr (Terminals == 0) {
            if constexpr (tables::action(Leader, no_terminal) != error_cell) {
                if (tokens::template begins<foreseen>(*position)) [[likely]]
                    CONSTLR_DIRECT_JUMP(act<Leader, no_terminal>);
            }
            CONSTLR_DIRECT_JUMP(pass_blanks);
        } else {
            constexpr int terminal = lowest_bit(Terminals);
            constexpr column_set bit = column_set{1} << terminal;
            constexpr std::size_t cell = tables::action(Leader, terminal);
            constexpr bool is_one_byte = (plan.longer & bit) == 0;
            if (!tokens::template begins<bit>(*position)) CONSTLR_DIRECT_JUMP(test<Leader, Terminals ^ bit>);

            if constexpr (cell == error_cell || (cell < tables::first_shift && !is_one_byte)) {
                CONSTLR_DIRECT_JUMP(read_any);
            } else if constexpr (cell < tables::first_shift) {
                CONSTLR_DIRECT_JUMP(act<Leader, terminal>);
            } else if constexpr (is_one_byte && converter_of<grammar_class>.at[terminal] == 0) {
                input.reader.token() = position++;
                machine.begin_shift(input, position, top++, state);
                CONSTLR_DIRECT_JUMP(act<Leader, terminal>);
            } else if constexpr (is_integer<terminal>()) {
                input.reader.token() = position;
                std::uint32_t value = 0;
                if (input.reader.end() - position < 4 || !take_few_digits(position, value)) [[unlikely]]
                    CONSTLR_DIRECT_JUMP(shift_integer<terminal>);
                machine.begin_shift(input, position, top, state);
                using from = converter_for<terminal>;
                top++->template emplace<from::binding.type>(static_cast<typename from::value>(value));
                CONSTLR_DIRECT_JUMP(act<Leader, terminal>);
            } else {
                CONSTLR_DIRECT_JUMP(read<terminal>);
            }
        }
    }

    /// Goes where ACTION says. If that is to shift, the token has been pushed.
    template <std::size_t Leader, int Terminal>
    CONSTLR_INLINE static pause act(CONSTLR_DIRECT_REGISTERS) {
        constexpr std::size_t cell = tables::action(Leader, Terminal);
        if constexpr (cell == accept_cell) {
            CONSTLR_DIRECT_JUMP(stop<pause::accepted>);
        } else if constexpr (cell < tables::first_shift) {
            // An empty rule may find the stack full, and that error needs a place.
            if constexpr (tables::has_empty_rules) input.reader.token() = position;
            CONSTLR_DIRECT_JUMP(enter<tables::after_reduce(cell)>);
        } else if constexpr ((plan.moves[Leader].varying >> Terminal & 1U) != 0) {
            state = tables::action(state, Terminal);
            CONSTLR_DIRECT_JUMP(after_shift);
        } else {
            state = cell;
            if constexpr (marked.at[cell]) machine.set_mark(top, state);
            CONSTLR_DIRECT_JUMP(enter<plan.moves[cell].leader>);
        }
    }

    CONSTLR_INLINE static pause after_shift(CONSTLR_DIRECT_REGISTERS) {
        if constexpr (has_marks) machine.set_mark(top, state);
        CONSTLR_DIRECT_JUMP(code_of(state));
    }

    /// A copy for each state would be no faster.
    CONSTLR_JUMP_TARGET static pause pass_blanks(CONSTLR_DIRECT_REGISTERS) {
        if (tokens::pass_blanks(position, input.reader.end())) [[likely]]
            CONSTLR_DIRECT_JUMP(code_of(state));
        CONSTLR_DIRECT_JUMP(read_any);
    }

    /// Reads and shifts a token whose first byte is at `position`.
    template <int Terminal>
    CONSTLR_JUMP_TARGET static pause read(CONSTLR_DIRECT_REGISTERS) {
        if (input.reader.has_doomed_runs()) [[unlikely]]
            CONSTLR_DIRECT_JUMP(read_any);
        const match found = tokens::template reader<Terminal>::run(position, input.reader.end());
        if (found.outcome != Terminal || (Input::partial && found.end == input.reader.end())) [[unlikely]]
            CONSTLR_DIRECT_JUMP(read_any);
        input.reader.token() = position;
        position = found.end;
        if constexpr (converter_of<grammar_class>.at[Terminal] != 0) {
            machine.lookahead = Terminal;
            CONSTLR_DIRECT_JUMP(shift_value<converter_of<grammar_class>.at[Terminal]>);
        } else {
            machine.begin_shift(input, position, top++, state);
            state = tables::action(state, Terminal);
            CONSTLR_DIRECT_JUMP(after_shift);
        }
    }

    /// Acts on the token that is held, or else on the one that the scanner reads.
    CONSTLR_NOINLINE static pause read_any(CONSTLR_DIRECT_REGISTERS) {
        std::size_t terminal = machine.lookahead;
        machine.expose(top);
        if (terminal != unread) {
            position = input.position;
        } else if constexpr (leaves_tokens_open) {
            terminal = input.template read<quick_use::in_place>(machine, position);
        } else {
            terminal = input.reader.next_by_tables(position);
        }
        if (Input::partial && terminal == Machine::missing) [[unlikely]]
            CONSTLR_DIRECT_JUMP(stop<pause::drained>);

        const std::size_t cell = tables::action(state, terminal);
        machine.lookahead = terminal;
        if (cell >= tables::first_shift) {
            if constexpr (1 < converter_count<grammar_class>) {
                const function shift = shifters<std::make_index_sequence<no_terminal>>::at[terminal];
                if (shift != nullptr) CONSTLR_DIRECT_JUMP(shift);
            }
            machine.lookahead = unread;
            machine.begin_shift(input, position, top++, state);
            state = cell;
            CONSTLR_DIRECT_JUMP(after_shift);
        }
        if (cell < first_reduce) [[unlikely]]
            return end_at(cell == accept_cell ? pause::accepted : pause::rejected, machine, input, top,
                          position, state);
        input.position = position;
        position = input.reader.end();
        CONSTLR_DIRECT_JUMP(code_of(tables::after_reduce(cell)));
    }

    /// Shifts `machine.lookahead`, which ends at `position`.
    template <std::size_t Converter>
    CONSTLR_JUMP_TARGET static pause shift_value(CONSTLR_DIRECT_REGISTERS) {
        const std::size_t terminal = machine.lookahead;
        machine.begin_shift(input, position, top, state);
        machine.expose(top);
        if (!Input::conversions::template at<Converter>(machine, input.reader, position, *top)) [[unlikely]]
            return end_at(pause::conversion_failed, machine, input, top, position, state);
        ++top;
        machine.lookahead = unread;
        state = tables::action(state, terminal);
        CONSTLR_DIRECT_JUMP(after_shift);
    }

    template <int Terminal>
    using converter_for = converter<grammar_class, converter_of<grammar_class>.at[Terminal]>;

    /// Whether a digit begins `[0-9]+`, and the library converts it to an integer that holds any three
    /// digits.
    template <int Terminal>
    static consteval bool is_integer() {
        if constexpr (reads_digit_words && converter_of<grammar_class>.at[Terminal] != 0) {
            using from = converter_for<Terminal>;
            return from::template reads_number<std::string_view> &&
                   std::is_integral_v<typename from::value> && sizeof(typename from::value) > 1 &&
                   tokens::is_digits(Terminal);
        } else {
            return false;
        }
    }

    /// Reads such a token from its start, and shifts it. No general conversion need then be compiled.
    template <int Terminal>
    CONSTLR_JUMP_TARGET static pause shift_integer(CONSTLR_DIRECT_REGISTERS) {
        typename converter_for<Terminal>::value value = 0;
        position = input.reader.token();
        const bool fits = take_integer(position, input.reader.end(), value);
        if (Input::partial && position == input.reader.end() && machine.lookahead == unread) [[unlikely]] {
            position = input.reader.token();
            CONSTLR_DIRECT_JUMP(read_any);
        }
        machine.begin_shift(input, position, top, state);
        if (!fits) [[unlikely]] {
            machine.reason.reset();
            machine.lookahead = Terminal;
            return end_at(pause::conversion_failed, machine, input, top, position, state);
        }
        top++->template emplace<converter_for<Terminal>::binding.type>(value);
        machine.lookahead = unread;
        state = tables::action(state, Terminal);
        CONSTLR_DIRECT_JUMP(after_shift);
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

    /// Returns from the chain, at no token in particular.
    template <pause Why>
    CONSTLR_NOINLINE static pause stop(CONSTLR_DIRECT_REGISTERS) {
        if (machine.lookahead == unread) input.position = position;
        machine.entries.top = top;
        machine.move = state;
        return Why == pause::yielded && top > machine.entries.limit ? pause::stack_full : Why;
    }

    /// Returns from the chain at `machine.lookahead`, which ends at `position`.
    CONSTLR_INLINE static pause end_at(pause why, CONSTLR_DIRECT_REGISTERS) {
        if (!has_marks || !marked.at[state]) machine.set_mark(top, state);
        return machine.suspend(why, input, position, top, state, machine.lookahead);
    }

    /// Null for a terminal without a value.
    template <int Terminal>
    static consteval function shifter() {
        if constexpr (converter_of<grammar_class>.at[Terminal] == 0) {
            return nullptr;
        } else if constexpr (is_integer<Terminal>() && tokens::is_only_digits(Terminal)) {
            return &shift_integer<Terminal>;
        } else {
            return &shift_value<converter_of<grammar_class>.at[Terminal]>;
        }
    }

    template <class Terminals>
    struct shifters;

    template <std::size_t... Terminals>
    struct shifters<std::index_sequence<Terminals...>> {
        static constexpr function at[] = {shifter<Terminals>()...};
    };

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
