// Bison's C parser for the grammar of this program. Define `value` and `input` before, and `yylex` after: it
// is inlined.
#pragma once

#include "peers/token_names.hpp"

// NOLINTBEGIN(readability-*,bugprone-*): the declarations must suit the generated code.
[[gnu::always_inline]] static inline int yylex(value* payload, input& source);
static void yyerror(input& source, const char*) {
    source.failed = true;
}
[[gnu::always_inline]] static inline int yyparse(input& source);
// NOLINTEND(readability-*,bugprone-*)

#include <bison_parser.inc>

/// Bison's number for a token.
consteval int kind(const char* name) {
    return find_kind(token_names, name, YYUNDEF);
}
