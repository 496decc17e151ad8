// grammars/expression.y.
#pragma once

#include <constlr/constlr.hpp>

struct calculator {
    static constexpr constlr::terminal<long> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<long> expr{"expr"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \t\r\n]+"),
        constlr::left("+", "-"),
        constlr::left("*"),
        expr(expr, "+", expr) >> [](long a, long b) { return a + b; },
        expr(expr, "-", expr) >> [](long a, long b) { return a - b; },
        expr(expr, "*", expr) >> [](long a, long b) { return a * b; },
        expr("(", expr, ")"),
        expr(number));
    // clang-format on
};
