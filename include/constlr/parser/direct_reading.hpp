// How the code driver reads text. A state tests the next byte against the tokens that it expects, as a
// hand-written parser would, and the scanner is called only for what that leaves open.
//
// Taken branches are what such a parser spends its time on, and a call would make each state save its
// registers. So a state is one straight line of tests, and all else is a jump. The readers that the states
// share find the state in `machine.move`.
#pragma once

#include <constlr/lexer/direct_tokens.hpp>
#include <constlr/parser/converting.hpp>
#include <constlr/parser/machine.hpp>
#include <constlr/parser/tail_call.hpp>
#include <constlr/parser/text_reader.hpp>

#include <cstddef>
#include <utility>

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

/// `Driver` is the `code_driver`.
template <class Driver, class Machine, class Input>
class direct_reading {
    using tables = typename Machine::tables;
    using grammar_class = typename Machine::grammar_class;
    using tokens = direct_tokens<dfa_plan<grammar_class>>;
    using function = typename Driver::function;

public:
    /// Reads the next token in a state, and acts on it.
    template <std::size_t State>
    CONSTLR_INLINE static pause start(CONSTLR_REGISTERS) {
        const char* const end = input.reader.end();
        if (position == end || (tokens::pass_space(position) && position == end)) [[unlikely]] {
            constexpr std::size_t cell = tables::action(State, end_of_input);
            if constexpr (Input::partial || cell == error_cell) {
                machine.move = State;
                CONSTLR_JUMP(read_any);
            } else {
                input.reader.token() = position;
                lookahead = end_of_input;
                CONSTLR_JUMP(Driver::template act<State, false, cell, end_of_input>);
            }
        }
        CONSTLR_JUMP(test<State, next_expected(State, error_terminal)>);
    }

private:
    static constexpr int no_terminal = tables::terminal_count;

    /// The next terminal after that one for which the state has a test, or `no_terminal`.
    static constexpr int next_expected(std::size_t state, int terminal) {
        while (++terminal != no_terminal) {
            const std::size_t cell = tables::action(state, static_cast<std::size_t>(terminal));
            if (cell == tables::action(state, no_terminal)) continue;
            const token_form form = tokens::form_of(terminal);
            if (form == token_form::one_byte || (form == token_form::longer && cell >= tables::first_shift))
                break;
        }
        return terminal;
    }

    template <std::size_t State, int Terminal>
    CONSTLR_INLINE static pause test(CONSTLR_REGISTERS) {
        constexpr std::size_t cell = tables::action(State, Terminal);
        if constexpr (Terminal == no_terminal) {
            if constexpr (cell != error_cell) {
                if (const std::size_t whole = tokens::whole_token(*position); whole < no_terminal)
                    [[likely]] {
                    input.reader.token() = position++;
                    lookahead = whole;
                    CONSTLR_JUMP(Driver::template act<State, false, cell, Machine::unread>);
                }
            }
            lookahead = State;
            CONSTLR_JUMP(pass_blanks);
        } else {
            if (!tokens::template begins<Terminal>(*position))
                CONSTLR_JUMP(test<State, next_expected(State, Terminal)>);
            if constexpr (tokens::form_of(Terminal) == token_form::one_byte) {
                input.reader.token() = position++;
                lookahead = Terminal;
                CONSTLR_JUMP(Driver::template act<State, false, cell, Terminal>);
            } else {
                if constexpr (is_plain_integer<Terminal>()) {
                    if (shift_few_digits<Terminal>(machine, input, top, position, State)) [[likely]] {
                        lookahead = Terminal;
                        CONSTLR_JUMP(Driver::template enter<cell, false>);
                    }
                }
                machine.move = State;
                CONSTLR_JUMP(read<Terminal>);
            }
        }
    }

    template <int Terminal>
    using converter_for = converter<grammar_class, converter_of<grammar_class>.at[Terminal]>;

    /// Whether a terminal is `[0-9]+`, and the library converts it to a type that holds any three digits.
    template <int Terminal>
    static constexpr bool is_plain_integer() {
        if constexpr (reads_digit_words && converter_of<grammar_class>.at[Terminal] != 0 &&
                      tokens::is_digits(Terminal)) {
            using from = converter_for<Terminal>;
            return from::template reads_number<std::string_view> && sizeof(typename from::value) > 1;
        } else {
            return false;
        }
    }

    template <int Terminal>
    CONSTLR_INLINE static bool shift_few_digits(Machine& machine, Input& input, typename Machine::entry*& top,
                                                const char*& position, std::size_t state) {
        using from = converter_for<Terminal>;
        input.reader.token() = position;
        std::uint32_t value = 0;
        if (input.reader.end() - position < 4 || !take_few_digits(position, value)) [[unlikely]]
            return false;
        machine.begin_shift(input, position, top, state);
        top++->template emplace<from::binding.type>(static_cast<typename from::value>(value));
        return true;
    }

    /// The state comes in `lookahead`. A copy for each state would be no faster, and slow to compile.
    CONSTLR_JUMP_TARGET static pause pass_blanks(CONSTLR_REGISTERS) {
        if (tokens::pass_blanks(position, input.reader.end())) [[likely]]
            CONSTLR_JUMP(before_token(lookahead));
        machine.move = lookahead;
        CONSTLR_JUMP(read_any);
    }

    /// Reads and shifts a token whose first byte is at `position`.
    template <int Terminal>
    CONSTLR_JUMP_TARGET static pause read(CONSTLR_REGISTERS) {
        if (input.reader.has_doomed_runs()) [[unlikely]]
            CONSTLR_JUMP(read_any);
        const match found = tokens::template reader<Terminal>::run(position, input.reader.end());
        if (found.outcome != Terminal || (Input::partial && found.end == input.reader.end())) [[unlikely]]
            CONSTLR_JUMP(read_any);
        input.reader.token() = position;
        position = found.end;
        lookahead = Terminal;
        CONSTLR_JUMP(shift);
    }

    /// Whether valid text can come to `read_any` often. If not, the quick scanner need not be compiled. A
    /// longer token is read by it where it causes a reduction, and a GOTO then leads to its shift.
    static constexpr bool leaves_tokens_open() {
        if (!tokens::covers_all(no_terminal)) return true;
        const auto& table = tables::table();
        for (int index = 0; index < table.gotos.size; ++index) {
            const auto move = static_cast<std::size_t>(table.gotos.cells[index].value);
            for (int terminal = 0; move >= tables::first_state && terminal < no_terminal; ++terminal)
                if (tables::action(move, static_cast<std::size_t>(terminal)) >= tables::first_shift &&
                    tokens::form_of(terminal) == token_form::longer)
                    return true;
        }
        return false;
    }

    CONSTLR_NOINLINE static pause read_any(CONSTLR_REGISTERS) {
        machine.expose(top);
        if constexpr (leaves_tokens_open()) {
            lookahead = input.template read<true>(machine, position);
        } else {
            lookahead = input.reader.next_by_tables(position);
        }
        if (Input::partial && lookahead == Machine::missing) [[unlikely]]
            return machine.suspend(pause::drained, input, position, top, machine.move, Machine::unread);
        if (tables::action(machine.move, lookahead) >= tables::first_shift) CONSTLR_JUMP(shift);
        machine.set_mark(top, machine.move);
        CONSTLR_JUMP(after_token(machine.move));
    }

    CONSTLR_INLINE static pause shift(CONSTLR_REGISTERS) {
        const std::size_t state = machine.move;
        machine.begin_shift(input, position, top, state);
        machine.expose(top);
        if (!input.template take_value<true>(machine, position, lookahead, *top)) [[unlikely]]
            CONSTLR_JUMP(Driver::template stop<pause::conversion_failed, false>);
        ++top;
        CONSTLR_JUMP(before_token(tables::action(state, lookahead)));
    }

    /// Whether a state reads a token, and on some accepts or reduces.
    static constexpr bool acts_without_shift(std::size_t state) {
        for (std::size_t terminal = 0; tables::reads(state) && terminal <= no_terminal; ++terminal) {
            const std::size_t cell = tables::action(state, terminal);
            if (cell >= accept_cell && cell < tables::first_shift) return true;
        }
        return false;
    }

    /// By move: whether it follows a shift.
    static constexpr auto follows_shift = [] {
        constant_array<bool, tables::largest_move> found{};
        for (std::size_t state = tables::first_state; state < tables::largest_move; ++state) {
            for (std::size_t terminal = 0; terminal < no_terminal; ++terminal)
                found.at[tables::action(state, terminal)] = true;
        }
        return found;
    }();

    // Only the functions that can be wanted are named, since each takes time to compile.
    template <std::size_t Move, bool Read>
    static constexpr function continuation() {
        if constexpr (Read ? acts_without_shift(Move)
                           : Move >= tables::first_state || follows_shift.at[Move]) {
            return &Driver::template enter<Move, Read>;
        } else {
            return &Driver::template stop<pause::rejected, true>;
        }
    }

    template <bool Read, std::size_t First, std::size_t... Offsets>
    CONSTLR_INLINE static function look_up(std::size_t move, std::index_sequence<Offsets...> /*offsets*/) {
        static constexpr function all[] = {continuation<First + Offsets, Read>()...};
        return all[move - First];
    }

    CONSTLR_INLINE static function before_token(std::size_t move) {
        return look_up<false, tables::first_shift>(
            move, std::make_index_sequence<tables::largest_move - tables::first_shift>{});
    }

    /// For a state that does not shift the token.
    CONSTLR_INLINE static function after_token(std::size_t state) {
        return look_up<true, tables::first_state>(state, std::make_index_sequence<tables::state_count>{});
    }
};

} // namespace constlr::detail
