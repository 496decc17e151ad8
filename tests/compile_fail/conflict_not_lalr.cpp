// expect: constlr: reduce/reduce conflict
// expect-gcc: reduce/reduce conflict on d
// expect-clang16+: reduce/reduce conflict on d
// expect-gcc: reduce:  A: c .
// expect-clang16+: reduce:  A: c .
// expect-gcc: example: a c . d
// expect-clang16+: example: a c . d
// expect-gcc: reduce:  B: c .
// expect-clang16+: reduce:  B: c .
// expect-gcc: example: b c . d
// expect-clang16+: example: b c . d
// expect-gcc: ielr1 accepts the grammar, because only merging caused the conflict
// expect-clang16+: ielr1 accepts the grammar, because only merging caused the conflict
// max-output: 4000
#include "helpers/textbook.hpp"

#include <array>

using textbook::not_lalr;
const std::array tokens{constlr::token<not_lalr>(not_lalr::a)};
const auto parsed = constlr::parse<not_lalr>(tokens);
