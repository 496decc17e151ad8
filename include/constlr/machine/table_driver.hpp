// The driver that looks its moves up in a table: Aho et al., Algorithm 4.44.
#pragma once

#include <constlr/machine/reduction_switch.hpp>

#include <cstddef>

namespace constlr::detail {

/// The outer loop takes one token. The inner one makes the reductions that come before it, and shifts it.
template <class Machine, token_source<Machine> Source, scanning How>
CONSTLR_LARGE_FUNCTION constexpr pause run_table_driver(Machine& machine, Source& source) {
    using tables = typename Machine::tables;
    // A sink that is told of each read must not see one before the parser needs the token.
    constexpr bool lazy = Source::lazy || Machine::sink_type::follows_reads;
    auto* top = machine.entries.top;
    auto position = source.position;
    std::size_t lookahead = machine.lookahead;
    std::size_t move = machine.move;
    std::size_t state = move;
    pause why = pause::none;
    while (why == pause::none) {
        // Where nobody can tell the difference, it is quicker to read a token after every shift.
        if (!lazy && lookahead == no_token)
            lookahead = machine.template read<How>(source, position, top, move);
        for (;;) {
            if (move < tables::first_state) {
                machine.begin_reduction(top);
                why = reduction_switch<Machine>::run(machine, top, state, move);
                if (why == pause::none) [[likely]]
                    continue;
                if (why == pause::action_failed) state = move;
                break;
            }
            state = move;
            if ((lazy || Source::partial) && lookahead == no_token) {
                if (!tables::needs_token(state)) {
                    move = tables::after_reduce(tables::action(state, tables::terminal_count));
                    continue;
                }
                if constexpr (lazy) lookahead = machine.template read<How>(source, position, top, state);
                if (Source::partial && lookahead == no_token) [[unlikely]] {
                    machine.take_checkpoint(top, state);
                    why = pause::drained;
                    break;
                }
            }
            move = tables::action(state, lookahead);
            if (move >= tables::first_shift) [[likely]] {
                why = machine.shift(source, position, top, state, lookahead);
                if (why == pause::none) [[likely]]
                    lookahead = no_token;
                break;
            }
            if (move < first_reduce || !source.allows_reduction(machine, top, state, move, lookahead))
                [[unlikely]] {
                why = move == accept_cell ? pause::accepted : pause::rejected;
                break;
            }
            move = tables::after_reduce(move);
        }
    }
    return machine.suspend(why, source, position, top, state, lookahead);
}

} // namespace constlr::detail
