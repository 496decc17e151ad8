// A reduction of the table driver, as a `switch` with a case for each rule that has an action.
//
// A case runs the action, and has the rule's length and left side as constants. So once the processor has
// predicted the jump to a case, GOTO does not wait for those to be looked up. All cases share what follows.
#pragma once

#include <constlr/machine/machine.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace constlr::detail {

template <class Machine>
class reduction_switch {
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;
    using entry = typename Machine::entry;

public:
    /// Makes the reduction `move` in a state, and sets `move` to the next. If that fails, `top` and `move`
    /// stay.
    CONSTLR_INLINE static constexpr pause run(Machine& machine, entry*& top, std::size_t state,
                                              std::size_t& move) {
        const acted rule = choose(machine, top, state, move);
        if (rule.why != pause::none) [[unlikely]]
            return rule.why;
        const std::size_t next = Machine::go_to(rule.first, rule.left);
        top = machine.finish_reduction(rule.first, top, move);
        move = next;
        return pause::none;
    }

private:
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
    static constexpr bool all_have_cases = [] {
        std::size_t move = first_case;
        while (has_case(move)) ++move;
        return move == tables::first_state;
    }();

    /// A rule whose action has run, unless `why` is a reason to pause. It fits two registers.
    struct acted {
        entry* first;
        std::uint32_t left;
        pause why;
    };

    // One case. A macro that held all this would be expanded 512 times in every program.
    template <std::size_t Move>
    CONSTLR_EXPAND static constexpr acted act(Machine& machine, entry* top, std::size_t state,
                                              std::size_t /*move*/) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        if constexpr (rule.length == 0)
            if (!machine.start_empty_rule(top, state)) return {top, 0, pause::stack_full};
        const bool succeeds =
            sink::template action<rule.signature>::apply(machine, top - rule.length, top, Move);
        return {top - rule.length, rule.left,
                succeeds || !sink::can_fail ? pause::none : pause::action_failed};
    }

    // The rules without an action share one piece of code, which looks their lengths and left sides up.
    CONSTLR_INLINE static constexpr acted act_by_table(Machine& machine, entry* top, std::size_t state,
                                                       std::size_t move) {
        const std::size_t length = tables::length_of(move);
        if (tables::has_empty_rules && length == 0 && !machine.start_empty_rule(top, state))
            return {top, 0, pause::stack_full};
        sink::template action<0>::apply(machine, top - length, top, move);
        return {top - length, static_cast<std::uint32_t>(tables::left_of(move)), pause::none};
    }

    // The time to optimise one function grows faster than its size. So the cases past the last label stay
    // functions, and are called through a table.
    static constexpr std::size_t end_of_labels = first_case + 512;
    using function = acted (*)(Machine&, entry*, std::size_t, std::size_t);

    template <std::size_t Move>
    static consteval function function_for() {
        if constexpr (has_case(Move)) return act<Move>;
        return act_by_table;
    }

    template <int Count>
    static constexpr auto later_functions = []<std::size_t... Offsets>(std::index_sequence<Offsets...>) {
        return constant_array<function, Count>{{function_for<end_of_labels + Offsets>()...}};
    }(std::make_index_sequence<std::size_t{Count}>{});

// No template can write the labels of a `switch`, and a chain of `if`s is slow to compile and, without
// optimisation, to run.
#define CONSTLR_CASE(N)                                                                                      \
    case N:                                                                                                  \
        if constexpr (has_case(first_case + (N))) return act<first_case + (N)>(machine, top, state, move);   \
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

    // NOLINTNEXTLINE(readability-function-size): it counts each label.
    CONSTLR_INLINE static constexpr acted choose(Machine& machine, entry* top, std::size_t state,
                                                 std::size_t move) {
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
                if constexpr (end_of_labels < end_of_cases) {
                    constexpr auto& functions = later_functions<int{tables::first_state - end_of_labels}>;
                    return functions.at[move - end_of_labels](machine, top, state, move);
                }
            }
        } else if constexpr (end_of_cases > first_case) {
            switch (move - first_case) {
                CONSTLR_CASES_64(00)
            default: break;
            }
        }
        // If every rule has a case, no move comes this far, and g++ would warn that the look-up is out of
        // bounds.
        if constexpr (all_have_cases) return {top, 0, pause::rejected};
        return act_by_table(machine, top, state, move);
    }

#undef CONSTLR_CASES_64
#undef CONSTLR_CASES_8
#undef CONSTLR_CASE
};

} // namespace constlr::detail
