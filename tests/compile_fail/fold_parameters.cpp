// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: a fold takes the total, and the value of an item if that has one
// expect-clang16+: a fold takes the total, and the value of an item if that has one
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> count{"count"};
#ifdef TWIN
    static constexpr auto add = [](int total, int /*item*/) { return total + 1; };
#else
    static constexpr auto add = [](int total) { return total + 1; };
#endif
    static constexpr auto rules = constlr::rules(count(one_or_more(number, fold<int>(add))));
};

const auto result = parse<mistaken>("1");
