// What we need of `std::numeric_limits`, whose header would add a thirtieth to the time of including ours.
#pragma once

#include <cfloat>
#include <concepts>
#include <cstddef>
#include <type_traits>

namespace constlr::detail {

/// The bits of an integer without its sign.
template <std::integral T>
inline constexpr std::size_t value_bits =
    std::is_same_v<T, bool> ? 1 : 8 * sizeof(T) - (std::is_signed_v<T> ? 1 : 0);

/// Named as in `std::numeric_limits`.
struct float_format {
    int digits;
    int min_exponent;
    int max_exponent;
    int min_exponent10;
    int max_exponent10;
};

template <std::floating_point T>
consteval float_format format_of() {
    if constexpr (sizeof(T) == sizeof(float)) {
        return {FLT_MANT_DIG, FLT_MIN_EXP, FLT_MAX_EXP, FLT_MIN_10_EXP, FLT_MAX_10_EXP};
    } else if constexpr (sizeof(T) == sizeof(double)) {
        return {DBL_MANT_DIG, DBL_MIN_EXP, DBL_MAX_EXP, DBL_MIN_10_EXP, DBL_MAX_10_EXP};
    } else {
        static_assert(std::is_same_v<T, long double>,
                      "constlr: this floating-point type needs a conversion of your own");
        return {LDBL_MANT_DIG, LDBL_MIN_EXP, LDBL_MAX_EXP, LDBL_MIN_10_EXP, LDBL_MAX_10_EXP};
    }
}

} // namespace constlr::detail
