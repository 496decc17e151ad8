// expect: constlr: the grammar has an error
// expect-gcc: its lazy repetition can end in two places
// expect-clang16+: its lazy repetition can end in two places
// expect-gcc: let each text match in one way only
// expect-clang16+: let each text match in one way only
// errors: 1
// With "([^"\\]|\\.)*" it compiles, as tests/regex/patterns.cpp shows.
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::terminal<> word{"word", R"("(\\.|.)*?")"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto parsed = constlr::parse<mistaken>("a");
