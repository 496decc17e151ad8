// The driver that looks its moves up in a table.
#pragma once

#include <constlr/parser/machine.hpp>
#include <constlr/parser/reduction_cases.hpp>
#include <constlr/support/dispatch.hpp>

#include <cstddef>

namespace constlr::detail {

/// With more, each case of a reduction is a function. The time to optimise one function grows faster than
/// its size, and a call through a table costs no more than a jump through one.
inline constexpr int most_inlined_signatures = 64;

/// `Tuned` spends code and compile time on speed.
template <class Machine, class Input, bool Tuned>
class table_driver {
    using tables = typename Machine::tables;
    using entry = typename Machine::entry;
    using position_type = typename Input::position_type;
    using grammar_class = typename Machine::grammar_class;

    /// A lazy driver reads a token only when its move depends on it. Where nobody can tell, it is
    /// quicker to read one after every shift.
    static constexpr bool lazy = Input::lazy || Machine::falls_back;

    static constexpr quick_use scanning = Tuned ? quick_use::in_place : quick_use::never;

    /// Without actions the cases only save waiting for look-ups, and in text the scanner fills that time.
    static constexpr bool has_case_for_each_reduction =
        tables::dense && Tuned && (signature_count<grammar_class> > 1 || !Input::is_text);

    /// Then a rule that is not empty cannot fail either, and has a short way of its own.
    static constexpr bool only_pops =
        tables::dense && Tuned && !has_case_for_each_reduction && !Machine::spans;

    static constexpr bool calls_cases = signature_count<grammar_class> > most_inlined_signatures;

public:
    static constexpr pause run(Machine& machine, Input& input) {
        entry* top = machine.entries.top;
        position_type position = input.position;
        std::size_t lookahead = machine.lookahead;
        std::size_t move = machine.move;
        std::size_t state = move;

        for (;; lookahead = Machine::unread) {
            if (!lazy && lookahead == Machine::unread) {
                machine.expose(top);
                lookahead = input.template read<scanning>(machine, position);
            }
            for (;; move = tables::after_reduce(move)) {
                while (move < tables::first_state) {
                    if constexpr (only_pops) {
                        if (const std::size_t length = tables::length_of(move); length != 0) [[likely]] {
                            top -= length - 1;
                            move = tables::go_to(top[-1].state, tables::left_of(move));
                            continue;
                        }
                    }
                    move = reduce(move, machine, top, state);
                    if (move >= tables::first_state) break;
                    if (reductions_can_fail<Machine> && move <= failed_for_room) [[unlikely]] {
                        const pause why = move == failed_for_room ? pause::stack_full : pause::action_failed;
                        return machine.suspend(why, input, position, top, state, lookahead);
                    }
                }
                state = move;
                if (lazy && lookahead == Machine::unread && tables::needs_token(state)) {
                    machine.expose(top);
                    lookahead = machine.admit(input.template read<scanning>(machine, position), top, state);
                    if (Input::partial && lookahead == Machine::missing)
                        return machine.suspend(pause::drained, input, position, top, state, Machine::unread);
                }
                move = action(state, lazy && lookahead == Machine::unread ? Machine::invalid : lookahead);
                if (move >= tables::first_shift) [[likely]]
                    break;
                if (move < first_reduce) [[unlikely]] {
                    const pause why = move == accept_cell ? pause::accepted : pause::rejected;
                    return machine.suspend(why, input, position, top, state, lookahead);
                }
            }

            if (top == machine.entries.limit) [[unlikely]]
                return machine.suspend(pause::stack_full, input, position, top, state, lookahead);
            machine.begin_value(top, state);
            machine.expose(top);
            if (!input.template take_value<true>(machine, position, lookahead, *top)) [[unlikely]]
                return machine.suspend(pause::conversion_failed, input, position, top, state, lookahead);
            machine.end_shift(input, position, top, state);
            machine.set_mark(++top, move);
            input.consume(position);
        }
    }

private:
    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        if constexpr (tables::dense) {
            return tables::action(state, terminal);
        } else {
            // A branch, not a select: once it is predicted, the reduction does not wait for the cell.
            const std::size_t own = tables::own_action(state, terminal);
            return own != 0 ? own : settled<std::size_t>(tables::default_action(state));
        }
    }

    /// A case for each signature, of which a large grammar has far fewer than rules.
    struct by_signature {
        template <std::size_t Signature>
        CONSTLR_INLINE static constexpr bool at(Machine& machine, entry* first, entry* top, span where) {
            return reducing_for<grammar_class, Signature>::apply(machine, first, top, where);
        }
    };

    CONSTLR_INLINE static constexpr std::size_t reduce(std::size_t move, Machine& machine, entry*& top,
                                                       std::size_t state) {
        if constexpr (has_case_for_each_reduction) {
            const auto next = detail::dispatch<reduction_cases<Machine>, tables::first_shift,
                                               tables::first_state, calls_cases>(move, machine, top, state);
            top = next.top;
            return next.move;
        } else {
            constexpr int count = signature_count<grammar_class>;
            entry* first = top - tables::length_of(move);
            if (tables::has_empty_rules && first == top) [[unlikely]] {
                if (top == machine.entries.limit) [[unlikely]]
                    return failed_for_room;
                machine.begin_empty(top, state);
            }
            span where = machine.announce(move, first, top);
            const auto& signatures =
                tables::template each_reduction<narrowest<count>, &packed_reduction::signature>;
            if (!detail::dispatch<by_signature, 0, count, calls_cases>(
                    signatures.at[move - tables::first_shift], machine, first, top, where))
                return failed_in_action;
            top = first + 1;
            return tables::go_to(first->state, tables::left_of(move));
        }
    }
};

} // namespace constlr::detail
