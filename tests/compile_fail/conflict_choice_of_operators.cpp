// expect: constlr: shift/reduce conflict
// expect-gcc: so that the rule takes the precedence of its operator
// expect-clang16+: so that the rule takes the precedence of its operator
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules =
        constlr::rules(left("+", "-"), line("a"), line(line, one_of("+", "-"), line));
};

const auto result = constlr::parse<mistaken>("a");
