// expect: constlr: shift/reduce conflict
// expect-gcc: example: sum + sum . +
// expect-clang16+: example: sum + sum . +
// expect-gcc: declare left(\"+\") to reduce, or right(\"+\") to shift
// expect-clang16+: declare left(\"+\") to reduce, or right(\"+\") to shift
// expect-gcc: expected 2 shift/reduce conflicts, but found 16 shift/reduce conflicts with lalr1; 3 shown
// expect-clang16+: expected 2 shift/reduce conflicts, but found 16 shift/reduce conflicts with lalr1; 3 shown
// expect-gcc: declare expect(16)
// expect-clang16+: declare expect(16)
#include <constlr/constlr.hpp>

struct operators {
    static constexpr constlr::nonterminal<> sum{"sum"};
    static constexpr auto rules = constlr::rules(constlr::expect(2), sum(sum, "+", sum), sum(sum, "-", sum),
                                                 sum(sum, "*", sum), sum(sum, "/", sum), sum("1"));
};

const auto parsed = constlr::parse<operators>("1+1");
