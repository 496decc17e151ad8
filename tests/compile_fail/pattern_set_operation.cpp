// expect: constlr: the grammar has an error
// expect-gcc: is refused at offset 3
// expect-clang16+: is refused at offset 3
// expect-gcc: classes have no set operations; list the members
// expect-clang16+: classes have no set operations; list the members
// errors: 1
// With [^\W_] it compiles, as tests/regex/patterns.cpp shows.
#include <constlr/constlr.hpp>

struct mistaken {
    static constexpr constlr::terminal<> word{"word", R"([\w&&[^_]])"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto parsed = constlr::parse<mistaken>("a");
