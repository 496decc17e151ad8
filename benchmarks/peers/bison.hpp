// Bison's C parser for the grammar of this program. Define `value` and `input` before, and `yylex` after: it
// is inlined.
#pragma once

#include "peers/token_names.hpp"

// NOLINTBEGIN(readability-*,bugprone-*): the declarations must suit the generated code.
[[gnu::always_inline]] static inline int yylex(value* payload, input& source);
template <class Input>
static void yyerror(Input& source, [[maybe_unused]] const char* message) {
    if constexpr (requires { source.note_first_error(message); }) {
        if (!source.failed) source.note_first_error(message);
    }
    source.failed = true;
}
// NOLINTEND(readability-*,bugprone-*)

#ifdef CONVERTED
#include <converted_parser.inc>
#else
#include <bison_parser.inc>
#endif

/// Bison's number for a token.
consteval int kind(const char* name) {
    return find_kind(token_names, name, YYUNDEF);
}
