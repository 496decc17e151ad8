// An entry of the parser's stack. It has only the fields that its parser needs.
#pragma once

#include <constlr/dsl/failure.hpp>
#include <constlr/support/member_if.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace constlr::detail {

/// A symbol, and the state in which it was pushed. The current state is not on the stack, so a reduction of
/// one or more symbols writes no state, and those that it pops stay readable.
///
/// `Slot` is what the sink keeps for a symbol. It is a base class because the compiler may put later fields
/// into the padding of a `[[no_unique_address]]` member, where constructing a value could overwrite them.
template <class Slot, class State, class GotoRow, bool EmptyRules, bool Spans, bool Memos>
struct stack_entry : Slot {
    static constexpr bool has_span = Spans;
    static constexpr bool has_memo = Memos;

    State state;
    /// That state's row of GOTO, if the table needs a look-up to find it.
    [[no_unique_address]] GotoRow gotos;
    /// The state that an empty rule has overwritten since the checkpoint.
    [[no_unique_address]] member_if<EmptyRules, State, 1> saved_state;
    /// An answer of `can_continue` about the stack below this entry, or 0.
    [[no_unique_address]] member_if<Memos, std::uint32_t, 2> memo;
    [[no_unique_address]] member_if<Spans, span, 3> where;

    /// Moves another entry here, when the stack grows.
    constexpr void take(stack_entry& other) noexcept(noexcept(Slot::take(other))) {
        Slot::take(other);
        state = other.state;
        if constexpr (!std::is_empty_v<GotoRow>) gotos = other.gotos;
        if constexpr (EmptyRules) saved_state = other.saved_state;
        if constexpr (Memos) memo = other.memo;
        if constexpr (Spans) where = other.where;
    }
};

} // namespace constlr::detail
