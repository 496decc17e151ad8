// A function that returns one token at a time, such as `yylex`, as a range.
#pragma once

#include <constlr/support/lifetime.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

template <class Token>
constexpr bool has_kind_0(const Token& token) {
    if constexpr (requires { token.kind(); }) {
        return static_cast<long long>(token.kind()) == 0;
    } else if constexpr (requires { token.kind; }) {
        return static_cast<long long>(token.kind) == 0;
    } else {
        static_assert(
            std::is_integral_v<Token> || std::is_enum_v<Token>,
            "constlr: to find the end, pull needs token.kind, token.kind(), or a token that is a number");
        return static_cast<long long>(token) == 0;
    }
}

/// The function is first called by `begin`.
template <class Function>
class pulled_tokens {
    using token_type = std::remove_cvref_t<std::invoke_result_t<Function&>>;

public:
    struct sentinel {};

    struct iterator {
        using value_type = token_type;
        using difference_type = std::ptrdiff_t;

        pulled_tokens* source;

        constexpr token_type&& operator*() const { return std::move(*source->current_); }
        constexpr iterator& operator++() {
            source->current_.emplace(source->next_());
            return *this;
        }
        constexpr void operator++(int) { ++*this; }
        constexpr bool operator==(sentinel /*end*/) const { return detail::has_kind_0(*source->current_); }
    };

    constexpr explicit pulled_tokens(Function next) : next_{std::move(next)} {}

    constexpr iterator begin() { return ++iterator{this}; }
    [[nodiscard]] constexpr sentinel end() const { return {}; }

private:
    Function next_;
    rebuilt_optional<token_type> current_;
};

} // namespace detail

/// An input range of the tokens that `next()` returns, until one of kind 0.
template <std::invocable Function>
constexpr auto pull(Function next) {
    return detail::pulled_tokens<Function>{std::move(next)};
}

} // namespace constlr
