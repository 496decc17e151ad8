// Whether a conversion loses data. Every place where the library converts a user's value asks here.
//
// A conversion narrows if it drops a fraction, goes to a smaller type of the same kind, or makes a `bool`.
// `Strict` adds all else that braces refuse: a change of sign, and an integer for a floating-point number.
// Those are allowed by default, since `return 0;` is how people write a `std::size_t` or a `double`.
#pragma once

#include <constlr/dsl/wrappers.hpp>
#include <constlr/support/attributes.hpp>

#include <optional>
#include <type_traits>
#include <utility>

namespace constlr::detail {

template <class From, class To>
concept converts_in_braces = requires { To{std::declval<From>()}; };

template <class From, class To, bool Strict>
constexpr bool find_narrowing();

/// Whether the implicit conversion from `From` to `To` narrows. False if there is no such conversion.
template <class From, class To, bool Strict>
concept narrows = !std::is_same_v<std::remove_cvref_t<From>, std::remove_cvref_t<To>> &&
                  find_narrowing<std::decay_t<From>, std::remove_cvref_t<To>, Strict>();

/// Stands for a scalar, and converts to the scalars that can hold it.
template <class From>
struct widening {
    template <class To>
        requires std::is_scalar_v<To> && std::is_convertible_v<From, To> && (!narrows<From, To, false>)
    operator To() const {
        stop_program();
    }
};

/// Stands for a scalar, and converts to all the scalars that it converts to.
template <class From>
struct any_scalar {
    template <class To>
        requires std::is_scalar_v<To> && std::is_convertible_v<From, To>
    operator To() const {
        stop_program();
    }
};

/// Whether a conversion to a template such as `std::pair`, `std::optional` or `std::variant` narrows a part.
template <class From, class To, bool Strict>
inline constexpr bool narrows_inside = false;

template <template <class...> class Source, class... From, template <class...> class Target, class... To,
          bool Strict>
    requires converts_by_parts<Source<From...>, Target<To...>> && (sizeof...(From) == sizeof...(To))
inline constexpr bool narrows_inside<Source<From...>, Target<To...>, Strict> = (narrows<From, To, Strict> ||
                                                                                ...);

template <class From, class To, bool Strict>
    requires(!converts_by_parts<From, std::optional<To>>)
inline constexpr bool narrows_inside<From, std::optional<To>, Strict> = narrows<From, To, Strict>;

template <class From, template <class...> class Variant, class... To, bool Strict>
    requires variant_like<Variant<To...>> && (!converts_by_parts<From, Variant<To...>>)
inline constexpr bool narrows_inside<From, Variant<To...>, Strict> = (narrows<From, To, Strict> || ...) &&
                                                                     ((!std::is_convertible_v<From, To> ||
                                                                       narrows<From, To, Strict>)&&...);

/// A class that converts to one scalar type, which the built-in `+` reveals.
template <class T>
concept wraps_scalar = std::is_class_v<T> && std::is_scalar_v<decltype(+std::declval<T>())>;

template <class From, class To, bool Strict>
constexpr bool find_narrowing() {
    if constexpr (!std::is_convertible_v<From, To>) {
        return false;
    } else if constexpr (!std::is_scalar_v<From> && !std::is_scalar_v<To>) {
        return narrows_inside<From, To, Strict>;
    } else if constexpr (std::is_same_v<To, bool> && std::is_scalar_v<From>) {
        return true;
    } else if constexpr (converts_in_braces<From, To>) {
        return narrows_inside<From, To, Strict>;
    } else if constexpr (!Strict && wraps_scalar<From>) {
        return narrows<decltype(+std::declval<From>()), To, Strict>;
    } else if constexpr (Strict || !std::is_scalar_v<From>) {
        return Strict;
    } else if constexpr (!std::is_scalar_v<To>) {
        return !converts_in_braces<widening<From>, To>;
    } else if constexpr (std::is_floating_point_v<From> == std::is_floating_point_v<To>) {
        return sizeof(To) < sizeof(From);
    } else {
        return std::is_floating_point_v<From>;
    }
}

/// Whether any conversion from this type can narrow.
template <class T>
inline constexpr bool has_scalar = std::is_scalar_v<T>;

template <template <class...> class Wrapper, class... Arguments>
inline constexpr bool has_scalar<Wrapper<Arguments...>> =
    !requires(Wrapper<Arguments...> range) { range.begin(); } && (has_scalar<Arguments> || ...);

/// Stands for a `From`, and converts to all that it converts to; if `Safely`, only without narrowing.
template <class From, bool Safely, bool Strict>
struct converting {
    template <class To>
        requires std::is_convertible_v<From, To> && (!Safely || !narrows<From, To, Strict>)
    operator To() const {
        stop_program();
    }
};

template <class Part, bool Safely, bool Strict>
using probe_for = std::conditional_t<has_scalar<Part>, converting<Part, Safely, Strict>, Part>;

/// Whether braces make elements of the `Parts`, and narrow one.
template <class Container, bool Strict, class... Parts>
concept narrows_an_element = requires(Container items) { items.begin(); } &&
                             (std::is_convertible_v<Parts, typename Container::value_type> && ...) &&
                             (narrows<Parts, typename Container::value_type, Strict> || ...);

/// Whether a member or a constructor's parameter narrows one of the `Parts`. Their types cannot be asked for,
/// so this tries an argument that converts to everything, and one that does not.
template <class Value, bool Strict, class... Parts>
concept narrows_a_member = requires {
    Value{std::declval<probe_for<Parts, false, Strict>>()...};
    requires !requires { Value{std::declval<probe_for<Parts, true, Strict>>()...}; };
};

/// Braces call an explicit `operator bool`, which would make `true` of a `std::optional` that holds `false`.
template <class Value, class... Parts>
concept tests_a_part =
    (std::is_same_v<Value, bool> || std::is_same_v<Value, std::optional<bool>>)&&sizeof...(Parts) == 1;

/// Whether `Value{parts...}` loses data, where the `Parts` are not one value that converts implicitly.
template <class Value, bool Strict, class... Parts>
concept narrows_a_part = tests_a_part<Value, Parts...> ||
                         ((has_scalar<Parts> || ...) && (narrows_an_element<Value, Strict, Parts...> ||
                                                         narrows_a_member<Value, Strict, Parts...>));

} // namespace constlr::detail
