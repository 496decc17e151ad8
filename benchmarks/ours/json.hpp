// grammars/json.y without its actions, and with the patterns of peers/json_patterns.re.
#pragma once

#include <constlr/constlr.hpp>

inline constexpr char string_pattern[] = R"("([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*")";
inline constexpr char number_pattern[] = R"(-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?)";

struct json {
    static constexpr constlr::terminal<> string{"string", string_pattern};
    static constexpr constlr::terminal<> number{"number", number_pattern};
    static constexpr constlr::nonterminal<> value{"value"};
    static constexpr constlr::nonterminal<> object{"object"};
    static constexpr constlr::nonterminal<> members{"members"};
    static constexpr constlr::nonterminal<> member{"member"};
    static constexpr constlr::nonterminal<> array{"array"};
    static constexpr constlr::nonterminal<> elements{"elements"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \t\r\n]+"),
        value(string), value(number), value(object), value(array),
        value("true"), value("false"), value("null"),
        object("{", "}"), object("{", members, "}"),
        members(member), members(members, ",", member),
        member(string, ":", value),
        array("[", "]"), array("[", elements, "]"),
        elements(value), elements(elements, ",", value));
    // clang-format on
};
