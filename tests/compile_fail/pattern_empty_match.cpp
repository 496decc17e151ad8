// expect: constlr: the grammar has an error
// expect-gcc: of the terminal digits
// expect-clang16+: of the terminal digits
// expect-gcc: matches the empty string
// expect-clang16+: matches the empty string
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct starred {
    static constexpr constlr::terminal<> digits{"digits", "[0-9]*"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(digits));
};

const auto tokens = constlr::tokenize<starred>("1");
