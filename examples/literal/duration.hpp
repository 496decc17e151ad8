// A literal that the compiler checks: `"1h 30m"_duration`.
#pragma once

#include <constlr/constlr.hpp>

#include <chrono>

namespace literals {

struct duration_grammar {
    using seconds = std::chrono::seconds;

    static constexpr constlr::terminal<int> count{"count", "[0-9]+"};
    static constexpr constlr::nonterminal<seconds> duration{"duration"};
    static constexpr constlr::nonterminal<seconds> unit{"unit"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"),
        constlr::label(count, "a number"),
        constlr::label(unit, "a unit: s, m or h"),
        duration(count, unit)           >> [](int n, seconds each) { return n * each; },
        duration(duration, count, unit) >> [](seconds total, int n, seconds each) { return total + n * each; },
        unit("s") >> [] { return seconds{1}; },
        unit("m") >> [] { return std::chrono::minutes{1}; },
        unit("h") >> [] { return std::chrono::hours{1}; });
    // clang-format on
};

template <constlr::literal_text Text>
consteval std::chrono::seconds operator""_duration() {
    return constlr::parsed<duration_grammar, Text>;
}

} // namespace literals
