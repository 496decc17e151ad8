// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: a parameter of the fold would lose data; take the types of the total and of the item
// expect-clang16+: a parameter of the fold would lose data; take the types of the total and of the item
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using item = double;
#else
    using item = int;
#endif
    static constexpr terminal<double> real{"real", "[0-9]+"};
    static constexpr nonterminal<double> sum{"sum"};
    static constexpr auto add = [](double total, item next) { return total + next; };
    static constexpr auto rules = constlr::rules(sum(one_or_more(real, fold<double>(add))));
};

const auto result = parse<mistaken>("1");
