// One reduction of the table driver, as a `switch` with a case for each rule that has an action.
//
// In a case the length and the left side are constants. Once the processor has predicted the jump to it, the
// look-up of the next state waits for no other.
#pragma once

#include <constlr/machine/machine.hpp>
#include <constlr/support/latency.hpp>

#include <cstddef>

namespace constlr::detail {

template <class Machine>
struct reduction_step {
    Machine& machine;
    /// Its `first` stays null if the stack is full.
    handle<typename Machine::entry> found;
    /// The state that reduces, which only an empty rule needs; the move that GOTO gives.
    std::size_t state;
    std::size_t next = 0;

    /// Returns false if the stack is full or the action fails.
    CONSTLR_INLINE constexpr bool run() { return run_from<tables::first_shift>(); }

private:
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;

    /// The signature of a reduction that has a case; else 0.
    static constexpr int case_of(std::size_t move) {
        if (move >= tables::first_state) return 0;
        const packed_reduction rule = tables::reduction_of(move);
        return rule.used && sink::has_action(rule.signature) ? rule.signature : 0;
    }

    static constexpr std::size_t end_of_cases = [] {
        std::size_t end = tables::first_state;
        while (end > tables::first_shift && case_of(end - 1) == 0) --end;
        return end;
    }();

    CONSTLR_INLINE constexpr bool begin(std::size_t length, std::size_t left) {
        // GOTO comes before the action, so that its loads go on while the processor recovers from a
        // mispredicted branch there.
        next = settled(tables::go_to(
            tables::has_empty_rules && length == 0 ? state : (found.top - length)->state, left));
        return machine.find_handle(found, state, length);
    }

// No template can write the labels of a `switch`, and a chain of `if`s is slow without optimisation.
#define CONSTLR_CASE(N)                                                                                      \
    case N:                                                                                                  \
        if constexpr (constexpr int signature = case_of(First + (N)); signature != 0) {                      \
            constexpr packed_reduction rule = tables::reduction_of(First + (N));                             \
            return begin(rule.length, rule.left) && sink::template action<signature>::apply(machine, found); \
        }                                                                                                    \
        break;
#define CONSTLR_CASES_4(N) CONSTLR_CASE(N) CONSTLR_CASE((N) + 1) CONSTLR_CASE((N) + 2) CONSTLR_CASE((N) + 3)
#define CONSTLR_CASES_16(N)                                                                                  \
    CONSTLR_CASES_4(N) CONSTLR_CASES_4((N) + 4) CONSTLR_CASES_4((N) + 8) CONSTLR_CASES_4((N) + 12)
#define CONSTLR_CASES_64(N)                                                                                  \
    CONSTLR_CASES_16(N) CONSTLR_CASES_16((N) + 16) CONSTLR_CASES_16((N) + 32) CONSTLR_CASES_16((N) + 48)

    template <std::size_t First>
    CONSTLR_INLINE constexpr bool run_from() {
        if constexpr (First < end_of_cases) {
            switch (found.move - First) {
                CONSTLR_CASES_64(0)
                CONSTLR_CASES_64(64)
                CONSTLR_CASES_64(128)
                CONSTLR_CASES_64(192)
            default:
                if constexpr (First + 256 < end_of_cases) return run_from<First + 256>();
            }
        }
        return begin(tables::length_of(found.move), tables::left_of(found.move)) &&
               sink::template action<0>::apply(machine, found);
    }

#undef CONSTLR_CASES_64
#undef CONSTLR_CASES_16
#undef CONSTLR_CASES_4
#undef CONSTLR_CASE
};

} // namespace constlr::detail
