// expect: constlr: the grammar has an error
// expect-gcc: strict: the action does not fit the rule
// expect-clang16+: strict: the action does not fit the rule
// expect-gcc: parameter 1 must take int, the value of number
// expect-clang16+: parameter 1 must take int, the value of number
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<unsigned> count{"count"};
    static constexpr auto same = [](unsigned value) { return value; };
#ifdef TWIN
    static constexpr auto rules = constlr::rules(count(number) >> same);
#else
    static constexpr auto rules = constlr::rules(strict(), count(number) >> same);
#endif
};

const auto result = parse<mistaken>("1");
