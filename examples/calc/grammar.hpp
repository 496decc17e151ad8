// A calculator with variables and functions, which computes as it parses.
#pragma once

#include <constlr/constlr.hpp>

#include <cmath>
#include <cstddef>
#include <map>
#include <numbers>
#include <string_view>
#include <vector>

namespace calc {

using constlr::failure;
using result = constlr::fallible<double>;

/// What the actions share.
struct memory {
    std::map<std::string_view, double> variables{{"pi", std::numbers::pi}, {"e", std::numbers::e}};
    /// The value of each statement that is not an assignment.
    std::vector<double> answers;
};

inline result checked(double value) {
    if (std::isnan(value)) return failure{"the result is undefined"};
    if (std::isinf(value)) return failure{"the result is out of range"};
    return value;
}

inline result divide(double a, double b) {
    return b == 0 ? failure{"division by zero"} : checked(a / b);
}

inline result modulo(double a, double b) {
    return b == 0 ? failure{"division by zero"} : checked(std::fmod(a, b));
}

inline result look_up(memory& state, std::string_view name) {
    const auto found = state.variables.find(name);
    if (found == state.variables.end()) return failure{"unknown variable ", name};
    return found->second;
}

inline result call(std::string_view name, const std::vector<double>& arguments) {
    static constexpr struct {
        std::string_view name;
        std::size_t arity;
        double (*apply)(const double* x);
    } functions[] = {
        {"abs", 1, [](const double* x) { return std::abs(x[0]); }},
        {"sqrt", 1, [](const double* x) { return std::sqrt(x[0]); }},
        {"exp", 1, [](const double* x) { return std::exp(x[0]); }},
        {"ln", 1, [](const double* x) { return std::log(x[0]); }},
        {"sin", 1, [](const double* x) { return std::sin(x[0]); }},
        {"cos", 1, [](const double* x) { return std::cos(x[0]); }},
        {"tan", 1, [](const double* x) { return std::tan(x[0]); }},
        {"floor", 1, [](const double* x) { return std::floor(x[0]); }},
        {"ceil", 1, [](const double* x) { return std::ceil(x[0]); }},
        {"min", 2, [](const double* x) { return std::fmin(x[0], x[1]); }},
        {"max", 2, [](const double* x) { return std::fmax(x[0], x[1]); }},
        {"pow", 2, [](const double* x) { return std::pow(x[0], x[1]); }},
    };
    for (const auto& function : functions) {
        if (function.name != name) continue;
        if (arguments.size() == function.arity) return checked(function.apply(arguments.data()));
        return failure{name, function.arity == 1 ? " takes one argument" : " takes two arguments"};
    }
    return failure{"unknown function ", name};
}

struct grammar {
    using context = memory;

    static constexpr constlr::terminal<double> number{"number", R"((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?)"};
    static constexpr constlr::terminal<std::string_view> name{"name", R"([a-zA-Z_]\w*)"};
    static constexpr constlr::terminal<> end_of_line{"end of line", R"(\r\n?|\n)"};
    static constexpr constlr::terminal<> sign{"sign"};

    static constexpr constlr::nonterminal<> program{"program"};
    static constexpr constlr::nonterminal<> statement{"statement"};
    static constexpr constlr::nonterminal<double> expr{"expr"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::label(expr, "an expression"),
        constlr::skip(R"([ \t]+|#[^\r\n]*)"),
        constlr::left("+", "-"),
        constlr::left("*", "/", "%"),
        constlr::precedence(sign),
        constlr::right("^"),

        program(constlr::one_or_more(statement, constlr::one_of(end_of_line, ";"))),

        statement(),
        statement(expr)            >> [](memory& state, double x) { state.answers.push_back(x); },
        statement(name, "=", expr) >> [](memory& state, std::string_view variable, double x) {
            state.variables[variable] = x;
        },

        expr(expr, "+", expr)      >> [](double a, double b) { return checked(a + b); },
        expr(expr, "-", expr)      >> [](double a, double b) { return checked(a - b); },
        expr(expr, "*", expr)      >> [](double a, double b) { return checked(a * b); },
        expr(expr, "^", expr)      >> [](double a, double b) { return checked(std::pow(a, b)); },
        expr(expr, "/", expr)      >> divide,
        expr(expr, "%", expr)      >> modulo,
        expr("-", expr).prec(sign) >> [](double a) { return -a; },
        expr("+", expr).prec(sign),
        expr("(", expr, ")"),
        expr(number),
        expr(name)                 >> look_up,
        expr(name, "(", constlr::zero_or_more(expr, ","), ")") >> call);
    // clang-format on
};

} // namespace calc
