#include <constlr/support/number_format.hpp>

#include <doctest/doctest.h>

#include <limits>

namespace {

using namespace constlr::detail;

TEST_CASE_TEMPLATE("an integer has the bits that the standard library says", T, bool, signed char,
                   unsigned char, short, char16_t, int, unsigned, long long, unsigned long long) {
    CHECK(value_bits<T> == std::size_t{std::numeric_limits<T>::digits});
}

TEST_CASE_TEMPLATE("a floating-point type has the format that the standard library says", T, float, double,
                   long double) {
    using limits = std::numeric_limits<T>;
    constexpr float_format format = format_of<T>();
    CHECK(format.digits == limits::digits);
    CHECK(format.min_exponent == limits::min_exponent);
    CHECK(format.max_exponent == limits::max_exponent);
    CHECK(format.min_exponent10 == limits::min_exponent10);
    CHECK(format.max_exponent10 == limits::max_exponent10);
}

} // namespace
