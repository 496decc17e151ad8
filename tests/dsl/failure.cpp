#include <constlr/dsl/failure.hpp>

#include <doctest/doctest.h>

#include <cstdint>
#include <limits>
#include <string>
#include <string_view>

namespace {

using constlr::failure;

TEST_CASE("the pieces of a failure are texts, characters and integers") {
    const char unterminated[] = {'a', 'b'};
    CHECK(
        failure{unterminated, ' ', std::string{"c "}, 0, ' ', std::uint8_t{65}, ' ', short{-12}}.message() ==
        "ab c 0 65 -12");
    CHECK(failure{std::numeric_limits<std::int64_t>::min()}.message() == "-9223372036854775808");
    CHECK(failure{std::numeric_limits<std::uint64_t>::max()}.message() == "18446744073709551615");
}

TEST_CASE("a message of more than 120 bytes ends in dots, after a whole character") {
    CHECK(failure{std::string(120, 'x')}.message() == std::string(120, 'x'));
    CHECK(failure{std::string(120, 'x'), 1, "more"}.message() == std::string(117, 'x') + "...");
    for (const std::string_view character : {"é", "€", "😀"}) {
        for (std::size_t lead = 0; lead < 4; ++lead) {
            std::string text(lead, 'x');
            std::string kept;
            for (; text.size() <= 120; text += character)
                if (text.size() <= 117) kept = text;
            CHECK(failure{text}.message() == kept + "...");
        }
    }
}

TEST_CASE("an error code keeps all its digits") {
    CHECK(constlr::detail::in_words(std::int64_t{4294967297}).message().ends_with(" 4294967297"));
}

} // namespace
