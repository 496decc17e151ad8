// Whether a type holds a view, and whether a value would keep a view of something that is about to go.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/hosted.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// `std::span` is told by its members, since its header takes long to compile.
template <class T>
concept span_like = requires {
    T::extent;
    typename T::element_type;
};

template <class T>
concept view_type = std::is_same_v<T, std::string_view> || std::is_same_v<T, const char*> || span_like<T>;

/// `Open` lists the types that are being examined, since a tree's node contains itself.
template <class T, class Open>
constexpr bool find_view();

/// Initialises any member of an aggregate.
template <std::size_t Position>
struct any_member {
    template <class T>
    operator T() const {
        stop_program();
    }
};

/// Initialises any member that holds no view. The other conversion exists but is deleted, or the compiler
/// would go on to the members of that member.
template <std::size_t Position, class Open>
struct owning_member {
    template <class T>
        requires(!find_view<T, Open>())
    operator T() const {
        stop_program();
    }
    template <class T>
        requires(find_view<T, Open>())
    operator T() const = delete;
};

/// The most members of an aggregate that are examined, counting each element of an array.
inline constexpr std::size_t examined_members = 64;

/// C++20 cannot list the members of an aggregate, but it can try more and more initialisers.
template <class T, class Open, bool WasValid, std::size_t... Positions>
constexpr bool find_view_member(std::index_sequence<Positions...> /*positions*/) {
    constexpr bool is_valid = requires { T{any_member<Positions>{}...}; };
    if constexpr (is_valid && !requires { T{owning_member<Positions, Open>{}...}; }) {
        return true;
    } else if constexpr ((WasValid && !is_valid) || sizeof...(Positions) == examined_members) {
        return false;
    } else {
        return find_view_member<T, Open, is_valid>(std::make_index_sequence<sizeof...(Positions) + 1>{});
    }
}

template <class T, class Open>
inline constexpr bool has_view_argument = false;

template <template <class...> class Wrapper, class... Arguments, class Open>
inline constexpr bool has_view_argument<Wrapper<Arguments...>, Open> = (find_view<Arguments, Open>() || ...);

template <template <class, std::size_t> class Array, class Element, std::size_t Size, class Open>
inline constexpr bool has_view_argument<Array<Element, Size>, Open> = find_view<Element, Open>();

template <class T, class Open>
constexpr bool find_view() {
    using bare = std::remove_cv_t<T>;
    if constexpr (!std::is_class_v<bare> || std::is_same_v<bare, hosted_string>) {
        return std::is_same_v<bare, const char*>;
    } else if constexpr (mp::mp_contains<Open, bare>::value || !requires { sizeof(bare); }) {
        return false;
    } else if constexpr (view_type<bare> || has_view_argument<bare, mp::mp_push_back<Open, bare>>) {
        return true;
    } else if constexpr (std::is_aggregate_v<bare>) {
        return find_view_member<bare, mp::mp_push_back<Open, bare>, false>(std::make_index_sequence<1>{});
    } else {
        return false;
    }
}

/// Whether a type is a view, or has one as a template argument or as a member of an aggregate, at any depth.
template <class T>
concept holds_view = find_view<T, no_types>();

/// An rvalue that owns an array, such as a string or a vector, of which a view could be taken.
template <class Part>
concept expiring_buffer = requires(Part&& part) {
    requires !std::is_lvalue_reference_v<Part>;
    part.data();
    part.size();
    requires !view_type<std::remove_cvref_t<Part>>;
};

/// Stands for an expiring buffer, and converts only to the views of it.
template <class Buffer>
struct as_view {
    template <view_type View>
        requires std::is_convertible_v<Buffer, View>
    operator View() const {
        stop_program();
    }
};

/// Stands for an expiring buffer, and converts only to its own type, since conversions do not chain.
template <class Buffer>
struct as_owner {
    operator std::remove_cvref_t<Buffer>() const { stop_program(); }
};

template <class Value, class... Parts>
concept made_from = requires { Value{std::declval<Parts>()...}; } || std::is_constructible_v<Value, Parts...>;

/// Whether a `Value` that is made from the `Parts` takes a view of a buffer among them, and not the buffer.
template <class Value, class... Parts>
concept would_dangle =
    (expiring_buffer<Parts> || ...) && holds_view<Value> &&
    (view_type<Value> ||
     (made_from<Value, std::conditional_t<expiring_buffer<Parts>, as_view<Parts>, Parts>...> &&
      !made_from<Value, std::conditional_t<expiring_buffer<Parts>, as_owner<Parts>, Parts>...>));

} // namespace constlr::detail
