// expect: constlr: the grammar has an error
// expect-gcc: even if what follows then fails
// expect-clang16+: even if what follows then fails
// expect-gcc: end the pattern with that literal, or write a greedy repetition
// expect-clang16+: end the pattern with that literal, or write a greedy repetition
// errors: 1
// With (<[^>]*>)x it compiles, as tests/regex/patterns.cpp shows.
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::terminal<> word{"word", R"((<.*?>)x)"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto parsed = constlr::parse<mistaken>("a");
