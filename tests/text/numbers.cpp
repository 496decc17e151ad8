#include "helpers/random_grammar.hpp"

#include <constlr/text/numbers.hpp>

#include <doctest/doctest.h>

#include <charconv>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <limits>
#include <string>

using constlr::detail::read_number;

namespace {

template <class T>
bool read_followed(std::string_view text, T& value) {
    const std::string longer = std::string{text} + "123456789";
    return read_number({longer.data(), text.size()}, longer.data() + longer.size(), value);
}

/// Reads the text alone and, at run time, also with digits after it that are not its own.
template <class T>
constexpr bool gives(std::string_view text, bool valid, T expected) {
    T value = 1;
    if (read_number(text, text.data() + text.size(), value) != valid || value != expected) return false;
    if (std::is_constant_evaluated()) return true;
    value = 1;
    return read_followed(text, value) == valid && value == expected;
}

template <class T>
constexpr bool reads(std::string_view text, T expected) {
    return gives(text, true, expected);
}

template <class T>
constexpr bool refuses(std::string_view text) {
    return gives(text, false, T{1});
}

template <class T>
T read_with_c_library(const std::string& text) {
#if defined(__MINGW32__) // Its `strtof` reads 1.5 * 2^-149 as 2^-126.
    if constexpr (!std::is_same_v<T, long double>) {
        T value = 0;
        std::from_chars(text.data(), text.data() + text.size(), value);
        return value;
    }
#endif
    if constexpr (std::is_same_v<T, float>)
        return std::strtof(text.c_str(), nullptr);
    else if constexpr (std::is_same_v<T, double>)
        return std::strtod(text.c_str(), nullptr);
    else
        return std::strtold(text.c_str(), nullptr);
}

/// The text is not zero.
template <class T>
void compare_with_c_library(const std::string& text) {
    CAPTURE(text);
    const T expected = read_with_c_library<T>(text);
    const bool same = expected == 0 || std::isinf(expected) ? refuses<T>(text) : reads(text, expected);
    REQUIRE(same);
}

template <class T>
void compare_random_numbers(int count) {
    helpers::random_numbers random{1};
    while (count-- > 0) {
        std::string text(1, static_cast<char>('1' + random.below(9)));
        for (int digits = random.below(random.percent(80) ? 20 : 60); digits > 0; --digits)
            text += static_cast<char>('0' + random.below(10));
        if (random.percent(10)) text.insert(0, static_cast<std::size_t>(random.below(25)), '0');
        if (random.percent(70))
            text.insert(static_cast<std::size_t>(random.below(static_cast<int>(text.size()) + 1)), ".");
        const int reach = random.percent(60) ? 25 : std::numeric_limits<T>::max_exponent10 + 40;
        if (random.percent(70)) text += "e" + std::to_string(random.between(-reach, reach));
        compare_with_c_library<T>(text);
    }
}

/// Tries the exact middle between a value and the next, and texts just above and below it.
template <class T>
void compare_around_middle(T value) {
    const long double above = value == std::numeric_limits<T>::max()
                                  ? std::ldexp(1.0L, std::numeric_limits<T>::max_exponent)
                                  : std::nextafter(value, std::numeric_limits<T>::max());
    char buffer[1000];
    std::snprintf(buffer, sizeof buffer, "%.900Le", (value + above) / 2);
    const std::string text = buffer;
    const std::size_t exponent = text.find('e');
    for (const std::size_t kept :
         {std::size_t{18}, std::size_t{19}, std::size_t{20}, std::size_t{21}, std::size_t{40}, exponent})
        compare_with_c_library<T>(text.substr(0, kept) + text.substr(exponent));
    compare_with_c_library<T>(text.substr(0, exponent) + "1" + text.substr(exponent));
}

template <class T>
void compare_hard_cases(int count) {
    using limits = std::numeric_limits<T>;
    for (const T value : {T{0}, limits::denorm_min(), limits::min() - limits::denorm_min(), limits::max()})
        compare_around_middle(value);
    helpers::random_numbers random{2};
    while (count-- > 0) {
        const double significand =
            1 + std::ldexp(random.below(1 << 22), -22) + std::ldexp(random.below(1 << 29), -52);
        const int exponent = random.percent(50) ? random.between(0, 64)
                                                : random.between(limits::min_exponent - limits::digits,
                                                                 limits::max_exponent - 2);
        compare_around_middle(static_cast<T>(std::ldexp(significand, exponent)));
    }
}

} // namespace

static_assert(reads("0042", 42) && reads("+7", 7U) && reads("-0", 0U) && reads("0xfF", 255) &&
              reads("-0B101", -5));
static_assert(reads<std::int8_t>("-128", -128) && refuses<std::int8_t>("128") &&
              refuses<std::int8_t>("-129"));
static_assert(reads("1", true) && refuses<bool>("2") && refuses<unsigned>("-1"));
static_assert(reads("0.1", 0.1) && reads("-.5E+1", -5.0F) && reads("3.", 3.0L) &&
              reads("0e999999999999999999999", 0.0));
static_assert(reads("65.613616999999977", 65.613616999999977) &&
              reads("1.7976931348623157e308", 1.7976931348623157e308));
static_assert(reads("4.9e-324", 4.9e-324) && refuses<double>("1.8e308") && refuses<double>("2e-324") &&
              refuses<float>("1e39"));

TEST_CASE("integers are read up to the ends of their types") {
    CHECK(reads("18446744073709551615", std::numeric_limits<std::uint64_t>::max()));
    CHECK(reads("0xFFFFFFFFFFFFFFFF", std::numeric_limits<std::uint64_t>::max()));
    CHECK(reads("-9223372036854775808", std::numeric_limits<std::int64_t>::min()));
    CHECK(reads(std::string(100, '0') + "9", 9));
    CHECK(refuses<std::uint64_t>("18446744073709551616"));
    CHECK(refuses<std::uint64_t>("0x10000000000000000"));
    CHECK(refuses<std::int64_t>("9223372036854775808"));
    CHECK(refuses<int>("42949672960"));
}

TEST_CASE("integers of each length are read, and any other byte in them is noticed") {
    helpers::random_numbers random{3};
    std::int64_t value = 0;
    for (int length = 1; length <= 18; ++length) {
        value = value * 10 + random.between(1, 9);
        const std::string text = std::to_string(value);
        CHECK((reads(text, value) && reads("-" + text, -value) && reads(text, static_cast<double>(value))));
        CHECK((value <= 0xFFFF ? reads(text, static_cast<std::uint16_t>(value))
                               : refuses<std::uint16_t>(text)));
        for (std::size_t place = 0; place < text.size(); ++place) {
            for (const char stray : {'/', ':', ' ', '\0', '\xB5', '\xFF'}) {
                std::string wrong = text;
                wrong[place] = stray;
                REQUIRE(
                    (refuses<std::int64_t>(wrong) && refuses<double>(wrong) && refuses<double>("." + wrong)));
            }
        }
    }
}

TEST_CASE_TEMPLATE("a run of digits overflows exactly where std::from_chars says", T, short, unsigned short,
                   int, unsigned, long long, unsigned long long) {
    const std::string most = std::to_string(std::numeric_limits<T>::max());
    for (const char* const before : {"", "000000000000000000000", "1"}) {
        for (int ending = 100; ending < 200; ++ending) {
            for (const char* const after : {"", "0"}) {
                std::string text = before;
                text.append(most, 0, most.size() - 2).append(std::to_string(ending), 1).append(after);
                CAPTURE(text);
                const char* cursor = text.data();
                const char* const end = cursor + text.size();
                T wanted = 0;
                T value = 0;
                const std::from_chars_result answer = std::from_chars(cursor, end, wanted);
                const bool fits = constlr::detail::read_number(text, end, value);
                REQUIRE(fits == (answer.ec == std::errc{}));
                REQUIRE(value == wanted);
            }
        }
    }
}

TEST_CASE("all of the text must be the number") {
    for (const char* const text : {"", "-", "+-1", " 1", "1 ", "1_0", "0x", "0xg", "0b2", "1f", ".", "e5",
                                   "1e", "1e+", "1.2.3", "inf", "nan"}) {
        CHECK(refuses<int>(text));
        CHECK(refuses<double>(text));
    }
    CHECK(refuses<int>("1.0"));
}

TEST_CASE("floating-point numbers are rounded as the C library rounds them") {
    const int count = helpers::test_size(5000, 1'000'000);
    compare_random_numbers<float>(count);
    compare_random_numbers<double>(count);
    compare_random_numbers<long double>(count / 10);
    compare_hard_cases<float>(count / 10);
    compare_hard_cases<double>(count / 10);
    CHECK(reads("0." + std::string(100'000, '0') + "1e100001", 1.0));
    CHECK(reads("1" + std::string(100'000, '0') + "e-100000", 1.0));
    double zero = 1;
    CHECK(read_followed("-0.0", zero));
    CHECK(std::signbit(zero));
}
