// A function that returns one token at a time, such as `yylex`, as a range.
#pragma once

#include <constlr/support/lifetime.hpp>

#include <concepts>
#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

/// As in Bison, a kind that is 0 or negative ends the input. For a `char` only 0 does, since a byte above 127
/// may be negative.
template <class Token>
constexpr bool is_end_token(const Token& token) {
    if constexpr (requires { token.kind(); }) {
        return detail::is_end_token(token.kind());
    } else if constexpr (requires { token.kind; }) {
        return detail::is_end_token(static_cast<decltype(token.kind)>(token.kind));
    } else if constexpr (std::is_enum_v<Token>) {
        return detail::is_end_token(static_cast<std::underlying_type_t<Token>>(token));
    } else if constexpr (std::is_class_v<Token> && std::is_convertible_v<Token, long long>) {
        return static_cast<long long>(token) <= 0;
    } else {
        static_assert(
            std::is_integral_v<Token>,
            "constlr: to find the end, pull needs token.kind, token.kind(), or a token that is a number");
        return std::is_same_v<Token, char> ? token == 0 : token <= 0;
    }
}

struct end_of_pulled {};

/// The function is first called by `begin`.
template <class Function>
class pulled_tokens {
    using token_type = std::remove_cvref_t<std::invoke_result_t<Function&>>;

public:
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
        constexpr bool operator==(end_of_pulled /*end*/) const {
            return detail::is_end_token(*source->current_);
        }
    };

    constexpr explicit pulled_tokens(Function next) : next_{std::move(next)} {}

    constexpr iterator begin() { return ++iterator{this}; }
    [[nodiscard]] constexpr end_of_pulled end() const { return {}; }

private:
    Function next_;
    rebuilt_optional<token_type> current_;
};

} // namespace detail

/// An input range of the tokens that `next()` returns, until one whose kind is 0, or is negative and not
/// bound.
template <std::invocable Function>
constexpr auto pull(Function next) {
    return detail::pulled_tokens<Function>{std::move(next)};
}

} // namespace constlr
