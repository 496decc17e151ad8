// grammars/json.y.
#include "parsing.hpp"

struct json_checksum {
    static constexpr constlr::terminal<checksum> string{"string"};
    static constexpr constlr::terminal<checksum> number{"number"};
    static constexpr constlr::nonterminal<checksum> value{"value"};
    static constexpr constlr::nonterminal<checksum> object{"object"};
    static constexpr constlr::nonterminal<checksum> members{"members"};
    static constexpr constlr::nonterminal<checksum> member{"member"};
    static constexpr constlr::nonterminal<checksum> array{"array"};
    static constexpr constlr::nonterminal<checksum> elements{"elements"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        value(string), value(number), value(object), value(array),
        value("true") >> [] { return checksum{1}; },
        value("false") >> [] { return checksum{2}; },
        value("null") >> [] { return checksum{3}; },
        object("{", "}") >> [] { return checksum{4}; },
        object("{", members, "}") >> [](checksum a) { return mix(a, 5); },
        members(member),
        members(members, ",", member) >> [](checksum a, checksum b) { return mix(a, b); },
        member(string, ":", value) >> [](checksum a, checksum b) { return mix(a, b); },
        array("[", "]") >> [] { return checksum{6}; },
        array("[", elements, "]") >> [](checksum a) { return mix(a, 7); },
        elements(value),
        elements(elements, ",", value) >> [](checksum a, checksum b) { return mix(a, b); });
    // clang-format on
};

const bool entered = enter_for_tokens<json_checksum, json_checksum::string, json_checksum::number>();
