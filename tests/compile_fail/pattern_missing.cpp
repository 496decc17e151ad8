// expect: constlr: the grammar has an error
// expect-gcc: this terminal needs a pattern
// expect-clang16+: this terminal needs a pattern
// expect-gcc: identifier
// expect-clang16+: identifier
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct for_tokens {
    static constexpr constlr::terminal<> identifier{"identifier"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(identifier));
};

const auto parsed = constlr::parse<for_tokens>("a");
