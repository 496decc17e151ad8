// expect: constlr: the text has an error
// expect-gcc: 1:8: lexical error: found
// expect-clang16+: 1:8: lexical error: found
// expect-gcc: expected end of input or a number
// errors: 1
#include "literal/duration.hpp"

using literals::operator""_duration;

constexpr auto timeout = "1h 30 mn"_duration;
