// The calculator of the public interface, and a way to read an error's expected terminals.
#pragma once

#include <constlr/constlr.hpp>

#include <string>

namespace helpers {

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

/// A grammar with another driver.
template <class G, class Driver>
struct driven_by : G {
    using driver = Driver;
    using whole_grammar = G;
};

inline std::string words(const constlr::terminal_set& terminals) {
    std::string text;
    for (const std::string_view name : terminals) text.append(text.empty() ? "" : " ").append(name);
    return text;
}

} // namespace helpers
