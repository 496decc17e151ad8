// expect: constlr: the grammar has an error
// expect-gcc: the action takes 2 values, and the rule has 3
// expect-clang16+: the action takes 2 values, and the rule has 3
// expect-gcc: parameter 4 is missing, but must take std::string_view, the value of name
// expect-clang16+: parameter 4 is missing, but must take std::string_view, the value of name
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr terminal<std::string_view> name{"name", "[a-z]+"};
    static constexpr nonterminal<int> n{"n"};
    static constexpr auto rules =
        constlr::rules(n(number, ",", number, name) >> [](span, int a, int b) { return a + b; });
};

const auto result = constlr::parse<mistaken>("a");
