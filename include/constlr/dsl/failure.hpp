// Places in the input, and how an action says that it has failed.
#pragma once

#include <constlr/dsl/narrowing.hpp>
#include <constlr/dsl/views.hpp>
#include <constlr/support/fixed_text.hpp>
#include <constlr/support/lifetime.hpp>
#include <constlr/support/text_argument.hpp>
#include <constlr/support/type_name.hpp>

#include <concepts>
#include <cstddef>
#include <optional>
#include <string_view>
#include <type_traits>

namespace constlr {

/// A part of the input: byte offsets into text, or indices into tokens. `end` is just past it.
struct span {
    std::size_t begin;
    std::size_t end;

    friend constexpr bool operator==(span, span) = default;
};

namespace detail {
/// What a `failure` says besides its message.
struct failure_details {
    bool has_place = false;
    bool is_recoverable = false;
    span where{};
};

template <class T>
concept message_piece = text_like<T> || (std::integral<T> && !std::same_as<T, bool>);

} // namespace detail

/// Why an action or a conversion failed. It keeps a copy of up to 120 bytes, so it needs no heap.
class failure {
public:
    /// The message is the pieces, one after another: texts, characters and integers.
    template <detail::message_piece... Pieces>
    constexpr explicit failure(const Pieces&... pieces) {
        (append(piece_of(pieces)), ...);
    }

    [[nodiscard]] constexpr std::string_view message() const { return text_.view(); }

    /// The same failure, blamed on that part of the input and not on the whole rule.
    [[nodiscard]] constexpr failure at(span where) const {
        failure placed = *this;
        placed.details_.where = where;
        placed.details_.has_place = true;
        return placed;
    }

    /// The same failure, after which the parser recovers as from a syntax error.
    [[nodiscard]] constexpr failure recoverable() const {
        failure mild = *this;
        mild.details_.is_recoverable = true;
        return mild;
    }

    friend constexpr const detail::failure_details& details_of(const failure& cause) {
        return cause.details_;
    }

private:
    template <class Piece>
    static constexpr auto piece_of(const Piece& piece) {
        if constexpr (std::integral<Piece>) {
            return piece;
        } else {
            return detail::view_of(piece);
        }
    }

    template <class Piece>
    CONSTLR_COLD constexpr void append(Piece piece) {
        text_ << piece;
    }

    detail::fixed_text<120> text_;
    detail::failure_details details_;
};

/// What an action or a conversion that can fail returns: a value or a `failure`.
template <class Value = void>
class fallible {
public:
    template <class From = Value>
        requires(!std::is_same_v<std::remove_cvref_t<From>, fallible>) &&
                (!std::is_same_v<std::remove_cvref_t<From>, failure>) && std::is_convertible_v<From, Value>
    constexpr fallible(From&& value) { // NOLINT(bugprone-forwarding-reference-overload)
        static_assert(!detail::narrows<From, Value, false>,
                      "constlr: this fallible would lose data; return its own value type, with a static_cast "
                      "if that is meant");
        static_assert(!detail::would_dangle<Value, From>,
                      "constlr: this fallible would keep a view of a string that is gone; give it a value "
                      "that owns its text");
        value_.emplace(static_cast<From&&>(value));
    }
    constexpr fallible(const failure& reason) { reason_.emplace(reason); }

    [[nodiscard]] constexpr bool has_value() const { return value_.has_value(); }
    constexpr Value& operator*() { return *value_; }
    constexpr const Value& operator*() const { return *value_; }
    [[nodiscard]] constexpr const failure& error() const { return *reason_; }

private:
    detail::rebuilt_optional<Value> value_;
    std::optional<failure> reason_;
};

/// Success, which is `{}`, or a `failure`.
template <std::same_as<void> Void>
class fallible<Void> {
public:
    constexpr fallible() = default;
    constexpr fallible(const failure& reason) { reason_.emplace(reason); }

    [[nodiscard]] constexpr bool has_value() const { return !reason_.has_value(); }
    [[nodiscard]] constexpr const failure& error() const { return *reason_; }

private:
    std::optional<failure> reason_;
};

namespace detail {

/// The error of a result such as `std::expected`, in whatever words it has.
template <class Error>
constexpr failure in_words(const Error& problem) {
    if constexpr (text_like<Error> || std::is_same_v<Error, failure>) {
        return failure{problem};
    } else if constexpr (requires { detail::view_of(problem.message()); }) {
        return failure{problem.message()};
    } else if constexpr (requires { detail::view_of(problem.what()); }) {
        return failure{problem.what()};
    } else if constexpr (requires { detail::view_of(problem.message); }) {
        return failure{problem.message};
    } else if constexpr (requires { detail::view_of(problem.what); }) {
        return failure{problem.what};
    } else if constexpr (requires { detail::view_of(problem.text); }) {
        return failure{problem.text};
    } else if constexpr (requires { failure{to_string(problem)}; }) {
        return failure{to_string(problem)};
    } else {
        auto words = type_name<Error>();
        if constexpr (std::is_enum_v<Error>)
            words << ' ' << +static_cast<std::underlying_type_t<Error>>(problem);
        if constexpr (std::is_integral_v<Error>) words << ' ' << +problem;
        return failure{"an action failed with ", words.view()};
    }
}

template <class Result>
constexpr failure failure_of(const Result& result) {
    if constexpr (std::is_same_v<Result, failure>) {
        return result;
    } else if constexpr (requires { result.error(); }) {
        return detail::in_words(result.error());
    } else {
        return failure{};
    }
}

} // namespace detail
} // namespace constlr
