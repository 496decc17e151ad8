// expect: constlr: the grammar has an error
// expect-gcc: expected 1 shift/reduce conflict, but found no conflicts
// expect-clang16+: expected 1 shift/reduce conflict, but found no conflicts
// expect-gcc: remove expect()
// expect-clang16+: remove expect()
#include <constlr/constlr.hpp>

struct settled {
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(constlr::expect(1), start("x"));
};

const auto parsed = constlr::parse<settled>("x");
