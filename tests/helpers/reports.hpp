// What the tests of reports share.
#pragma once

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <string>
#include <string_view>

namespace helpers {

/// A grammar whose names need quoting or escaping in every format.
struct awkward {
    using algorithm = constlr::ielr1;
    static constexpr constlr::terminal<> number{"a number"};
    static constexpr constlr::terminal<> reserved{"YYEOF"};
    static constexpr constlr::terminal<> unused{"not used"};
    static constexpr constlr::terminal<> negate{"negate"};
    static constexpr constlr::nonterminal<> blank{"an expression"};
    static constexpr constlr::nonterminal<> plain{"an_expression"};
    static constexpr auto rules =
        constlr::rules(unused, constlr::nonassoc("<=", "\\"), constlr::left("-", "'", "\"\n"),
                       constlr::precedence(negate), plain(reserved, "if", "a"), blank(blank, "<=", blank),
                       blank(blank, "\\", blank), blank(blank, "-", blank), plain(), blank(blank, "'", blank),
                       blank(blank, "\"\n", blank), blank("-", blank).prec(negate), blank(number),
                       blank("(", plain, ")"), blank(constlr::error, "é"), constlr::start(blank));
};

inline void check_has(const std::string& text, std::string_view part) {
    INFO(text);
    CHECK_MESSAGE(text.find(part) != std::string::npos, std::string{part});
}

} // namespace helpers
