// expect: constlr: the grammar has an error
// expect-gcc: or it narrows
// expect-clang16+: or it narrows
// expect-gcc: int cannot hold all the values of real
// expect-clang16+: int cannot hold all the values of real
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<double> real{"real", "[0-9.]+"};
    static constexpr nonterminal<int> n{"n"};
    static constexpr auto rules = constlr::rules(strict(), n(real));
};

const auto result = constlr::parse<mistaken>("a");
