// Whether a value would keep a view of a string that the parser is about to destroy.
#pragma once

#include <constlr/support/hosted.hpp>
#include <constlr/support/type_list.hpp>

#include <optional>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// A view, an aggregate, or a template such as `std::optional` of a view. Any other class that takes a view
/// may well copy its text.
template <class T>
inline constexpr bool keeps_views = std::is_aggregate_v<T>;

template <template <class...> class Wrapper, class... Arguments>
inline constexpr bool keeps_views<Wrapper<Arguments...>> =
    std::is_same_v<Wrapper<Arguments...>, std::string_view> || std::is_aggregate_v<Wrapper<Arguments...>> ||
    (std::is_same_v<Arguments, std::string_view> || ...);

/// Conversions do not chain, so this is a `T` and nothing that a `T` converts to.
template <class T>
struct only {
    operator T() const; // NOLINT(google-explicit-constructor)
};

template <class Part>
concept passing_string = std::is_same_v<Part&&, hosted_string&&>;

template <class Value, class... Parts>
concept made_from = requires { Value{std::declval<Parts>()...}; } || std::is_constructible_v<Value, Parts...>;

/// The `Value` takes the strings among the `Parts` as views, and could not take them as strings.
template <class Value, class... Parts>
concept would_dangle =
    (passing_string<Parts> || ...) && keeps_views<Value> &&
    made_from<Value, std::conditional_t<passing_string<Parts>, only<std::string_view>, Parts>...> &&
    !made_from<Value, std::conditional_t<passing_string<Parts>, only<hosted_string>, Parts>...>;

} // namespace constlr::detail
