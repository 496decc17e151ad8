// The action of a reduction, chosen by a `switch` with a case for each rule that has one.
//
// A case has the rule's length and left side as constants. So once the processor has predicted the jump to
// it, the look-up in GOTO waits for no other. That look-up is not in the cases, where it would triple the
// time to compile.
#pragma once

#include <constlr/machine/machine.hpp>

#include <cstddef>

namespace constlr::detail {

template <class Machine>
class reduction_switch {
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;
    using entry = typename Machine::entry;

    /// A reduction, with signature 0 if it has no case.
    static constexpr packed_reduction case_of(std::size_t move) {
        const packed_reduction rule = tables::reduction_of(move);
        return rule.used && sink::has_action(rule.signature) ? rule : packed_reduction{};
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
            if constexpr (constexpr packed_reduction rule = case_of(First + (N)); rule.signature != 0) {     \
                length = rule.length, left = rule.left;                                                      \
                return (rule.length != 0 || machine.start_empty_rule(top, state)) &&                         \
                       sink::template action<rule.signature>::apply(machine, top - rule.length, top, move);  \
            }                                                                                                \
        }                                                                                                    \
        break;
#define CONSTLR_CASES_8(N)                                                                                   \
    CONSTLR_CASE(N##0)                                                                                       \
    CONSTLR_CASE(N##1) CONSTLR_CASE(N##2) CONSTLR_CASE(N##3) CONSTLR_CASE(N##4) CONSTLR_CASE(N##5)           \
        CONSTLR_CASE(N##6) CONSTLR_CASE(N##7)
#define CONSTLR_CASES_64(N)                                                                                  \
    CONSTLR_CASES_8(N##0)                                                                                    \
    CONSTLR_CASES_8(N##1) CONSTLR_CASES_8(N##2) CONSTLR_CASES_8(N##3) CONSTLR_CASES_8(N##4)                  \
        CONSTLR_CASES_8(N##5) CONSTLR_CASES_8(N##6) CONSTLR_CASES_8(N##7)

    /// Runs the action of the reduction `move` in a state, and gives its length and left side. Returns false
    /// if the action fails, or an empty rule finds the stack full.
    template <std::size_t First = tables::first_shift, std::size_t Count = end_of_cases - First>
    CONSTLR_INLINE static constexpr bool run(Machine& machine, entry* top, std::size_t state,
                                             std::size_t move, std::size_t& length, std::size_t& left) {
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
                if constexpr (Count > 512) return run<First + 512>(machine, top, state, move, length, left);
            }
        }
        length = tables::length_of(move);
        left = tables::left_of(move);
        return (!tables::has_empty_rules || length != 0 || machine.start_empty_rule(top, state)) &&
               sink::template action<0>::apply(machine, top - length, top, move);
    }

#undef CONSTLR_CASES_64
#undef CONSTLR_CASES_8
#undef CONSTLR_CASE
};

} // namespace constlr::detail
