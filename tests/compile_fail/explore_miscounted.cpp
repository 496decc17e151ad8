// expect: constlr: shift/reduce conflict
// expect-gcc: to try every action of these, declare explore(1)
// expect-clang16+: to try every action of these, declare explore(1)
// expect-gcc: the grammar is ambiguous
// errors: 1
#include <constlr/explore.hpp>

struct pairs {
    static constexpr constlr::nonterminal<> e{"e"};
    static constexpr auto rules = constlr::rules(e(e, e), e("a"), constlr::explore(2));
};

const auto result = constlr::parse<pairs>("a");
