// Decimal numbers, and the floating-point numbers nearest to them.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>

namespace constlr::detail {

/// Passes over an optional sign, and says whether it was a minus.
constexpr bool take_sign(const char*& cursor, const char* end) {
    return cursor != end && (*cursor == '-' || *cursor == '+') && *cursor++ == '-';
}

/// A number without a sign. With up to 19 digits it is `significand` times ten to the `exponent`.
struct decimal {
    /// The significant digits, from the first that is not zero. There may be a point among them.
    const char* first;
    const char* last;
    std::int64_t digit_count;
    /// The power of ten of the last digit.
    std::int64_t exponent;
    /// The first 19 digits.
    std::uint64_t significand;

    constexpr bool read(const char* cursor, const char* end) {
        const char* const begin = cursor;
        std::uint64_t value = 0;
        std::int64_t count = 0;
        bool has_point = false;
        const char* fraction = end;
        for (first = cursor; cursor != end; ++cursor) {
            if (const auto digit = static_cast<unsigned>(*cursor - '0'); digit < 10) {
                if (count < 19) value = value * 10 + digit;
                count += value != 0 ? 1 : 0;
            } else if (*cursor == '.' && !has_point) {
                has_point = true;
                fraction = cursor + 1;
            } else {
                break;
            }
        }
        if (cursor - begin == (has_point ? 1 : 0)) return false;
        while (first != cursor && (*first == '0' || *first == '.')) ++first;
        last = cursor;
        significand = value;
        digit_count = count;
        exponent = has_point ? fraction - cursor : 0;
        return cursor == end || ((*cursor | 0x20) == 'e' && read_exponent(cursor + 1, end));
    }

private:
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

/// An unsigned integer of up to `Capacity` 32-bit limbs, the least significant first.
template <int Capacity>
struct big_integer {
    std::uint32_t limbs[static_cast<std::size_t>(Capacity)]{};
    int size = 0;

    constexpr void multiply_add(std::uint32_t factor, std::uint64_t carry) {
        for (int index = 0; index < size; ++index, carry >>= 32U) {
            carry += std::uint64_t{limbs[index]} * factor;
            limbs[index] = static_cast<std::uint32_t>(carry);
        }
        if (carry != 0) limbs[size++] = static_cast<std::uint32_t>(carry);
    }

    /// Returns whether there was a remainder.
    constexpr bool divide(std::uint32_t divisor) {
        std::uint64_t rest = 0;
        for (int index = size - 1; index >= 0; --index) {
            rest = rest << 32U | limbs[index];
            limbs[index] = static_cast<std::uint32_t>(rest / divisor);
            rest %= divisor;
        }
        if (limbs[size - 1] == 0) --size;
        return rest != 0;
    }

    constexpr void shift_left(int limb_count) {
        for (int index = size + limb_count - 1; index >= 0; --index)
            limbs[index] = index < limb_count ? 0 : limbs[index - limb_count];
        size += limb_count;
    }

    [[nodiscard]] constexpr bool bit(int place) const {
        return place >= 0 && place < 32 * size && (limbs[place / 32] >> (place % 32) & 1U) != 0;
    }

    [[nodiscard]] constexpr bool any_below(int place) const {
        for (int index = 0; index < size && 32 * index < place; ++index)
            if (limbs[index] << (place - 32 * index < 32 ? 32 - place % 32 : 0) != 0) return true;
        return false;
    }
};

/// Rounds a decimal that is not zero to the binary floating-point type `T`.
template <class T>
class nearest {
public:
    /// False if the result would be infinite or zero.
    static constexpr bool find(const decimal& number, T& out) {
        return (number.digit_count <= 19 && find_quickly(number, out)) || find_exactly(number, out);
    }

private:
    using limits = std::numeric_limits<T>;
    static constexpr int digits = limits::digits;
    static constexpr int lowest_place = limits::min_exponent - digits;
    // A number halfway between two values of `T` has at most this many significant digits.
    static constexpr int decisive_digits = digits + 3 - limits::min_exponent * 7 / 10;
    static constexpr int smallest_power = lowest_place * 302 / 1000 - 2;

    static constexpr std::uint64_t power(std::uint64_t base, std::int64_t exponent) {
        std::uint64_t product = 1;
        for (; exponent > 0; exponent >>= 1, base *= base) product *= (exponent & 1) != 0 ? base : 1;
        return product;
    }

    /// Exact, since it only ever moves towards a result that `T` can hold.
    static constexpr T scale(T value, int exponent) {
        for (; exponent > 62; exponent -= 62) value *= static_cast<T>(std::int64_t{1} << 62);
        for (; exponent < -62; exponent += 62) value /= static_cast<T>(std::int64_t{1} << 62);
        const auto factor = static_cast<T>(std::int64_t{1} << (exponent < 0 ? -exponent : exponent));
        return exponent < 0 ? value / factor : value * factor;
    }

    static constexpr bool find_quickly(const decimal& number, T& out) {
        const std::int64_t distance = number.exponent < 0 ? -number.exponent : number.exponent;
        if (distance > 27) return false;
        const std::uint64_t fives = power(5, distance);
#if defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ == 0
        // Clinger ("How to Read Floating Point Numbers Accurately", 1990): with both operands exact,
        // the machine's one rounding is the right one.
        if (digits >= 64 || (number.significand | fives) >> (digits % 64) == 0) {
            const T tens = static_cast<T>(fives) * static_cast<T>(1 << distance);
            const auto significand = static_cast<T>(number.significand);
            if (digits > 24 || distance <= 10) {
                out = number.exponent < 0 ? significand / tens : significand * tens;
                return true;
            }
        }
#endif
#if defined(__SIZEOF_INT128__)
        // A quotient of 62 or 63 bits, with the remainder folded into the last, converts with the
        // rounding that the exact quotient would get.
        if (digits <= 53 && number.exponent < 0) {
            __extension__ using wide = unsigned __int128;
            const int shift = 62 + __builtin_clzll(number.significand) - __builtin_clzll(fives);
            const wide dividend = wide{number.significand} << shift;
            const auto quotient = static_cast<std::int64_t>(dividend / fives);
            const bool inexact = wide{static_cast<std::uint64_t>(quotient)} * fives != dividend;
            out = scale(static_cast<T>(quotient | (inexact ? 1 : 0)), -shift - static_cast<int>(distance));
            return true;
        }
#endif
        return false;
    }

    CONSTLR_NOINLINE static constexpr bool find_exactly(const decimal& number, T& out) {
        const std::int64_t leading_power = number.digit_count + number.exponent - 1;
        if (leading_power > limits::max_exponent10 || leading_power < smallest_power) return false;

        big_integer<(decisive_digits * 10 / 3 - smallest_power * 7 / 3 + digits) / 32 + 8> value;
        bool inexact = false;
        int exponent = static_cast<int>(leading_power) + 1;
        int taken = 0;
        for (const char* cursor = number.first; cursor != number.last; ++cursor) {
            if (*cursor == '.') continue;
            if (taken == decisive_digits) {
                inexact = inexact || *cursor != '0';
                continue;
            }
            value.multiply_add(10, static_cast<std::uint64_t>(*cursor - '0'));
            ++taken;
        }
        exponent -= taken;

        // Multiplied by five to the exponent, the number is `value` times two to the `unit`.
        int unit = exponent;
        if (const int missing = (digits - exponent * 7 / 3) / 32 + 3 - value.size;
            exponent < 0 && missing > 0) {
            value.shift_left(missing);
            unit -= 32 * missing;
        }
        constexpr int most_fives = 13;
        for (int left = exponent < 0 ? -exponent : exponent; left > 0; left -= most_fives) {
            const auto fives = static_cast<std::uint32_t>(power(5, left < most_fives ? left : most_fives));
            if (exponent > 0) value.multiply_add(fives, 0);
            if (exponent < 0 && value.divide(fives)) inexact = true;
        }
        return round(value, unit, inexact, out);
    }

    template <int Capacity>
    static constexpr bool round(const big_integer<Capacity>& value, int unit, bool inexact, T& out) {
        int length = 32 * value.size;
        while (!value.bit(length - 1)) --length;
        const int cut = length - digits + unit < lowest_place ? lowest_place - unit : length - digits;
        T kept = 0;
        bool all_ones = true;
        for (int place = length - 1; place >= cut; --place) {
            kept = 2 * kept + (value.bit(place) ? T{1} : T{0});
            all_ones = all_ones && value.bit(place);
        }
        const bool up = value.bit(cut - 1) && (inexact || value.bit(cut) || value.any_below(cut - 1));
        if (length + unit + (up && all_ones ? 1 : 0) > limits::max_exponent || (length <= cut && !up))
            return false;
        out = scale(up ? kept + 1 : kept, cut + unit);
        return true;
    }
};

} // namespace constlr::detail
