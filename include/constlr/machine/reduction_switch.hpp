// A reduction of the table driver, as a `switch` with a case for each rule that has an action.
//
// A case has the rule's length and left side as constants, and the next move too if GOTO has only one. So
// once the processor has predicted the jump to a case, the next look-up in ACTION depends on at most one
// load, from GOTO.
#pragma once

#include <constlr/machine/machine.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

template <class Machine>
class reduction_switch {
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;
    using entry = typename Machine::entry;

    static constexpr std::size_t first_case = tables::first_shift;

    static constexpr bool has_case(std::size_t move) {
        return move < tables::first_state && tables::reduction_of(move).used &&
               sink::has_action(tables::reduction_of(move).signature);
    }
    static constexpr std::size_t end_of_cases = [] {
        std::size_t end = tables::first_state;
        while (end > first_case && !has_case(end - 1)) --end;
        return end;
    }();

    // One case. A macro that held all this would be expanded 512 times in every program.
    template <std::size_t Move>
    CONSTLR_EXPAND static constexpr pause reduce(Machine& machine, entry*& top, std::size_t state,
                                                 std::size_t& move) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        constexpr int only_move = tables::table().only_move[rule.left];
        if constexpr (rule.length == 0)
            if (!machine.start_empty_rule(top, state)) return pause::stack_full;
        entry* const first = top - rule.length;
        std::size_t next = 0;
        if constexpr (only_move == several_moves)
            next = Machine::go_to(first, rule.left);
        else
            next = only_move;
        if (!sink::template action<rule.signature>::apply(machine, first, top, Move) && sink::can_fail)
            return pause::action_failed;
        top = machine.finish_reduction(first, top);
        move = next;
        return pause::none;
    }

    // The rules without an action share one piece of code, which looks their lengths and left sides up.
    CONSTLR_EXPAND static constexpr pause reduce_without_action(Machine& machine, entry*& top,
                                                                std::size_t state, std::size_t& move) {
        const std::size_t length = tables::length_of(move);
        if (tables::has_empty_rules && length == 0 && !machine.start_empty_rule(top, state))
            return pause::stack_full;
        entry* const first = top - length;
        const std::size_t next = Machine::go_to(first, tables::left_of(move));
        if (!sink::template action<0>::apply(machine, first, top, move) && sink::can_fail)
            return pause::action_failed;
        top = machine.finish_reduction(first, top);
        move = next;
        return pause::none;
    }

    // The time to optimise one function grows faster than its size. So the reductions past the last label
    // stay functions, and are called through a table.
    static constexpr std::size_t end_of_labels = first_case + 512;
    using function = pause (*)(Machine&, entry*&, std::size_t, std::size_t&);

    template <std::size_t Move>
    static consteval function function_for() {
        if constexpr (has_case(Move)) return reduce<Move>;
        return reduce_without_action;
    }

    template <int Count>
    static constexpr auto later_functions = []<std::size_t... Offsets>(std::index_sequence<Offsets...>) {
        return constant_array<function, Count>{{function_for<end_of_labels + Offsets>()...}};
    }(std::make_index_sequence<std::size_t{Count}>{});

    CONSTLR_EXPAND static constexpr pause call_later(Machine& machine, entry*& top, std::size_t state,
                                                     std::size_t& move) {
        constexpr auto& functions = later_functions<int{tables::first_state - end_of_labels}>;
        // The call gets copies, so that the driver's own variables can stay in registers.
        entry* new_top = top;
        std::size_t next = move;
        const pause why = functions.at[move - end_of_labels](machine, new_top, state, next);
        top = new_top;
        move = next;
        return why;
    }

public:
// No template can write the labels of a `switch`, and a chain of `if`s is slow to compile and, without
// optimisation, to run.
#define CONSTLR_CASE(N)                                                                                      \
    case N:                                                                                                  \
        if constexpr (has_case(first_case + (N)))                                                            \
            return reduce<first_case + (N)>(machine, top, state, move);                                      \
        break;
#define CONSTLR_CASES_8(N)                                                                                   \
    CONSTLR_CASE(N##0)                                                                                       \
    CONSTLR_CASE(N##1)                                                                                       \
    CONSTLR_CASE(N##2)                                                                                       \
    CONSTLR_CASE(N##3) CONSTLR_CASE(N##4) CONSTLR_CASE(N##5) CONSTLR_CASE(N##6) CONSTLR_CASE(N##7)
#define CONSTLR_CASES_64(N)                                                                                  \
    CONSTLR_CASES_8(N##0)                                                                                    \
    CONSTLR_CASES_8(N##1)                                                                                    \
    CONSTLR_CASES_8(N##2)                                                                                    \
    CONSTLR_CASES_8(N##3)                                                                                    \
    CONSTLR_CASES_8(N##4) CONSTLR_CASES_8(N##5) CONSTLR_CASES_8(N##6) CONSTLR_CASES_8(N##7)

    /// Makes the reduction `move` in a state, and sets `move` to the next. If that fails, `top` and `move`
    /// stay.
    // NOLINTNEXTLINE(readability-function-size): it counts each label.
    CONSTLR_EXPAND static constexpr pause run(Machine& machine, entry*& top, std::size_t state,
                                              std::size_t& move) {
        // The labels are octal numbers, whose digits the macros append. Even one that is left empty takes
        // time to compile, so a small grammar gets fewer.
        if constexpr (end_of_cases > first_case + 64) {
            switch (move - first_case) {
                CONSTLR_CASES_64(00)
                CONSTLR_CASES_64(01)
                CONSTLR_CASES_64(02)
                CONSTLR_CASES_64(03)
                CONSTLR_CASES_64(04)
                CONSTLR_CASES_64(05)
                CONSTLR_CASES_64(06)
                CONSTLR_CASES_64(07)
            default:
                if constexpr (end_of_labels < end_of_cases) return call_later(machine, top, state, move);
            }
        } else if constexpr (end_of_cases > first_case) {
            switch (move - first_case) {
                CONSTLR_CASES_64(00)
            default: break;
            }
        }

        return reduce_without_action(machine, top, state, move);
    }

#undef CONSTLR_CASES_64
#undef CONSTLR_CASES_8
#undef CONSTLR_CASE
};

} // namespace constlr::detail
