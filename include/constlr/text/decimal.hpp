// Reading decimal digits.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/text/byte_words.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// All that fit 63 bits.
inline constexpr constant_array<std::uint64_t, 28> powers_of_five = [] {
    constant_array<std::uint64_t, 28> made{{1}};
    for (int exponent = 1; exponent < 28; ++exponent) made.at[exponent] = 5 * made.at[exponent - 1];
    return made;
}();

/// A loop over the digits would end at a place that the processor cannot predict.
inline constexpr bool reads_digit_words = has_byte_words && !optimising_for_size;

/// The number in eight bytes from 0 to 9: each multiplication joins neighbours, of one, two and four digits.
CONSTLR_INLINE std::uint64_t join_digits(std::uint64_t word) {
    word = word * (10 << 8 | 1) >> 8U & 0x00FF'00FF'00FF'00FF;
    word = word * (100 << 16 | 1) >> 16U & 0x0000'FFFF'0000'FFFF;
    return word * (std::uint64_t{10'000} << 32U | 1U) >> 32U;
}

/// The same for four. Most integers are that short, and with its small constants this costs no more than a
/// loop over two digits.
CONSTLR_INLINE std::uint32_t join_digits(std::uint32_t word) {
    return (word * (10 << 8 | 1) >> 8U & 0x00FF'00FFU) * (100 << 16 | 1) >> 16U;
}

/// Reads a text of one to four bytes, where four may be read; false if one is no digit.
CONSTLR_INLINE bool read_half_word(const char* begin, std::size_t length, std::uint32_t& value) {
    const std::uint32_t word = (word_at<std::uint32_t>(begin) ^ 0x3030'3030U) << (32 - 8 * length);
    value = join_digits(word);
    return bytes_outside<0, 9>(word) == 0;
}

/// Passes over an optional sign, and says whether it was a minus.
constexpr bool take_sign(const char*& cursor, const char* end) {
    return cursor != end && (*cursor == '-' || *cursor == '+') && *cursor++ == '-';
}

/// A number without a sign. With up to `most_digits` it is `significand` times ten to the `exponent`.
/// `T` is the type that it is read for, so that a program without floating point compiles none of this.
template <class T>
struct decimal {
    static constexpr int most_digits = 19;

    /// The digits. There may be a point among them, and if they are few, zeros before the others.
    const char* first;
    const char* last;
    std::int64_t digit_count;
    /// The power of ten of the last digit.
    std::int64_t exponent;
    /// The first `most_digits`.
    std::uint64_t significand;

    /// The bytes up to `limit` may be read.
    CONSTLR_INLINE constexpr bool read(const char* cursor, const char* end, const char* limit) {
        first = cursor;
        last = end;
        if (reads_digit_words && !CONSTLR_AT_COMPILE_TIME && cursor != end && end - cursor <= 8 &&
            read_short(limit))
            return true;
        take_digits(cursor, end, limit);
        digit_count = cursor - first;
        if (cursor != end && *cursor == '.') {
            const char* const fraction = ++cursor;
            take_digits(cursor, end, limit);
            exponent = fraction - cursor;
            digit_count -= exponent;
        }
        last = cursor;
        if (digit_count == 0) return false;
        if (digit_count > most_digits) [[unlikely]]
            *this = without_leading_zeros();
        return cursor == end || ((*cursor | 0x20) == 'e' && read_exponent(cursor + 1, end));
    }

    [[nodiscard]] constexpr decimal without_leading_zeros() const {
        decimal rest{first, last, digit_count, exponent, 0};
        for (; rest.first != last && (*rest.first == '0' || *rest.first == '.'); ++rest.first)
            if (*rest.first == '0') --rest.digit_count;
        int taken = 0;
        for (const char* cursor = rest.first; cursor != last && taken < most_digits; ++cursor) {
            if (*cursor == '.') continue;
            rest.significand = rest.significand * 10 + static_cast<unsigned>(*cursor - '0');
            ++taken;
        }
        return rest;
    }

private:
    /// Passes over the digits before `end`, and appends them to `significand`, which may wrap. The bytes up
    /// to `limit` may be read.
    CONSTLR_INLINE constexpr void take_digits(const char*& cursor, const char* end, const char* limit) {
        while (reads_digit_words && !CONSTLR_AT_COMPILE_TIME && limit - cursor >= 8) {
            const std::uint64_t word = word_at(cursor);
            const std::uint64_t stops = bytes_outside<'0', '9'>(word);
            if (stops == 0 && end - cursor >= 8) {
                significand = significand * 100'000'000 + join_digits(word - '0' * each_byte);
                cursor += 8;
                continue;
            }
            const auto run = static_cast<std::size_t>(lowest_bit(stops | std::uint64_t{1} << 63U)) / 8;
            const auto left = static_cast<std::size_t>(end - cursor);
            const std::size_t count = run < left ? run : left;
            significand = significand * (powers_of_five.at[count] << count) +
                          join_digits((word - '0' * each_byte) << 8U << (56 - 8 * count));
            cursor += count;
            return;
        }
        for (; cursor != end && *cursor >= '0' && *cursor <= '9'; ++cursor)
            significand = significand * 10 + static_cast<unsigned>(*cursor - '0');
    }

    /// For one word of digits and perhaps a point.
    CONSTLR_INLINE bool read_short(const char* limit) {
        digit_count = last - first;
        std::uint64_t word =
            limit - first >= 8 ? word_at(first) : leading_bytes(first, static_cast<std::size_t>(digit_count));
        word = (word ^ '0' * each_byte) << (64 - 8 * digit_count);
        if (const std::uint64_t stops = bytes_outside<0, 9>(word); stops != 0) {
            const int place = lowest_bit(stops) / 8;
            if (last[place - 8] != '.' || --digit_count == 0) return false;
            const std::uint64_t through_point = ~std::uint64_t{0} >> (56 - 8 * place);
            word = (word & ~through_point) | (word << 8U & through_point);
            if (bytes_outside<0, 9>(word) != 0) return false;
            exponent = place - 7;
        }
        significand = join_digits(word);
        return true;
    }

    constexpr bool read_exponent(const char* cursor, const char* end) {
        // Beyond the length of any text, so that no number of zeros can bring it back into range.
        constexpr std::int64_t huge = std::int64_t{1} << 56;
        const bool negative = take_sign(cursor, end);
        if (cursor == end) return false;
        std::int64_t value = 0;
        for (; cursor != end; ++cursor) {
            if (*cursor < '0' || *cursor > '9') return false;
            if (value < huge) value = value * 10 + (*cursor - '0');
        }
        exponent += negative ? -value : value;
        return true;
    }
};

} // namespace constlr::detail
