// What a little more in the calculator's grammar costs on input that does not use it.
#include "calculator.hpp"
#include "parsing.hpp"

namespace {

struct with_comment : calculator {
    static constexpr auto rules = constlr::rules(calculator::rules, constlr::skip("#[^\n]*"));
};

struct with_operator : calculator {
    static constexpr auto rules = constlr::rules(
        calculator::rules, constlr::right("**"), expr(expr, "**", expr) >> [](long base, long exponent) {
            long power = 1;
            while (exponent-- > 0) power *= base;
            return power;
        });
};

struct with_keyword : calculator {
    static constexpr auto rules = constlr::rules(
        calculator::rules,
        expr("abs", "(", expr, ")") >> [](long value) { return value < 0 ? -value : value; });
};

const bool entered =
    enter<text_parser<calculator>>("plain") && enter<text_parser<with_comment>>("a comment") &&
    enter<text_parser<with_operator>>("an operator") && enter<text_parser<with_keyword>>("a keyword");

} // namespace
