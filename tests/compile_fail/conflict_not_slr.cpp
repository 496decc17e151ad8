// expect: constlr: shift/reduce conflict
// expect-gcc: where the reduction is never followed by eq
// expect-clang16+: where the reduction is never followed by eq
// expect-gcc: lalr1 accepts the grammar: using algorithm = constlr::lalr1;
// expect-clang16+: lalr1 accepts the grammar: using algorithm = constlr::lalr1;
// max-output: 4000
#include "helpers/textbook.hpp"

static_assert(constlr::require_slr1<textbook::pointers>);
