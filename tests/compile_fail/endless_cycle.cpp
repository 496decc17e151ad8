// expect: constlr: the grammar has an error
// expect-gcc: the parser could reduce forever
// expect-clang16+: the parser could reduce forever
// expect-gcc: a: a
// expect-clang16+: a: a
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct cycle {
    static constexpr auto rules = constlr::yacc("%left 't' %% s: a 't'; a: a %prec 't' | 'a';");
};

constlr::push_parser<cycle, constlr::fixed_stack<8>, constlr::fixed_buffer<8>> parser;
