// expect: constlr: the grammar has an error
// expect-gcc: is refused at offset 1
// expect-clang16+: is refused at offset 1
// expect-gcc: classes do not nest; list the members, as in [a-cx-z]
// expect-clang16+: classes do not nest; list the members, as in [a-cx-z]
// errors: 1
// With [a-cx-z] it compiles, as tests/regex/patterns.cpp shows.
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::terminal<> word{"word", R"([[a-c][x-z]])"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto parsed = constlr::parse<mistaken>("a");
