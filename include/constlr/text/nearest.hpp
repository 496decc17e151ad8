// The floating-point number nearest to a decimal, in the three steps of Clinger ("How to Read Floating
// Point Numbers Accurately", 1990): one exact operation, an estimate with a known error, and long integers.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/text/big_integer.hpp>
#include <constlr/text/decimal.hpp>

#include <cstddef>
#include <cstdint>
#include <limits>
#include <type_traits>

namespace constlr::detail {

/// `bits` times two to the `exponent`. Every operation rounds down.
struct estimate {
    std::uint64_t bits;
    int exponent;

    /// With the highest bit set.
    CONSTLR_ON_DEMAND [[nodiscard]] constexpr estimate normalised() const {
        const int spare = leading_zeros(bits);
        return {bits << spare, exponent - spare};
    }

    CONSTLR_ON_DEMAND [[nodiscard]] constexpr estimate times(estimate other) const {
        return {high_product(bits, other.bits), exponent + other.exponent + 64};
    }
};

/// Five to each sixteenth power from `-16 * Reach` to `16 * Reach`, normalised.
template <int Reach>
struct distant_powers {
    estimate at[static_cast<std::size_t>(2 * Reach + 1)]{};

    constexpr distant_powers() {
        constexpr int fraction_limbs = Reach * 38 / 32 + 3;
        constexpr auto factor = static_cast<std::uint32_t>(powers_of_five.at[8]);
        big_integer<2 * fraction_limbs> above{{1}, 1};
        above.shift_left(fraction_limbs);
        auto below = above;
        for (int step = 0; step <= Reach; ++step) {
            at[Reach + step] = {above.leading_word(), above.length() - 64 - 32 * fraction_limbs};
            at[Reach - step] = {below.leading_word(), below.length() - 64 - 32 * fraction_limbs};
            for (int half = 0; half < 2; ++half) {
                above.multiply_add(factor, 0);
                below.divide(factor);
            }
        }
    }
};

/// Rounds a decimal that is not zero to the binary floating-point type `T`.
template <class T>
class nearest {
public:
    /// False if the result would be infinite or zero.
    static constexpr bool find(const decimal<T>& number, T& out) {
        return find_at_once(number, out) || find_by_estimate(number, out) || find_exactly(number, out);
    }

private:
    using limits = std::numeric_limits<T>;
    static constexpr int digits = limits::digits;
    static constexpr int lowest_place = limits::min_exponent - digits;
    // A number halfway between two values of `T` has at most this many significant digits.
    static constexpr int decisive_digits = digits + 3 - limits::min_exponent * 7 / 10;
    static constexpr int smallest_power = lowest_place * 302 / 1000 - 2;

    template <int Reach>
    static constexpr distant_powers<Reach> distant{};

    /// Exact, since it only ever moves towards a result that `T` can hold.
    static constexpr T scale(T value, int exponent) {
        for (; exponent > 62; exponent -= 62) value *= static_cast<T>(std::int64_t{1} << 62);
        for (; exponent < -62; exponent += 62) value /= static_cast<T>(std::int64_t{1} << 62);
        const auto factor = static_cast<T>(std::int64_t{1} << (exponent < 0 ? -exponent : exponent));
        return exponent < 0 ? value / factor : value * factor;
    }

    /// With both operands exact, the machine's one rounding is the right one.
    static constexpr bool find_at_once([[maybe_unused]] const decimal<T>& number, [[maybe_unused]] T& out) {
#if defined(__FLT_EVAL_METHOD__) && __FLT_EVAL_METHOD__ == 0
        constexpr int farthest = digits >= 64 ? 27 : digits * 43 / 100;
        const std::int64_t distance = number.exponent < 0 ? -number.exponent : number.exponent;
        if (distance <= farthest && (digits >= 64 ? number.digit_count <= decimal<T>::most_digits
                                                  : number.significand >> (digits % 64) == 0)) {
            const T tens = static_cast<T>(static_cast<std::int64_t>(powers_of_five.at[distance])) *
                           static_cast<T>(1 << distance);
            const auto significand = static_cast<T>(number.significand);
            out = number.exponent < 0 ? significand / tens : significand * tens;
            return true;
        }
#endif
        return false;
    }

    /// For results well inside the normal range, and not too near the middle between two values.
    static constexpr bool find_by_estimate([[maybe_unused]] const decimal<T>& number,
                                           [[maybe_unused]] T& out) {
        if constexpr ((sizeof(T) == 4 && digits == 24) || (sizeof(T) == 8 && digits == 53)) {
            constexpr int reach = (decimal<T>::most_digits - limits::min_exponent10) / 16 + 1;
            const std::int64_t dropped = number.digit_count > decimal<T>::most_digits
                                             ? number.digit_count - decimal<T>::most_digits
                                             : 0;
            const auto place = static_cast<std::uint64_t>(number.exponent + dropped + 16 * reach);
            if (place / 16 > 2 * reach) return false;
            const estimate tens =
                estimate{powers_of_five.at[place % 16], static_cast<int>(place) - 16 * reach}
                    .normalised()
                    .times(distant<reach>.at[place / 16]);
            const estimate value = estimate{number.significand, 0}.normalised().times(tens).normalised();

            // The table and the two products lose under 2, 4 and 8 units, and dropped digits under 19.
            const std::uint64_t error = dropped == 0 ? 14 : 33;
            constexpr std::uint64_t half = std::uint64_t{1} << (63 - digits);
            const int above_least = value.exponent + 64 - limits::min_exponent;
            if (half - value.bits % (2 * half) <= error || above_least < 0 ||
                value.exponent + 64 >= limits::max_exponent)
                return false;

            // The leading bit, and any carry from rounding, add to the exponent's field.
            using word = std::conditional_t<sizeof(T) == 4, std::uint32_t, std::uint64_t>;
            const auto rounded = static_cast<word>((value.bits / half + 1) / 2);
            out = __builtin_bit_cast(T, (static_cast<word>(above_least) << (digits - 1)) + rounded);
            return true;
        }
        return false;
    }

    CONSTLR_NOINLINE static constexpr bool find_exactly(decimal<T> written, T& out) {
        const decimal<T> number = written.without_leading_zeros();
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
            const auto fives =
                static_cast<std::uint32_t>(powers_of_five.at[left < most_fives ? left : most_fives]);
            if (exponent > 0) value.multiply_add(fives, 0);
            if (exponent < 0 && value.divide(fives)) inexact = true;
        }
        return round(value, unit, inexact, out);
    }

    template <int Capacity>
    static constexpr bool round(const big_integer<Capacity>& value, int unit, bool inexact, T& out) {
        const int length = value.length();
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
