// expect: constlr: the grammar has an error
// expect-gcc: this rule needs an action
// expect-clang16+: this rule needs an action
// expect-gcc: sum: number number
// expect-clang16+: sum: number number
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct adder {
    static constexpr constlr::terminal<int> number{"number"};
    static constexpr constlr::nonterminal<int> sum{"sum"};
    static constexpr auto rules = constlr::rules(sum(number, number));
};

const constlr::token<adder> one(adder::number, 1);
