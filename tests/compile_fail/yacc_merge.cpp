// expect: constlr: the grammar has an error
// expect-gcc: %merge is not supported
// expect-clang16+: %merge is not supported
// errors: 1
#include <constlr/constlr.hpp>

struct ambiguous {
    static constexpr auto rules = constlr::yacc("%glr-parser %expect 1 %% e: e '+' e %merge <join> | 'x';");
};

const auto result = constlr::parse<ambiguous>("x");
