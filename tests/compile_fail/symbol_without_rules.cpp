// expect: constlr: the grammar has an error
// expect-gcc: the nonterminal forgotten has no rules
// expect-clang16+: the nonterminal forgotten has no rules
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct point {
    int x;
};

struct points {
    static constexpr constlr::terminal<int> number{"number"};
    static constexpr constlr::nonterminal<point> start{"start"};
    static constexpr constlr::nonterminal<> forgotten{"forgotten"};
    static constexpr auto rules = constlr::rules(start(number, ";", forgotten));
};

int first_x() {
    using token = constlr::token<points>;
    const token tokens[] = {token(points::number, 1), token(";"), token::named(";")};
    return constlr::parse<points>(tokens)->x;
}
