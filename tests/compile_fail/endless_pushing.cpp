// expect: constlr: the grammar has an error
// expect-gcc: the parser could reduce forever
// expect-clang16+: the parser could reduce forever
// expect-gcc: e:
// expect-clang16+: e:
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct hidden_recursion {
    static constexpr auto rules = constlr::yacc("%left 'y' %% s: e s 'x' | 'y'; e: %empty %prec 'y';");
};
static_assert(constlr::is_lalr1<hidden_recursion>);

const auto parsed = constlr::parse<hidden_recursion>("yx");
