// The driver that looks its moves up in a table: Aho et al., Algorithm 4.44.
#pragma once

#include <constlr/machine/reduction_switch.hpp>

#include <cstddef>

namespace constlr::detail {

template <class Machine, token_source<Machine> Source, scanning How>
constexpr pause run_table_driver(Machine& machine, Source& source) {
    using tables = typename Machine::tables;
    auto* top = machine.entries.top;
    auto position = source.position;
    std::size_t lookahead = machine.lookahead;
    std::size_t move = machine.move;
    std::size_t state = move;
    pause why = pause::none;
    for (;; lookahead = no_token) {
        // Where nobody can tell the difference, it is quicker to read a token after every shift.
        if (!Source::lazy && lookahead == no_token)
            lookahead = machine.template read<How>(source, position, top, move);
        for (;; move += tables::first_state - tables::first_shift) {
            while (move < tables::first_state) {
                machine.begin_reduction(top);
                if (const pause failed = reduction_switch<Machine>::run(machine, top, state, move);
                    failed != pause::none) [[unlikely]]
                    return machine.suspend(failed, source, position, top,
                                           failed == pause::stack_full ? state : move, lookahead);
            }

            state = move;
            if ((Source::lazy || Source::partial) && lookahead == no_token) {
                if (!tables::needs_token(state)) {
                    move = tables::action(state, tables::terminal_count);
                    continue;
                }
                if constexpr (Source::lazy)
                    lookahead = machine.template read<How>(source, position, top, state);
                if (Source::partial && lookahead == no_token) [[unlikely]] {
                    machine.take_checkpoint(top, state);
                    why = pause::drained;
                    break;
                }
            }
            move = tables::action(state, lookahead);
            if (move >= tables::first_shift) [[likely]] {
                why = machine.shift(source, position, top, state, lookahead);
                break;
            }
            if (move < first_reduce || !source.allows_reduction(machine, top, state, move, lookahead))
                [[unlikely]] {
                why = move == accept_cell ? pause::accepted : pause::rejected;
                break;
            }
        }
        if (why != pause::none) [[unlikely]]
            return machine.suspend(why, source, position, top, state, lookahead);
    }
}

} // namespace constlr::detail
