// expect: constlr: the grammar has an error
// expect-gcc: the start symbol list derives nothing
// expect-clang16+: the start symbol list derives nothing
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct bottomless {
    static constexpr constlr::nonterminal<> list{"list"};
    static constexpr auto rules = constlr::rules(list(list, "x"));
};

static_assert(constlr::is_lalr1<bottomless>);
