// An entry of the parser's stack. It has only the fields that its grammar needs.
#pragma once

#include <constlr/parser/value_union.hpp>
#include <constlr/support/constant_array.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace constlr::detail {

template <int Distinct>
struct absent {};

template <bool Present, class T, int Distinct>
using field = std::conditional_t<Present, T, absent<Distinct>>;

/// The value of an entry, or nothing if the grammar has no values. This is a base class because, with a
/// `[[no_unique_address]]` member, the compiler may put later fields into the value's padding. Constructing a
/// value could then overwrite them.
template <class Types>
struct value_field {
    typename value_operations<Types>::values value;
};

template <>
struct value_field<mp::mp_list<nothing>> {};

/// A symbol, and the state in which it was pushed. The current state is not on the stack, so a
/// reduction of one or more symbols writes no state, and those it pops stay readable.
template <class Types, class Move, bool EmptyRules, bool Spans, bool Memos>
struct stack_entry : value_field<Types> {
    using operations = value_operations<Types>;
    /// Whether values must be moved and destroyed, and so carry their type.
    static constexpr bool owning = !operations::plain;
    static constexpr bool has_span = Spans;
    static constexpr bool has_memo = Memos;

    Move state;
    /// The state that an empty rule has overwritten since the checkpoint.
    [[no_unique_address]] field<EmptyRules, Move, 1> saved_state;
    [[no_unique_address]] field<owning, narrowest<int{operations::count}>, 2> type;
    /// An answer of `can_continue` about the stack below this entry, or 0.
    [[no_unique_address]] field<Memos, std::uint32_t, 3> memo;
    [[no_unique_address]] field<Spans, span, 4> where;

    CONSTLR_INLINE constexpr void set_state(std::size_t pushed_in) {
        state = static_cast<Move>(pushed_in);
        if constexpr (Memos) memo = 0;
    }

    template <std::size_t Type, class From>
    CONSTLR_INLINE constexpr void emplace(From&& from) {
        detail::construct(this->value, member_index<Type>{}, static_cast<From&&>(from));
        if constexpr (owning) type = Type;
    }

    constexpr void take(stack_entry& other) noexcept(operations::nothrow_movable) {
        if constexpr (owning) {
            operations::transfer(other.type, this->value, other.value);
            type = other.type;
        } else if constexpr (operations::count > 1) {
            detail::construct(this->value, other.value);
        }
        state = other.state;
        if constexpr (EmptyRules) saved_state = other.saved_state;
        if constexpr (Memos) memo = other.memo;
        if constexpr (Spans) where = other.where;
    }

    /// Writes the fields that a push may leave unwritten.
    constexpr void fill([[maybe_unused]] bool nothing_saved) {
        if constexpr (operations::count > 1) detail::construct(this->value, member_index<0>{}, nothing{});
        if constexpr (EmptyRules) {
            if (nothing_saved) saved_state = 0;
        }
    }

    constexpr void clear() {
        if constexpr (owning) operations::destroy_member(type, this->value);
    }
};

} // namespace constlr::detail
