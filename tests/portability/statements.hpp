// A small language that uses keywords, numbers, lists and messages.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/report.hpp>

struct statements {
    static constexpr constlr::terminal<> name{"name", "[a-z]+"};
    static constexpr constlr::terminal<double> number{"number", R"([0-9]+(\.[0-9]+)?)"};
    static constexpr constlr::nonterminal<std::vector<double>> all{"all"};
    static constexpr constlr::nonterminal<double> statement{"statement"};
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), constlr::fallback(name, "let"), all(constlr::one_or_more(statement, ";")),
        statement("let", name, ":==", number), statement("print", number));
};

inline bool works() {
    const auto good = constlr::parse<statements>(std::string{"let let :== 1.5; print 2"});
    const auto bad = constlr::parse<statements>("print let");
    return good && *good == std::vector{1.5, 2.0} && !bad &&
           constlr::describe(bad.error()) == "at 6: syntax error: found 'let', expected number" &&
           !constlr::to_yacc<statements>().empty();
}
