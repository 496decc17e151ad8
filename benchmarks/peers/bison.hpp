// Bison's C parser for the grammar of this program. Define `input` before, and `yylex` after: it is
// inlined.
#pragma once

#include "peers/tokens.hpp"

// NOLINTBEGIN(readability-*,bugprone-*): the declarations must suit the generated code.
[[gnu::always_inline]] static inline int yylex(value* payload, input& source);
static void yyerror(input&, const char*) {}
[[gnu::always_inline]] static inline int yyparse(input& source);
// NOLINTEND(readability-*,bugprone-*)

#include <bison_parser.inc>

/// Bison's number for a token.
consteval int kind(std::string_view name) {
    return find_kind(token_names, name);
}

static outcome run_bison(input source) {
    const bool accepted = yyparse(source) == 0;
    return {accepted, to_checksum(source.result)};
}
