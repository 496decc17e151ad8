// expect: constlr: the grammar has an error
// expect-gcc: for any byte, or
// expect-clang16+: for any byte, or
// errors: 1
// With <[\s\S]*>|#[^\n]* it compiles, as tests/regex/patterns.cpp shows.
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::terminal<> word{"word", R"(<[^]*>|#[^\n]*)"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto parsed = constlr::parse<mistaken>("a");
