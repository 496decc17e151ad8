// expect: constlr: the grammar has an error
// expect-gcc: parameter 3 must take double, the value of real
// expect-clang16+: parameter 3 must take double, the value of real
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<double> real{"real", "[0-9.]+"};
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> n{"n"};
    static constexpr auto rules = constlr::rules(
        strict(), n(number, ",", real) >> [](span, auto a, int b) { return a + b; });
};

const auto result = constlr::parse<mistaken>("a");
