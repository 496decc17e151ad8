// expect: constlr: the grammar has an error
// expect-gcc: the parser could reduce forever
// expect-clang16+: the parser could reduce forever
// expect-gcc: L: L I
// expect-clang16+: L: L I
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct empty_items {
    static constexpr constlr::nonterminal<> list{"L"};
    static constexpr constlr::nonterminal<> item{"I"};
    static constexpr auto rules =
        constlr::rules(constlr::expect(3), list(list, item), list(item), item("x"), item());
};

const auto parsed = constlr::parse<empty_items>("x");
