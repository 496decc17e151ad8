// Room for the value of any one symbol. Who holds it knows which.
#pragma once

#include <constlr/dsl/action.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/support/dispatch.hpp>
#include <constlr/support/member_if.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

template <std::size_t Index>
struct member_index {};

/// Four members a level keep the nesting, and so the compiler's work, small.
template <class A = nothing, class B = nothing, class C = nothing, class D = nothing, class... Rest>
union value_union {
    // Leaves the memory as it is: a stack of these costs nothing to make.
    constexpr value_union() {} // NOLINT(modernize-use-equals-default)
    constexpr value_union(const value_union&) = default;
    constexpr value_union(value_union&&) noexcept = default;
    constexpr value_union& operator=(const value_union&) = default;
    constexpr value_union& operator=(value_union&&) noexcept = default;
    constexpr ~value_union() {} // NOLINT(modernize-use-equals-default)

    template <class From>
    CONSTLR_INLINE constexpr value_union(member_index<0> /*index*/, From&& from)
        : a(static_cast<From&&>(from)) {}
    template <class From>
    CONSTLR_INLINE constexpr value_union(member_index<1> /*index*/, From&& from)
        : b(static_cast<From&&>(from)) {}
    template <class From>
    CONSTLR_INLINE constexpr value_union(member_index<2> /*index*/, From&& from)
        : c(static_cast<From&&>(from)) {}
    template <class From>
    CONSTLR_INLINE constexpr value_union(member_index<3> /*index*/, From&& from)
        : d(static_cast<From&&>(from)) {}
    template <std::size_t Index, class From>
        requires(Index > 3)
    CONSTLR_INLINE constexpr value_union(member_index<Index> /*index*/, From&& from)
        : rest(member_index<Index - 4>{}, static_cast<From&&>(from)) {}

    A a;
    B b;
    C c;
    D d;
    std::conditional_t<sizeof...(Rest) == 0, nothing, value_union<Rest...>> rest;
};

template <std::size_t Index, class Union>
CONSTLR_INLINE constexpr auto& member(Union& values) {
    if constexpr (Index == 0) {
        return values.a;
    } else if constexpr (Index == 1) {
        return values.b;
    } else if constexpr (Index == 2) {
        return values.c;
    } else if constexpr (Index == 3) {
        return values.d;
    } else {
        return detail::member<Index - 4>(values.rest);
    }
}

template <class... Types>
struct common_traits {
    /// Whether a union of the types can be copied and dropped as bytes.
    static constexpr bool plain = all_hold<is_plain<Types>...>;
    static constexpr bool copyable = all_hold<can_copy<Types>...>;
    static constexpr bool nothrow_movable = all_hold<moves_safely<Types>...>;
};

/// The operations on a union of `Types` whose member is known only at run time. Member 0 is `nothing`.
template <class Types>
struct value_operations : mp::mp_apply<common_traits, Types> {
    using values = mp::mp_apply<value_union, Types>;
    static constexpr std::size_t count = mp::mp_size<Types>::value;

    static constexpr void destroy_member(std::size_t index, values& target) {
        detail::dispatch<destroying, 0, count>(index, target);
    }

    /// Constructs the member of `target` from that of `source`, which is copied if it is const.
    template <class Source>
    static constexpr void transfer(std::size_t index, values& target, Source& source) {
        detail::dispatch<transferring, 0, count>(index, target, source);
    }

private:
    struct destroying {
        template <std::size_t Index>
        static constexpr bool at(values& target) {
            if constexpr (Index > 0) detail::destroy(detail::member<Index>(target));
            return true;
        }
    };

    struct transferring {
        template <std::size_t Index, class Source>
        static constexpr bool at(values& target, Source& source) {
            if constexpr (std::is_same_v<type_at<Types, Index>, nothing>) {
                detail::construct(target, member_index<0>{}, nothing{});
            } else {
                detail::construct(target, member_index<Index>{}, std::move(detail::member<Index>(source)));
            }
            return true;
        }
    };
};

template <class Types>
struct value_field {
    typename value_operations<Types>::values value;
};

template <>
struct value_field<mp::mp_list<nothing>> {};

/// What the stack holds of a symbol: its value, if the grammar has any.
template <class Types>
struct value_slot : value_field<Types> {
    using operations = value_operations<Types>;
    /// Whether values must be moved and destroyed, and so carry their type.
    static constexpr bool owning = !operations::plain;

    [[no_unique_address]] member_if<owning, narrowest<int{operations::count}>, 0> type;

    template <std::size_t Type, class From>
    CONSTLR_INLINE constexpr void emplace(From&& from) {
        detail::construct(this->value, member_index<Type>{}, static_cast<From&&>(from));
        if constexpr (owning) type = Type;
    }

    constexpr void take([[maybe_unused]] value_slot& other) noexcept(operations::nothrow_movable) {
        if constexpr (owning) {
            operations::transfer(other.type, this->value, other.value);
            type = other.type;
        } else if constexpr (operations::count > 1) {
            detail::construct(this->value, other.value);
        }
    }

    /// Writes the value of a symbol that has none.
    constexpr void blank() {
        if constexpr (operations::count > 1) detail::construct(this->value, member_index<0>{}, nothing{});
    }

    constexpr void clear() {
        if constexpr (owning) operations::destroy_member(type, this->value);
    }
};

} // namespace constlr::detail
