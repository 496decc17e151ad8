// The driver for integer arithmetic whose tokens can all be told by their first byte.
//
// With a function for each state, every operator costs a wrong guess when it is shifted, and often another
// when GOTO returns to it. Here all states are one loop, in which the operator is data: a byte picks a column
// of steps, and the action is selected. What remains to be guessed is whether to shift or to reduce.
#pragma once

#include <constlr/parser/direct_reading.hpp>
#include <constlr/parser/integer_operators.hpp>
#include <constlr/parser/operator_steps.hpp>
#include <constlr/parser/reduction_cases.hpp>
#include <constlr/support/dispatch.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

template <class Machine, class Input>
class operator_driver {
public:
    CONSTLR_INLINE static pause run(Machine& machine, Input& input) { return reading::run(machine, input); }

private:
    using reading = direct_reading<Machine, Input, operator_driver>;
    using tables = typename Machine::tables;
    using tokens = typename reading::tokens;
    using plan_type = operator_steps<Machine, reading>;
    using reduced = typename reduction_cases<Machine>::reduced;
    friend reading;

    static constexpr plan_type plan{};
    static constexpr std::size_t operator_count = operators_of<Machine>.operator_count;

    static constexpr bool leaves_tokens_open = plan.leaves_tokens_open;
    static constexpr bool has_marks = true;
    CONSTLR_INLINE static bool is_marked(std::size_t /*move*/) { return true; }
    CONSTLR_INLINE static typename reading::function code_of(std::size_t /*move*/) { return &loop; }

    CONSTLR_JUMP_TARGET static pause loop(CONSTLR_DIRECT_REGISTERS) {
        if (machine.guard.exceeded()) [[unlikely]]
            CONSTLR_DIRECT_JUMP(reading::template stop<pause::yielded>);
        const char* const end = input.reader.end();
        for (; top <= machine.entries.limit; machine.set_mark(top, state)) [[likely]] {
            // A pass takes the integer if one comes, and then one more token. Steps are `settled`, or clang
            // would keep each in two registers of different widths.
            bool has_byte = tokens::find_byte(position, end);
            if constexpr (reading::integer != reading::no_terminal) {
                if (has_byte && tokens::template begins<column_set{1} << reading::integer>(*position) &&
                    plan.after_integer[state] != 0) [[likely]] {
                    const std::size_t next = plan.after_integer[state];
                    if (!reading::template push_short_integer<true>(machine, input, top, position, state,
                                                                    end)) [[unlikely]]
                        CONSTLR_DIRECT_JUMP(reading::template shift_integer<>);
                    state = next;
                    machine.set_mark(top, state);
                    if (top > machine.entries.limit) [[unlikely]]
                        break;
                    has_byte = tokens::find_byte(position, end);
                }
            }

            const std::uint8_t* column = plan.steps;
            std::size_t step = 0;
            if (has_byte) [[likely]] {
                column += plan.columns[static_cast<unsigned char>(*position)];
                step = settled<std::size_t>(column[state]);
            } else {
                // The first column is that of the end of input.
                const bool is_held = machine.lookahead != Machine::unread;
                if (is_held || Input::partial) column += plan_type::unknown;
                step = is_held ? step_on_held(machine.lookahead, state) : column[state];
            }
            for (; step < tables::first_shift; step = settled<std::size_t>(column[state])) {
                if (step < operator_count) [[likely]] {
                    state = integer_operators<Machine>::reduce(step, machine, top);
                } else if (step < plan_type::scan) {
                    const reduced next = reduce_other(step, machine, top, state);
                    if (reductions_can_fail<Machine> && next.move <= failed_for_room) [[unlikely]] {
                        if (next.move == failed_in_action)
                            return machine.suspend(pause::action_failed, input, position, top, state,
                                                   Machine::unread);
                        if (machine.lookahead == Machine::unread) input.reader.token() = position;
                        CONSTLR_DIRECT_JUMP(reading::template stop<pause::stack_full>);
                    }
                    top = next.top;
                    state = next.move;
                } else if (step == plan_type::accept) {
                    CONSTLR_DIRECT_JUMP(reading::template stop<pause::accepted>);
                } else {
                    CONSTLR_DIRECT_JUMP(leave);
                }
            }
            input.reader.token() = position++;
            machine.begin_shift(input, position, top++, state);
            state = step;
        }
        CONSTLR_DIRECT_JUMP(reading::template stop<pause::yielded>);
    }

    /// Only the one reduction is made on a token that the scanner has read. Then it is looked at again.
    CONSTLR_INLINE static std::size_t step_on_held(std::size_t terminal, std::size_t move) {
        if (move < tables::first_state) return plan.steps[move];
        const std::size_t cell = tables::action(move, terminal);
        return cell >= first_reduce && cell < tables::first_shift ? plan.step_of[cell] : plan_type::scan;
    }

    /// For the steps `scan` and `read`.
    CONSTLR_INLINE static pause leave(CONSTLR_DIRECT_REGISTERS) {
        if (position == input.reader.end()) CONSTLR_DIRECT_JUMP(reading::read_any);
        const std::size_t column = plan.columns[static_cast<unsigned char>(*position)];
        if (plan.steps[column + state] == plan_type::read) {
            input.reader.token() = position;
            CONSTLR_DIRECT_JUMP(reading::reader_of(column / plan_type::column_size));
        }
        CONSTLR_DIRECT_JUMP(reading::pass_blanks);
    }

    /// `dispatch` needs a case, and a grammar may have none.
    CONSTLR_INLINE static reduced reduce_other([[maybe_unused]] std::size_t step,
                                               [[maybe_unused]] Machine& machine,
                                               typename Machine::entry* top, std::size_t state) {
        if constexpr (operator_count < plan_type::scan) {
            return detail::dispatch<other_reductions, operator_count, plan_type::scan>(step, machine, top,
                                                                                       state);
        } else {
            return {state, top};
        }
    }

    struct other_reductions {
        template <std::size_t Step>
        CONSTLR_INLINE static reduced at(Machine& machine, typename Machine::entry* top, std::size_t state) {
            return reduction_cases<Machine>::template at<operators_of<Machine>.moves[Step]>(machine, top,
                                                                                            state);
        }
    };
};

} // namespace constlr::detail
