// expect: constlr: the grammar has an error
// expect-gcc: strict: the start symbol cannot reach this rule:
// expect-gcc: third: c
// expect-clang16+: third: c
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> first{"first"};
    static constexpr nonterminal<> second{"second"};
    static constexpr nonterminal<> third{"third"};
#ifdef TWIN
    static constexpr auto starts = start(first, second, third);
#else
    static constexpr auto starts = start(first, second);
#endif
    static constexpr auto rules = constlr::rules(strict(), starts, first("a"), second("b"), third("c"));
};

const auto result = parse<starting_at<mistaken, mistaken::second>>("b");
