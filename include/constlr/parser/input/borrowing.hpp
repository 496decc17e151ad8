// Whether a type may point into the text that it was made from.
#pragma once

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

template <class T>
inline constexpr bool is_view = std::is_same_v<T, std::string_view> || std::is_same_v<T, const char*>;

template <std::size_t Position>
struct any_member {
    template <class T>
    operator T() const; // NOLINT(google-explicit-constructor)
};

struct view_member {
    template <class T>
        requires is_view<T>
    operator T() const; // NOLINT(google-explicit-constructor)
};

template <class T, std::size_t... Before, std::size_t... After>
constexpr bool has_view_between(std::index_sequence<Before...> /*before*/,
                                std::index_sequence<After...> /*after*/) {
    return requires { T{any_member<Before>{}..., view_member{}, any_member<After>{}...}; };
}

template <class T, std::size_t Position, std::size_t... Later>
constexpr bool has_view_at(std::index_sequence<Later...> /*later*/) {
    return (has_view_between<T>(std::make_index_sequence<Position>{}, std::make_index_sequence<Later>{}) ||
            ...);
}

/// C++20 cannot list members, but it can try a view in each of the first places of an aggregate.
template <class T, std::size_t... Positions>
constexpr bool has_view_member(std::index_sequence<Positions...> /*positions*/) {
    if constexpr (std::is_aggregate_v<T>) {
        // Later members can be left out only if they have defaults.
        constexpr std::size_t tries = requires { T{}; } ? 1 : sizeof...(Positions);
        return (has_view_at<T, Positions>(std::make_index_sequence<tries>{}) || ...);
    } else {
        return false;
    }
}

using probed_members = std::make_index_sequence<16>;

template <class T>
inline constexpr bool borrows = is_view<T> || has_view_member<T>(probed_members{});

template <class T>
inline constexpr bool borrows<const T> = borrows<T>;

template <template <class...> class Wrapper, class... Arguments>
inline constexpr bool borrows<Wrapper<Arguments...>> =
    is_view<Wrapper<Arguments...>> || (borrows<Arguments> || ...) ||
    has_view_member<Wrapper<Arguments...>>(probed_members{});

/// `std::span` and `std::array`.
template <template <class, std::size_t> class Wrapper, class Element, std::size_t Size>
inline constexpr bool borrows<Wrapper<Element, Size>> =
    std::is_same_v<Element, const char> || borrows<Element>;

} // namespace constlr::detail
