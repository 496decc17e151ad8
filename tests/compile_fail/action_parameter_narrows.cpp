// expect: constlr: the grammar has an error
// expect-gcc: a parameter of the action narrows a value of the rule
// expect-clang16+: a parameter of the action narrows a value of the rule
// expect-gcc: sum: real real
// expect-clang16+: sum: real real
// expect-gcc: parameter 3 must take double, the value of real
// expect-clang16+: parameter 3 must take double, the value of real
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<double> real{"real", "[0-9]+"};
    static constexpr nonterminal<double> sum{"sum"};
#ifdef TWIN
    using second = double;
#else
    using second = int;
#endif
    static constexpr auto rules =
        constlr::rules(sum(real, real) >> [](span, auto a, second b) { return a + b; });
};

const auto result = parse<mistaken>("1");
