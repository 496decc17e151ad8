// The only file that sees the grammar, and so the only one that pays for building its parser.
#include "duration.hpp"

#include <constlr/constlr.hpp>

#include <limits>

namespace durations {

using seconds = std::int64_t;

constexpr constlr::fallible<seconds> add(seconds total, seconds count, seconds unit) {
    if (count > (std::numeric_limits<seconds>::max() - total) / unit)
        return constlr::failure{"the duration is too long"};
    return total + count * unit;
}

struct grammar {
    static constexpr constlr::terminal<seconds> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<seconds> duration{"duration"};
    static constexpr constlr::nonterminal<seconds> unit{"unit"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::label(unit, "a unit: s, m, h or d"),
        constlr::skip(R"(\s+)"),
        duration(number, unit)           >> [](seconds count, seconds each) { return add(0, count, each); },
        duration(duration, number, unit) >> add,
        unit("s") >> [] { return 1; },
        unit("m") >> [] { return 60; },
        unit("h") >> [] { return 60 * 60; },
        unit("d") >> [] { return 24 * 60 * 60; });
    // clang-format on
};

} // namespace durations

constlr::parse_result<std::int64_t> parse_duration(std::string_view text) {
    return constlr::parse<durations::grammar>(text);
}
