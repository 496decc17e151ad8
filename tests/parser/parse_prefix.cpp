// Parsing the start of a text.
#include "helpers/calculator.hpp"

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

namespace {

using namespace constlr;

TEST_CASE("a prefix ends before what cannot continue it") {
    const auto sum = parse_prefix<helpers::calculator>("1 + 2 * 3  ) and so on");
    CHECK((*sum == 7 && sum.consumed() == 9));
    CHECK(parse_prefix<helpers::calculator>("(1) $").consumed() == 3);
    CHECK(parse_prefix<helpers::calculator>("1 + )").error().offset == 4);
    static_assert(parse_prefix<helpers::calculator>("12 ").consumed() == 2);
}

} // namespace
