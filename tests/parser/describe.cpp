#include <constlr/parser/describe.hpp>

#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <string>

namespace {

std::string described(std::string_view text) {
    return constlr::describe(constlr::parse<helpers::calculator>(text).error(), text);
}

TEST_CASE("a description has the position, what was found and expected, and the line") {
    CHECK(described("1 +\r\n2 3") ==
          "2:3: syntax error: found number '3', expected end of input, '+', '-' or '*'\n2 3\n  ^");
    CHECK(described("(") == "1:2: syntax error: found end of input, expected '(' or number\n(\n ^");
    CHECK(constlr::describe(constlr::parse<helpers::calculator>(")").error()) ==
          "at 0: syntax error: found ')', expected '(' or number");
}

TEST_CASE("a failed conversion is not described as an unexpected token") {
    CHECK(described("99999999999999999999")
              .starts_with("1:1: lexical error: the number is malformed or out of range: found number "
                           "'99999999999999999999'\n"));
}

TEST_CASE("a description is short and printable whatever the text") {
    CHECK(described("1 \x1B[2J").find('\x1B') == std::string::npos);
    CHECK(described(std::string(100'000, '9')).size() < 400);
    CHECK(constlr::describe(constlr::parse<helpers::calculator>("1 + + 2").error(), "").starts_with("1:1: "));
}

} // namespace
