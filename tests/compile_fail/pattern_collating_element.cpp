// expect: constlr: the grammar has an error
// expect-gcc: [.a.] and [=a=] are not supported; list the characters
// expect-clang16+: [.a.] and [=a=] are not supported; list the characters
// errors: 1
// With [a] it compiles, as tests/regex/patterns.cpp shows.
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::terminal<> word{"word", R"([[.a.]])"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto parsed = constlr::parse<mistaken>("a");
