// The result of a parse.
#pragma once

#include <constlr/dsl/symbols.hpp>
#include <constlr/parser/bad_parse.hpp>
#include <constlr/parser/error.hpp>

#include <cstddef>
#include <optional>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

template <class Value>
using stored_value = std::conditional_t<std::is_void_v<Value>, nothing, Value>;

inline void error_at_offset_0() {}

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

    /// In a constant expression, asking for a value that is not there is a compile error. Compilers show the
    /// name of this array and the index, which is all that can be said of a function's argument.
    constexpr void require_value() const {
        if (CONSTLR_AT_COMPILE_TIME) {
            if (value) return;
            const char syntax_error_at_offset[1]{};
            const char other_error_at_offset[1]{};
            const std::size_t offset = first_error->offset;
            if ((first_error->kind <= error_kind::lexical ? syntax_error_at_offset[offset]
                                                          : other_error_at_offset[offset]) == 0)
                error_at_offset_0();
        } else if (!value) {
            stop_program();
        }
    }
};

} // namespace detail

/// The value of the start symbol, or the first error. `*` and `->` without a value, and `error()` without an
/// error, stop the program.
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

    constexpr stored& operator*() & {
        parts_.require_value();
        return *parts_.value;
    }
    constexpr const stored& operator*() const& {
        parts_.require_value();
        return *parts_.value;
    }
    /// Of a temporary result, the value itself, so that no reference to it can dangle.
    constexpr stored operator*() && { return std::move(**this); }
    constexpr stored* operator->() { return __builtin_addressof(**this); }
    constexpr const stored* operator->() const { return __builtin_addressof(**this); }

    /// The value. Without one it throws `bad_parse`, or aborts if exceptions are disabled.
    constexpr std::add_lvalue_reference_t<Value> value() & {
        return static_cast<std::add_lvalue_reference_t<Value>>(checked(*this));
    }
    constexpr std::add_lvalue_reference_t<const Value> value() const& { // NOLINT(*-const-return-type)
        return static_cast<std::add_lvalue_reference_t<const Value>>(checked(*this));
    }
    constexpr Value value() && { return static_cast<Value>(std::move(checked(*this))); }

    /// The value, or else `other`.
    template <std::convertible_to<stored> Other = stored>
    [[nodiscard]] constexpr stored value_or(Other&& other) const& {
        return has_value() ? **this : static_cast<stored>(std::forward<Other>(other));
    }
    template <std::convertible_to<stored> Other = stored>
    [[nodiscard]] constexpr stored value_or(Other&& other) && {
        if (has_value()) return std::move(**this);
        return static_cast<stored>(std::forward<Other>(other));
    }

    /// The first error.
    [[nodiscard]] constexpr const parse_error& error() const& {
        if (!parts_.first_error) detail::stop_program();
        return *parts_.first_error;
    }
    [[nodiscard]] constexpr parse_error error() const&& { return error(); }

    /// How many errors were reported.
    [[nodiscard]] constexpr std::size_t error_count() const { return parts_.error_count; }

    /// The value, if the parser reached one, with errors or without; else null.
    [[nodiscard]] constexpr stored* recovered() { return parts_.value.has_value() ? operator->() : nullptr; }
    [[nodiscard]] constexpr const stored* recovered() const {
        return parts_.value.has_value() ? operator->() : nullptr;
    }

private:
    template <class Self>
    static constexpr auto& checked(Self& result) {
        if (!result.has_value()) detail::throw_bad_parse(result.error());
        return *result;
    }

    detail::outcome<Value> parts_;
};

} // namespace constlr
