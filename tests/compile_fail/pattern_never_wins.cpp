// expect: constlr: the grammar has an error
// expect-gcc: of the terminal hex
// expect-clang16+: of the terminal hex
// expect-gcc: can never win
// expect-clang16+: can never win
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct shadowed {
    static constexpr constlr::terminal<> word{"word", "[a-z]+"};
    static constexpr constlr::terminal<> hex{"hex", "[a-f]+"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word), start(hex));
};

const auto parsed = constlr::parse<shadowed>("a");
