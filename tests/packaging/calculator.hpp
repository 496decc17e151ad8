// A grammar in a header, which two translation units include.
#pragma once

#include <constlr/constlr.hpp>

struct calculator {
    static constexpr constlr::terminal<long> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<long> difference{"difference"};

    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), difference(number),
        difference(difference, "-", number) >> [](long a, long b) { return a - b; });
};

/// The value of the expression, or -1 if it is not one.
long evaluate(std::string_view text);
