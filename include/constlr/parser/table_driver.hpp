// The driver that looks its moves up in a table: Aho et al., Algorithm 4.44.
#pragma once

#include <constlr/parser/machine.hpp>
#include <constlr/support/dispatch.hpp>
#include <constlr/support/latency.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

/// With more, each action is a function. The time to optimise one function grows faster than its size, and a
/// call through a table costs no more than a jump through one.
inline constexpr int most_inlined_signatures = 32;

/// For each reduction, a pointer to its action. A function in between would take as long to compile as that.
template <class Machine, class Signatures = std::make_integer_sequence<int, Machine::semantics::signatures>>
struct action_functions;

template <class Machine, int... Signatures>
struct action_functions<Machine, std::integer_sequence<int, Signatures...>> {
    using tables = typename Machine::tables;
    using entry = typename Machine::entry;
    using function = bool (*)(Machine&, std::size_t, entry*, entry*, span);

    static constexpr constant_array<function, tables::reduction_count> list() {
        const function of_signature[] = {
            &Machine::semantics::template action<Signatures>::template apply<Machine, entry>...};
        const auto& reductions = tables::table().reductions;
        constant_array<function, tables::reduction_count> made{};
        for (int index = 0; index < tables::reduction_count; ++index)
            made.at[index] = of_signature[reductions[index].signature];
        return made;
    }

    static constexpr constant_array<function, tables::reduction_count> of_move = list();
};

/// `Tuned` spends code and compile time on speed.
template <class Machine, token_source<Machine> Input, bool Tuned>
class table_driver {
    using tables = typename Machine::tables;
    using entry = typename Machine::entry;
    using semantics = typename Machine::semantics;

    /// Where nobody can tell the difference, it is quicker to read a token after every shift.
    static constexpr bool lazy = Input::lazy || Machine::falls_back;
    static constexpr scanning how = Tuned ? scanning::inlined : scanning::by_tables;

public:
    static constexpr pause run(Machine& machine, Input& input) {
        entry* top = machine.entries.top;
        auto position = input.position;
        std::size_t lookahead = machine.lookahead;
        std::size_t move = machine.move;
        std::size_t state = move;

        for (;; lookahead = Machine::unread) {
            if (!lazy && lookahead == Machine::unread)
                lookahead = machine.template read<how>(input, position, top, move);
            for (;; move = tables::after_reduce(move)) {
                while (move < tables::first_state) {
                    const reduced next = reduce(move, machine, top, state);
                    top = next.top;
                    move = next.move;
                    if (move >= tables::first_state) break;
                    if (Machine::reductions_can_fail && move < first_reduce) [[unlikely]] {
                        const pause why = move == no_room ? pause::stack_full : pause::action_failed;
                        return machine.suspend(why, input, position, top, state, lookahead);
                    }
                }
                state = move;
                if (lazy && lookahead == Machine::unread && tables::needs_token(state)) {
                    lookahead = machine.template read<how>(input, position, top, state);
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
            if (const pause why = machine.shift(input, position, top, state, lookahead); why != pause::none)
                [[unlikely]]
                return machine.suspend(why, input, position, top, state, lookahead);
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

    /// The parser after a reduction and its GOTO. It is returned in two registers.
    struct reduced {
        /// If the reduction has failed, one of the two numbers below, which are no moves.
        std::size_t move;
        entry* top;
    };
    static constexpr std::size_t failed_action = 0;
    static constexpr std::size_t no_room = 1;

    static constexpr int signatures = semantics::signatures;
    static constexpr bool calls_actions = signatures > most_inlined_signatures;

    template <class Action>
    CONSTLR_INLINE static constexpr reduced reduce_and_go_to(Machine& machine, entry* top, std::size_t state,
                                                             std::size_t move, std::size_t length,
                                                             std::size_t left) {
        // GOTO comes first, so that its loads go on while the processor recovers from mispredicting the
        // action.
        const std::size_t next = settled(
            tables::go_to(tables::has_empty_rules && length == 0 ? state : (top - length)->state, left));
        const pause why = machine.template reduce<Action>(top, state, move, length);
        if (why != pause::none) [[unlikely]]
            return {why == pause::stack_full ? no_room : failed_action, top};
        return {next, top};
    }

    /// A case for each reduction, in which its length and left side are constants. Once the jump to it is
    /// predicted, the look-up of the next state does not wait for that of the move.
    struct by_move {
        template <std::size_t Move>
        CONSTLR_INLINE static constexpr reduced at(Machine& machine, entry* top, std::size_t state) {
            constexpr packed_reduction rule = tables::reduction_of(Move);
            if constexpr (rule.used) {
                return reduce_and_go_to<typename semantics::template action<rule.signature>>(
                    machine, top, state, Move, rule.length, rule.left);
            } else {
                return {failed_action, top};
            }
        }
    };

    /// The action of any reduction, by a case for each signature: a large grammar has far fewer of those.
    struct by_signature {
        template <std::size_t Signature>
        CONSTLR_INLINE static constexpr bool at(Machine& machine, std::size_t move, entry* first, entry* top,
                                                span where) {
            return semantics::template action<Signature>::apply(machine, move, first, top, where);
        }

        CONSTLR_INLINE static constexpr bool apply(Machine& machine, std::size_t move, entry* first,
                                                   entry* top, span where) {
            if constexpr (calls_actions) {
                return action_functions<Machine>::of_move.at[move - tables::first_shift](machine, move, first,
                                                                                         top, where);
            } else {
                const auto& signature_of =
                    tables::template each_reduction<narrowest<signatures>, &packed_reduction::signature>;
                return detail::dispatch<by_signature, 0, signatures>(
                    signature_of.at[move - tables::first_shift], machine, move, first, top, where);
            }
        }
    };

    CONSTLR_INLINE static constexpr reduced reduce(std::size_t move, Machine& machine, entry* top,
                                                   std::size_t state) {
        if constexpr (tables::dense && Tuned) {
            return detail::dispatch<by_move, tables::first_shift, tables::first_state, calls_actions>(
                move, machine, top, state);
        } else {
            return reduce_and_go_to<by_signature>(machine, top, state, move, tables::length_of(move),
                                                  tables::left_of(move));
        }
    }
};

} // namespace constlr::detail
