// The result of a parse.
#pragma once

#include <constlr/dsl/symbols.hpp>
#include <constlr/parser/error.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

template <class Value>
using stored_value = std::conditional_t<std::is_void_v<Value>, nothing, Value>;

template <class Value>
struct outcome {
    rebuilt_optional<stored_value<Value>> value;
    std::optional<parse_error> first_error;
    std::size_t error_count = 0;

    constexpr void clear() {
        value.reset();
        first_error.reset();
        error_count = 0;
    }
};

} // namespace detail

/// The value of the start symbol, or the first error. Like `std::expected`, `*` and `->` need a
/// value, and `error()` needs an error.
template <symbol_value Value>
class [[nodiscard]] parse_result {
    using stored = detail::stored_value<Value>;

public:
    using value_type = Value;

    constexpr explicit parse_result(detail::outcome<Value>&& parts) : parts_{std::move(parts)} {}
    // To be filled in place. A constructor without arguments would be a constant, which g++ zeroes whole.
    constexpr explicit parse_result(detail::outcome<Value>*& parts) { parts = &parts_; }

    /// Whether there was no error at all. A parse that recovered has no value.
    [[nodiscard]] constexpr bool has_value() const { return parts_.error_count == 0; }
    constexpr explicit operator bool() const { return has_value(); }

    constexpr stored& operator*() & { return *parts_.value; }
    constexpr const stored& operator*() const& { return *parts_.value; }
    constexpr stored&& operator*() && { return std::move(*parts_.value); }
    constexpr stored* operator->() { return __builtin_addressof(*parts_.value); }
    constexpr const stored* operator->() const { return __builtin_addressof(*parts_.value); }

    /// The first error.
    [[nodiscard]] constexpr const parse_error& error() const& { return *parts_.first_error; }
    [[nodiscard]] constexpr parse_error error() const&& { return *parts_.first_error; }

    /// How many errors were reported.
    [[nodiscard]] constexpr std::size_t error_count() const { return parts_.error_count; }

    /// The value, if the parser reached one, with errors or without; else null.
    [[nodiscard]] constexpr stored* recovered() { return parts_.value.has_value() ? operator->() : nullptr; }
    [[nodiscard]] constexpr const stored* recovered() const {
        return parts_.value.has_value() ? operator->() : nullptr;
    }

private:
    detail::outcome<Value> parts_;
};

} // namespace constlr
