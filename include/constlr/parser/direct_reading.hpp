// What the drivers that read text directly share: all that they do with a token, but for the tests of its
// first byte. Each piece is jumped to, and jumps on to the code of the next state.
//
// A token that the scanner has read, and that is not shifted at once, is held in `machine.lookahead` and ends
// at `input.position`. Meanwhile `position` is the end of the text, which every state tests for anyway.
#pragma once

#include <constlr/parser/input/converting.hpp>
#include <constlr/parser/input/text_reader.hpp>
#include <constlr/parser/machine.hpp>
#include <constlr/parser/tail_call.hpp>
#include <constlr/scanner/direct_tokens.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>
#include <utility>

// `state` is the state that is entered, or that in which a reduction begins.
#define CONSTLR_DIRECT_REGISTERS                                                                             \
    Machine &machine, Input &input, typename Machine::entry *top, const char *position, std::size_t state
#define CONSTLR_DIRECT_JUMP(...) CONSTLR_TAIL_CALL return __VA_ARGS__(machine, input, top, position, state)

namespace constlr::detail {

/// A bit for each column of ACTION.
using column_set = std::uint32_t;

/// `States` is the driver. It has the `code_of` a move, and says whether a shift sets the mark (`has_marks`,
/// `is_marked`) and whether valid text can come to `read_any` often (`leaves_tokens_open`). If it cannot, the
/// quick scanner need not be compiled.
template <class Machine, class Input, class States>
class direct_reading {
    using tables = typename Machine::tables;
    using grammar_class = typename Machine::grammar_class;
    static constexpr std::size_t unread = Machine::unread;

    template <int Terminal>
    using converter_for = converter<grammar_class, converter_of<grammar_class>.at[Terminal]>;

public:
    using tokens = direct_tokens<dfa_plan<grammar_class>>;
    using function = pause (*)(CONSTLR_DIRECT_REGISTERS);
    static constexpr int no_terminal = tables::terminal_count;

    /// The terminals that a first byte gives away, and those of them that can have more bytes.
    static constexpr column_set direct = tokens::given_away(no_terminal, false);
    static constexpr column_set longer = tokens::given_away(no_terminal, true);
    /// Those whose first byte is reason enough for a default reduction. A push parser must not act on a token
    /// that has not all come.
    static constexpr column_set foreseen = Input::partial ? direct & ~longer : direct;

    CONSTLR_NOINLINE static pause run(Machine& machine, Input& input) {
        machine.guard.arm();
        const char* position = input.position;
        if (machine.lookahead != unread) [[unlikely]]
            position = branched(input.reader.end());
        return States::code_of(machine.move)(machine, input, machine.entries.top, position, machine.move);
    }

    CONSTLR_INLINE static pause after_shift(CONSTLR_DIRECT_REGISTERS) {
        if constexpr (States::has_marks) machine.set_mark(top, state);
        CONSTLR_DIRECT_JUMP(States::code_of(state));
    }

    /// A copy for each state would be no faster.
    CONSTLR_JUMP_TARGET static pause pass_blanks(CONSTLR_DIRECT_REGISTERS) {
        if (tokens::pass_blanks(position, input.reader.end())) [[likely]]
            CONSTLR_DIRECT_JUMP(States::code_of(state));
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
        } else if constexpr (States::leaves_tokens_open) {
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
                const function shift = by_terminal<>::shifters[terminal];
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
        CONSTLR_DIRECT_JUMP(States::code_of(tables::after_reduce(cell)));
    }

    /// Shifts `machine.lookahead`, which ends at `position`.
    template <std::size_t Converter>
    CONSTLR_JUMP_TARGET static pause shift_value(CONSTLR_DIRECT_REGISTERS) {
        const std::size_t terminal = machine.lookahead;
        machine.begin_value(top, state);
        machine.expose(top);
        if (!Input::conversions::template at<Converter>(machine, input.reader, position, *top)) [[unlikely]]
            return end_at(pause::conversion_failed, machine, input, top, position, state);
        machine.end_shift(input, position, top++, state);
        machine.lookahead = unread;
        state = tables::action(state, terminal);
        CONSTLR_DIRECT_JUMP(after_shift);
    }

    /// Returns from the chain. No token is read for that, unless an empty rule has found the stack full.
    template <pause Why>
    CONSTLR_NOINLINE static pause stop(CONSTLR_DIRECT_REGISTERS) {
        const pause why = Why == pause::yielded && top > machine.entries.limit ? pause::stack_full : Why;
        machine.entries.top = top;
        machine.move = state;
        if (machine.lookahead != unread) return why;
        if constexpr (tables::has_empty_rules && !Input::partial && Why != pause::accepted) {
            // An empty rule has noted only where its token starts, and the error is to show all of it.
            if (why == pause::stack_full && input.reader.token() == position)
                machine.lookahead = input.reader.next_by_tables(position);
        }
        input.position = position;
        return why;
    }

private:
    /// Returns from the chain at `machine.lookahead`, which ends at `position`.
    CONSTLR_INLINE static pause end_at(pause why, CONSTLR_DIRECT_REGISTERS) {
        if (!States::is_marked(state)) machine.set_mark(top, state);
        return machine.suspend(why, input, position, top, state, machine.lookahead);
    }

    /// Null for a terminal without a value.
    template <int Terminal>
    static consteval function shifter() {
        if constexpr (converter_of<grammar_class>.at[Terminal] == 0) {
            return nullptr;
        } else {
            return &shift_value<converter_of<grammar_class>.at[Terminal]>;
        }
    }

    template <class Terminals = std::make_integer_sequence<int, no_terminal>>
    struct by_terminal;

    template <int... Terminals>
    struct by_terminal<std::integer_sequence<int, Terminals...>> {
        static constexpr function shifters[] = {shifter<Terminals>()...};
    };
};

} // namespace constlr::detail
