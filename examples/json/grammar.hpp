// JSON (RFC 8259) to a tree, with recovery from errors.
#pragma once

#include "strings.hpp"
#include "value.hpp"

#include <constlr/constlr.hpp>

namespace json {

struct grammar {
    // The pattern only finds the end of a string. `unquote` checks it, and can say what is wrong.
    static constexpr constlr::terminal<std::string> string{"string", R"("([^"\\\r\n]|\\.)*")"};
    static constexpr constlr::terminal<json::number> number{"number",
                                                            R"(-?(0|[1-9]\d*)(\.\d+)?([eE][+-]?\d+)?)"};

    static constexpr constlr::nonterminal<json::value> value{"value"};
    static constexpr constlr::nonterminal<json::member> member{"member"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \t\r\n]+"),
        constlr::label(value, "a value"),
        constlr::label(member, "a name in double quotes"),
        string >> unquote,
        number >> [](std::string_view text) { return json::number{text}; },

        value("null")  >> [] { return json::value{}; },
        value("true")  >> [] { return true; },
        value("false") >> [] { return false; },
        value(number),
        value(string),
        value("[", constlr::zero_or_more(value, ","), "]"),
        value("{", constlr::zero_or_more(member, ","), "}"),
        member(string, ":", value),

        // Wrong text counts as one element or member, and the parser goes on after it.
        value(constlr::error)  >> [] { return json::value{}; },
        member(constlr::error) >> [] { return json::member{}; });
    // clang-format on
};

} // namespace json
