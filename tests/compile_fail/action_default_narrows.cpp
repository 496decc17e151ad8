// expect: constlr: the grammar has an error
// expect-gcc: this rule needs an action, or it narrows
// expect-clang16+: this rule needs an action, or it narrows
// expect-gcc: whole: real
// expect-clang16+: whole: real
// expect-gcc: int cannot hold all the values of real
// expect-clang16+: int cannot hold all the values of real
// expect-gcc: give whole a wider type, or write an action with a static_cast
// expect-clang16+: give whole a wider type, or write an action with a static_cast
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<double> real{"real", "[0-9]+"};
    static constexpr nonterminal<int> whole{"whole"};
#ifdef TWIN
    static constexpr auto rules =
        constlr::rules(whole(real) >> [](double value) { return static_cast<int>(value); });
#else
    static constexpr auto rules = constlr::rules(whole(real));
#endif
};

const auto result = parse<mistaken>("1");
