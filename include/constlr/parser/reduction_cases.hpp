// A case for each reduction, in which its length and left side are constants. Once the jump to it is
// predicted, the look-up of the next state does not wait for that of the move.
#pragma once

#include <constlr/parser/machine.hpp>

#include <cstddef>

namespace constlr::detail {

// What a reduction returns instead of a move when it cannot be done.
inline constexpr std::size_t failed_in_action = 0;
inline constexpr std::size_t failed_for_room = 1;

/// The cases for `dispatch`, by move.
template <class Machine>
struct reduction_cases {
    using tables = typename Machine::tables;
    using entry = typename Machine::entry;

    /// It is returned in two registers.
    struct reduced {
        std::size_t move;
        entry* top;
    };

    template <std::size_t Move>
    CONSTLR_INLINE static constexpr reduced at(Machine& machine, entry* top, std::size_t state) {
        constexpr packed_reduction rule = tables::reduction_of(Move);
        if constexpr (!rule.used) {
            return {failed_in_action, top};
        } else {
            if constexpr (rule.length == 0) {
                if (top == machine.entries.limit) [[unlikely]]
                    return {failed_for_room, top};
                machine.begin_empty(top, state);
            }
            entry* const first = top - rule.length;
            if (!reducing_for<typename Machine::grammar_class, rule.signature>::apply(
                    machine, first, top, machine.announce(Move, first, top)))
                return {failed_in_action, top};
            return {tables::go_to(first->state, rule.left), first + 1};
        }
    }
};

template <class Machine>
inline constexpr bool reductions_can_fail =
    Machine::tables::has_empty_rules || action_survey<typename Machine::grammar_class>::can_fail();

} // namespace constlr::detail
