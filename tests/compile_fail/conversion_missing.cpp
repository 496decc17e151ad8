// expect: constlr: the grammar has an error
// expect-gcc: no conversion, or more than one, makes the value of the terminal
// expect-clang16+: no conversion, or more than one, makes the value of the terminal
// expect-gcc: truth
// expect-clang16+: truth
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct flags {
    static constexpr constlr::terminal<bool> truth{"truth", "yes|no"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(truth));
};

const auto parsed = constlr::parse<flags>("yes");
