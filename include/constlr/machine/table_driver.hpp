// The driver that looks its moves up in a table: Aho et al., Algorithm 4.44.
#pragma once

#include <constlr/machine/reduction_switch.hpp>

#include <cstddef>

namespace constlr::detail {

// No template can write the labels of a `switch`, and a chain of `if`s is slow to compile and, without
// optimisation, to run. The `switch` has no function of its own, because compilers would optimise all its
// cases there, and again after inlining it. A spare label falls through to `default`. `N` is an octal number,
// whose digits the macros append.
#define CONSTLR_CASE(N)                                                                                      \
    case cases::moves[N]:                                                                                    \
        if constexpr ((N) < cases::count) {                                                                  \
            rule = cases::template act<cases::moves[N]>(machine, top, state, move);                          \
            break;                                                                                           \
        }                                                                                                    \
        [[fallthrough]];
// clang-format off
#define CONSTLR_CASES_8(N) \
    CONSTLR_CASE(N##0) CONSTLR_CASE(N##1) CONSTLR_CASE(N##2) CONSTLR_CASE(N##3) \
    CONSTLR_CASE(N##4) CONSTLR_CASE(N##5) CONSTLR_CASE(N##6) CONSTLR_CASE(N##7)
#define CONSTLR_CASES_64(N) \
    CONSTLR_CASES_8(N##0) CONSTLR_CASES_8(N##1) CONSTLR_CASES_8(N##2) CONSTLR_CASES_8(N##3) \
    CONSTLR_CASES_8(N##4) CONSTLR_CASES_8(N##5) CONSTLR_CASES_8(N##6) CONSTLR_CASES_8(N##7)
#define CONSTLR_CASES_512() \
    CONSTLR_CASES_64(00) CONSTLR_CASES_64(01) CONSTLR_CASES_64(02) CONSTLR_CASES_64(03) \
    CONSTLR_CASES_64(04) CONSTLR_CASES_64(05) CONSTLR_CASES_64(06) CONSTLR_CASES_64(07)
// clang-format on

/// The outer loop takes one token. The inner one makes the reductions that come before it, and shifts it.
template <class Machine, token_source<Machine> Source, scanning How>
// NOLINTNEXTLINE(readability-function-size): it counts each label.
CONSTLR_FEWER_PASSES constexpr pause run_table_driver(Machine& machine, Source& source) {
    using tables = typename Machine::tables;
    using cases = reduction_switch<Machine>;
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
                acted_rule<typename Machine::entry> rule;
                // Even a spare label takes time to compile, so a small grammar gets fewer.
                if constexpr (cases::count > 64) {
                    switch (move) {
                        CONSTLR_CASES_512()
                    default: rule = cases::act_by_table(machine, top, state, move);
                    }
                } else {
                    switch (move) {
                        CONSTLR_CASES_64(0)
                    default: rule = cases::act_by_table(machine, top, state, move);
                    }
                }
                why = rule.why;
                if (why == pause::none) [[likely]] {
                    const std::size_t next = Machine::go_to(rule.first, rule.left);
                    top = machine.finish_reduction(rule.first, top, move);
                    move = next;
                    continue;
                }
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

#undef CONSTLR_CASES_512
#undef CONSTLR_CASES_64
#undef CONSTLR_CASES_8
#undef CONSTLR_CASE

} // namespace constlr::detail
