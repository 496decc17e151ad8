// expect: constlr: the grammar has an error
// expect-gcc: half: number
// expect-clang16+: half: number
// expect-gcc: its result would lose data as the value of half
// expect-clang16+: its result would lose data as the value of half
// expect-gcc: the action returns double, but must return int; use static_cast if that is meant
// expect-clang16+: the action returns double, but must return int; use static_cast if that is meant
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> half{"half"};
#ifdef TWIN
    static constexpr auto halve = [](int value) { return static_cast<int>(value * 0.5); };
#else
    static constexpr auto halve = [](int value) { return value * 0.5; };
#endif
    static constexpr auto rules = constlr::rules(half(number) >> halve);
};

const auto result = parse<mistaken>("1");
