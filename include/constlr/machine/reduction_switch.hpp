// A reduction of the table driver, as a `switch` with a case for each rule that has an action.
//
// A case has the rule's length and left side as constants, and the next move too if GOTO has only one. So
// once the processor has predicted the jump to a case, the next look-up in ACTION waits for at most one
// other.
#pragma once

#include <constlr/machine/machine.hpp>

#include <cstddef>

namespace constlr::detail {

template <class Machine>
class reduction_switch {
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;
    using entry = typename Machine::entry;

    struct reduction_case {
        /// 0 if the reduction has no case.
        int signature;
        std::size_t length;
        std::size_t left;
        /// 0 if it depends on the stack.
        std::size_t next;
    };

    static constexpr reduction_case case_of(std::size_t move) {
        const packed_reduction rule = tables::reduction_of(move);
        if (!rule.used || !sink::has_action(rule.signature)) return {};
        const int next = tables::table().only_move[rule.left];
        return {rule.signature, static_cast<std::size_t>(rule.length), static_cast<std::size_t>(rule.left),
                next == several_moves ? 0 : static_cast<std::size_t>(next)};
    }

    CONSTLR_EXPAND static constexpr pause finish(bool succeeds, Machine& machine, entry*& top,
                                                 std::size_t length, std::size_t& move, std::size_t next) {
        if (sink::can_fail && !succeeds) [[unlikely]]
            return pause::action_failed;
        top = machine.finish_reduction(top - length, top);
        move = next;
        return pause::none;
    }

    static constexpr std::size_t end_of_cases = [] {
        std::size_t end = tables::first_state;
        while (end > tables::first_shift && case_of(end - 1).signature == 0) --end;
        return end;
    }();

public:
// No template can write the labels of a `switch`, and a chain of `if`s is slow to compile and, without
// optimisation, to run.
#define CONSTLR_CASE(N)                                                                                      \
    case N:                                                                                                  \
        if constexpr ((N) < Count) {                                                                         \
            if constexpr (constexpr reduction_case rule = case_of(First + (N)); rule.signature != 0) {       \
                if (rule.length == 0 && !machine.start_empty_rule(top, state)) return pause::stack_full;     \
                const std::size_t next =                                                                     \
                    rule.next != 0 ? rule.next : Machine::go_to(top - rule.length, rule.left);               \
                return finish(                                                                               \
                    sink::template action<rule.signature>::apply(machine, top - rule.length, top, move),     \
                    machine, top, rule.length, move, next);                                                  \
            }                                                                                                \
        }                                                                                                    \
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
    CONSTLR_CASES_8(N##3) CONSTLR_CASES_8(N##4) CONSTLR_CASES_8(N##5) CONSTLR_CASES_8(N##6)                  \
        CONSTLR_CASES_8(N##7)

    /// Makes the reduction `move` in a state, and sets `move` to the next. If that fails, `top` and `move`
    /// stay.
    template <std::size_t First = tables::first_shift, std::size_t Count = end_of_cases - First>
    CONSTLR_EXPAND static constexpr pause run(Machine& machine, entry*& top, std::size_t state,
                                              std::size_t& move) {
        if constexpr (Count > 0) {
            // The labels are octal numbers, whose digits the macros append.
            switch (move - First) {
                CONSTLR_CASES_64(00)
                CONSTLR_CASES_64(01)
                CONSTLR_CASES_64(02)
                CONSTLR_CASES_64(03)
                CONSTLR_CASES_64(04)
                CONSTLR_CASES_64(05)
                CONSTLR_CASES_64(06)
                CONSTLR_CASES_64(07)
            default:
                if constexpr (Count > 512) return run<First + 512>(machine, top, state, move);
            }
        }
        const std::size_t length = tables::length_of(move);
        if (tables::has_empty_rules && length == 0 && !machine.start_empty_rule(top, state))
            return pause::stack_full;
        const std::size_t next = Machine::go_to(top - length, tables::left_of(move));
        return finish(sink::template action<0>::apply(machine, top - length, top, move), machine, top, length,
                      move, next);
    }

#undef CONSTLR_CASES_64
#undef CONSTLR_CASES_8
#undef CONSTLR_CASE
};

} // namespace constlr::detail
