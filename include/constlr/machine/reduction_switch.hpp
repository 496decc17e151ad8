// The cases of the table driver's `switch` on a reduction: one for each rule that has an action.
//
// A case runs the action, and has the rule's length and left side as constants. So once the processor has
// predicted the jump to a case, GOTO does not wait for those to be looked up. All cases share what follows.
#pragma once

#include <constlr/machine/machine.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace constlr::detail {

/// A rule whose action has run, unless `why` is a reason to pause. It fits two registers.
template <class Entry>
struct acted_rule {
    Entry* first;
    std::uint32_t left;
    pause why;
};

template <class Machine>
class reduction_switch {
    using tables = typename Machine::tables;
    using sink = typename Machine::sink_type;
    using entry = typename Machine::entry;

    // The time to optimise one function grows faster than its size. So the rules past the last label stay
    // functions, and are called through a table.
    static constexpr int label_count = 512;

    struct case_list {
        std::size_t moves[std::size_t{label_count} + tables::reduction_count];
        int count;
    };

    static constexpr case_list list_cases() {
        case_list made{};
        for (std::size_t move = tables::first_shift; move < tables::first_state; ++move)
            if (const packed_reduction rule = tables::reduction_of(move);
                rule.used && sink::has_action(rule.signature))
                made.moves[made.count++] = move;
        for (int spare = made.count; spare < label_count; ++spare)
            made.moves[spare] = tables::first_state + static_cast<std::size_t>(spare - made.count);
        return made;
    }

    static constexpr case_list cases = list_cases();

public:
    static constexpr int count = cases.count;
    /// The labels of the `switch`. The first `count` are the reductions that have an action. The `switch` has
    /// a fixed number of labels, so the rest are spare: they are numbers that no reduction has.
    static constexpr const auto& moves = cases.moves;

    /// Runs the action of the reduction `Move`.
    template <std::size_t Move>
    CONSTLR_FEWER_PASSES CONSTLR_EXPAND static constexpr acted_rule<entry>
    act(Machine& machine, entry* top, std::size_t state, std::size_t /*move*/) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        if constexpr (rule.length == 0)
            if (!machine.start_empty_rule(top, state)) return {top, 0, pause::stack_full};
        const bool succeeds =
            sink::template action<rule.signature>::apply(machine, top - rule.length, top, Move);
        return {top - rule.length, rule.left,
                succeeds || !sink::can_fail ? pause::none : pause::action_failed};
    }

    /// The `default` of the `switch`.
    CONSTLR_INLINE static constexpr acted_rule<entry> act_by_table(Machine& machine, entry* top,
                                                                   std::size_t state, std::size_t move) {
        if constexpr (count > label_count) {
            if (constexpr std::size_t first = cases.moves[label_count]; move >= first)
                return later_functions<first, count - label_count>.at[move - first](machine, top, state,
                                                                                    move);
        }
        // If every rule has a case, no move comes this far, and g++ would warn that the look-up is out of
        // bounds.
        if constexpr (count == tables::reduction_count) stop_program();
        return act_without_action(machine, top, state, move);
    }

private:
    /// The rules without an action share this code, which looks their lengths and left sides up.
    CONSTLR_INLINE static constexpr acted_rule<entry>
    act_without_action(Machine& machine, entry* top, std::size_t state, std::size_t move) {
        const std::size_t length = tables::length_of(move);
        if (tables::has_empty_rules && length == 0 && !machine.start_empty_rule(top, state))
            return {top, 0, pause::stack_full};
        sink::template action<0>::apply(machine, top - length, top, move);
        return {top - length, static_cast<std::uint32_t>(tables::left_of(move)), pause::none};
    }

    using function = acted_rule<entry> (*)(Machine&, entry*, std::size_t, std::size_t);

    /// A function for each reduction from `First` on, which is the first that has an action but no label.
    template <std::size_t First, int Count>
    static constexpr auto later_functions = []<int... Numbers>(std::integer_sequence<int, Numbers...>) {
        const function listed[] = {act<cases.moves[label_count + Numbers]>...};
        constant_array<function, int{tables::first_state - First}> made{};
        for (function& each : made.at) each = act_without_action;
        for (int number = label_count; number < count; ++number)
            made.at[cases.moves[number] - First] = listed[number - label_count];
        return made;
    }(std::make_integer_sequence<int, Count>{});
};

} // namespace constlr::detail
