// expect: constlr: shift/reduce conflict
// expect-gcc: shift/reduce conflict on ELSE
// expect-clang16+: shift/reduce conflict on ELSE
// expect-gcc: shift:   S: IF e THEN S . ELSE S
// expect-clang16+: shift:   S: IF e THEN S . ELSE S
// expect-gcc: reduce:  S: IF e THEN S .
// expect-clang16+: reduce:  S: IF e THEN S .
// expect-gcc: example: IF e THEN IF e THEN S . ELSE
// expect-clang16+: example: IF e THEN IF e THEN S . ELSE
// expect-gcc: declare precedence(THEN) before precedence(ELSE) to shift
// expect-clang16+: declare precedence(THEN) before precedence(ELSE) to shift
// expect-gcc: add .not_before(ELSE) to the rule without it
// expect-clang16+: add .not_before(ELSE) to the rule without it
// max-output: 4000
#include "helpers/textbook.hpp"

static_assert(constlr::require_lalr1<textbook::dangling_else>);
