// expect: constlr: the grammar has an error
// expect-gcc: line 3
// expect-clang16+: line 3
// expect-gcc: %grl-parser
// expect-clang16+: %grl-parser
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct generalised {
    static constexpr auto rules = constlr::yacc(R"(
        %token NUM
        %grl-parser
        %%
        start: NUM;)");
};

const constlr::token<generalised> number("NUM");
const auto parsed = constlr::parse<generalised>("1");
