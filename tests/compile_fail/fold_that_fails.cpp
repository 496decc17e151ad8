// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: a fold cannot fail; write the list
// expect-clang16+: a fold cannot fail; write the list
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> sum{"sum"};
    static constexpr auto add = [](int total, int item) -> fallible<int> { return total + item; };
#ifdef TWIN
    static constexpr auto rules = constlr::rules(sum(), sum(sum, number) >> add);
#else
    static constexpr auto rules = constlr::rules(sum(one_or_more(number, fold<int>(add))));
#endif
};

const auto result = parse<mistaken>("1");
