// expect: constlr: the grammar has an error
// expect-words: action_parameter_type.cpp:100
// expect-gcc: parameter 1 is std::vector<long
// expect-clang16+: parameter 1 is std::vector<long
// expect-gcc: but must take std::vector<int>, the value of one_or_more(number)
// expect-clang16+: but must take std::vector<int>, the value of one_or_more(number)
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> n{"n"};
    static constexpr auto rules =
#line 100
        constlr::rules(n("[", one_or_more(number), "]") >>
                       [](std::vector<long> all) { return static_cast<int>(all.size()); });
};

const auto result = constlr::parse<mistaken>("a");
