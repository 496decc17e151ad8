// Integers and floating-point numbers from text, in constant expressions too, and in no locale.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/text/nearest.hpp>

#include <concepts>
#include <limits>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// An unsigned type that holds the magnitude of any `T`, and is not promoted.
template <std::integral T>
using magnitude_of = std::make_unsigned_t<decltype(T{} + 0)>;

template <std::integral T>
inline constexpr auto most_positive = static_cast<magnitude_of<T>>(-1) >>
                                      (8 * sizeof(magnitude_of<T>) -
                                       std::size_t{std::numeric_limits<T>::digits});

template <std::integral T>
CONSTLR_NOINLINE constexpr bool read_any_integer(std::string_view text, T& out) {
    using magnitude_type = magnitude_of<T>;
    const char* cursor = text.data();
    const char* const end = cursor + text.size();
    const bool negative = take_sign(cursor, end);
    if (cursor == end) return false;
    unsigned base = 10;
    if (end - cursor > 2 && cursor[0] == '0' && ((cursor[1] | 0x20) == 'x' || (cursor[1] | 0x20) == 'b')) {
        base = (cursor[1] | 0x20) == 'x' ? 16 : 2;
        cursor += 2;
    }
    const magnitude_type most = !negative ? most_positive<T> : std::is_signed_v<T> ? most_positive<T> + 1 : 0;
    magnitude_type magnitude = 0;
    for (; cursor != end; ++cursor) {
        const unsigned byte = static_cast<unsigned char>(*cursor);
        const unsigned digit = byte - '0' < 10            ? byte - '0'
                               : (byte | 0x20U) - 'a' < 6 ? (byte | 0x20U) - 'a' + 10
                                                          : base;
        if (digit >= base) return false;
        // Below this bound no base can overflow, which spares most numbers the division.
        constexpr magnitude_type safe = static_cast<magnitude_type>(-1) / 16;
        if (magnitude > safe && magnitude > (static_cast<magnitude_type>(-1) - digit) / base) return false;
        magnitude = magnitude * base + digit;
    }
    if (magnitude > most) return false;
    out = static_cast<T>(negative ? 0 - magnitude : magnitude);
    return true;
}

/// Reads an optional sign, then decimal digits, or `0x` or `0b` and digits. False, with `out`
/// unchanged, if the text is anything else or the number does not fit. The bytes up to `limit` may be read.
template <std::integral T>
CONSTLR_INLINE constexpr bool read_number(std::string_view text, const char* limit, T& out) {
    // Most numbers are a few decimal digits, which cannot overflow.
    if (!optimising_for_size && text.size() - 1 < std::size_t{std::numeric_limits<T>::digits} * 3 / 10)
        [[likely]] {
        const char* cursor = text.data();
        const char* const end = cursor + text.size();
        if (reads_digit_words && !CONSTLR_AT_COMPILE_TIME && text.size() <= 4 && limit - cursor >= 4)
            [[likely]] {
            if (std::uint32_t value = 0; read_half_word(cursor, text.size(), value)) [[likely]] {
                out = static_cast<T>(value);
                return true;
            }
        }
        magnitude_of<T> value = 0;
        for (unsigned digit = 0; (digit = static_cast<unsigned char>(*cursor) - unsigned{'0'}) < 10;) {
            value = value * 10 + digit;
            if (++cursor != end) continue;
            out = static_cast<T>(value);
            return true;
        }
    }
    // A copy, so that the address of the caller's number does not escape and block its tail calls.
    T number{};
    const bool valid = read_any_integer(text, number);
    if (valid) out = number;
    return valid;
}

/// Reads an optional sign, digits with an optional point, and an optional exponent, and rounds to the
/// nearest, ties to even. False, with `out` unchanged, if the text is anything else, or if the number
/// is too large, or is not zero and would round to zero.
template <std::floating_point T>
constexpr bool read_number(std::string_view text, const char* limit, T& out) {
    const char* cursor = text.data();
    const char* const end = cursor + text.size();
    const bool negative = take_sign(cursor, end);
    decimal<T> number{};
    T magnitude = 0;
    if (!number.read(cursor, end, limit) || (number.significand != 0 && !nearest<T>::find(number, magnitude)))
        return false;
    out = negative ? -magnitude : magnitude;
    return true;
}

} // namespace constlr::detail
