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

template <class T, std::size_t... Before>
constexpr bool has_view_after(std::index_sequence<Before...> /*before*/) {
    return requires { T{any_member<Before>{}..., view_member{}}; };
}

/// C++20 cannot list members, but it can try a view in each of the first places of an aggregate.
template <class T, std::size_t... Positions>
constexpr bool has_view_member(std::index_sequence<Positions...> /*positions*/) {
    if constexpr (std::is_aggregate_v<T>) {
        return (has_view_after<T>(std::make_index_sequence<Positions>{}) || ...);
    } else {
        return false;
    }
}

template <class T>
inline constexpr bool borrows = is_view<T> || has_view_member<T>(std::make_index_sequence<8>{});

template <template <class...> class Wrapper, class... Arguments>
inline constexpr bool borrows<Wrapper<Arguments...>> =
    is_view<Wrapper<Arguments...>> || (borrows<Arguments> || ...) ||
    has_view_member<Wrapper<Arguments...>>(std::make_index_sequence<8>{});

/// `std::span` and `std::array`.
template <template <class, std::size_t> class Wrapper, class Element, std::size_t Size>
inline constexpr bool borrows<Wrapper<Element, Size>> =
    std::is_same_v<Element, const char> || borrows<Element>;

} // namespace constlr::detail
