// expect: constlr: the grammar has an error
// expect-gcc: line: number
// expect-clang16+: line: number
// expect-gcc: its result would be dropped, as there is no value of line
// expect-clang16+: its result would be dropped, as there is no value of line
// expect-gcc: the action returns bool, but must return void, or fallible<> to fail
// expect-clang16+: the action returns bool, but must return void, or fallible<> to fail
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
#ifdef TWIN
    static constexpr auto check = [](int value) { return value != 0 ? fallible<>{} : failure{"zero"}; };
#else
    static constexpr auto check = [](int value) { return value != 0; };
#endif
    static constexpr auto rules = constlr::rules(line(number) >> check);
};

const auto result = parse<mistaken>("1");
