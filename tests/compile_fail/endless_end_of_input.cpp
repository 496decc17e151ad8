// expect: constlr: the grammar has an error
// expect-gcc: a parser cannot shift the end of input
// expect-clang16+: a parser cannot shift the end of input
// expect-gcc: ends: ends end of input
// expect-clang16+: ends: ends end of input
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct shifts_the_end {
    static constexpr auto rules = constlr::yacc("%token END 0 %% s: 'a' ends 'b'; ends: ends END | %empty;");
};

static_assert(constlr::is_lalr1<shifts_the_end>);

const auto result = constlr::parse<shifts_the_end>("a");
