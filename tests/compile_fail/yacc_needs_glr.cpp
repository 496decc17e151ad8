// expect: constlr: the grammar has an error
// expect-gcc: the grammar needs a GLR parser
// expect-clang16+: the grammar needs a GLR parser
// errors: 1
#include <constlr/constlr.hpp>

struct ambiguous {
    static constexpr auto rules = constlr::yacc("%glr-parser %expect 1 %% e: e '+' e | 'x';");
};

const auto result = constlr::parse<ambiguous>("x");
