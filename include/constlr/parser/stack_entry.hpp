// An entry of the parser's stack. It has only the fields that its grammar needs.
#pragma once

#include <constlr/parser/value_union.hpp>
#include <constlr/support/constant_array.hpp>

#include <type_traits>

namespace constlr::detail {

template <int Distinct>
struct absent {};

template <bool Present, class T, int Distinct>
using field = std::conditional_t<Present, T, absent<Distinct>>;

/// A symbol, and the state in which it was pushed. The current state is not on the stack, so a
/// reduction of one or more symbols writes no state, and those it pops stay readable.
template <class Types, class Move, bool EmptyRules, bool Spans>
struct stack_entry {
    using operations = value_operations<Types>;
    /// Whether values must be moved and destroyed, and so carry their type.
    static constexpr bool owning = !operations::plain;
    static constexpr bool has_span = Spans;

    [[no_unique_address]] field<(operations::count > 1), typename operations::values, 0> value;
    Move state;
    /// The state that an empty rule has overwritten since the last shift.
    [[no_unique_address]] field<EmptyRules, Move, 1> saved_state;
    [[no_unique_address]] field<owning, narrowest<int{operations::count}>, 2> type;
    [[no_unique_address]] field<Spans, span, 3> where;

    template <std::size_t Type, class From>
    CONSTLR_INLINE constexpr void emplace(From&& from) {
        detail::construct(value, member_index<Type>{}, static_cast<From&&>(from));
        if constexpr (owning) type = Type;
    }

    constexpr void take(stack_entry& other) noexcept(operations::nothrow_movable) {
        if constexpr (owning) {
            operations::transfer(other.type, value, other.value);
            type = other.type;
        } else if constexpr (operations::count > 1) {
            detail::construct(value, other.value);
        }
        state = other.state;
        if constexpr (EmptyRules) saved_state = other.saved_state;
        if constexpr (Spans) where = other.where;
    }

    constexpr void fill([[maybe_unused]] bool nothing_saved) {
        if constexpr (operations::count > 1) detail::construct(value, member_index<0>{}, nothing{});
        if constexpr (EmptyRules) {
            if (nothing_saved) saved_state = state;
        }
    }

    constexpr void clear() {
        if constexpr (owning) operations::destroy_member(type, value);
    }
};

} // namespace constlr::detail
