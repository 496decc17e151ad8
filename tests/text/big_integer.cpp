#include "helpers/random_grammar.hpp"

#include <constlr/text/big_integer.hpp>

#include <doctest/doctest.h>

#include <cstdint>

using constlr::detail::big_integer;
using constlr::detail::high_product;

static_assert(high_product(~std::uint64_t{0}, ~std::uint64_t{0}) == ~std::uint64_t{1});
static_assert(high_product(std::uint64_t{3} << 62U, 12) == 9 && high_product(~std::uint64_t{0}, 1) == 0);

TEST_CASE("the leading word of a big integer does not depend on its length") {
    constexpr std::uint64_t word = 0x8765'4321'0FED'CBA9;
    big_integer<5> value{{0x0FED'CBA9, 0x8765'4321}, 2};
    for (int length = 65; length <= 160; ++length) {
        value.multiply_add(2, 1);
        CHECK(value.length() == length);
        CHECK(value.leading_word() == word);
    }
}

TEST_CASE("dividing a big integer undoes multiplying it, and tells of a remainder") {
    helpers::random_numbers random{1};
    big_integer<40> value{{7}, 1};
    std::uint32_t factors[39];
    for (std::uint32_t& factor : factors) {
        factor = static_cast<std::uint32_t>(random.between(2, 1 << 30));
        value.multiply_add(factor, factor % 2);
    }
    for (int index = 38; index >= 0; --index)
        CHECK(value.divide(factors[index]) == (factors[index] % 2 != 0));
    CHECK((value.size == 1 && value.limbs[0] == 7));
}
