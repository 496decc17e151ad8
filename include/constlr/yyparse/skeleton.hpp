// What the code of a Bison file sees of the parser. The members start with `yy`, as Bison's own names do,
// since that code may define any other name as a macro.
//
// `constlr-explain` gathers that code in one class, the `Parser` of this folder. It has:
// - the types `yyvalue_type` and `yylocation_type`, and the flags `yyhas_locations`, `yyhas_destructors` and
//   `yyis_verbose`;
// - the tables `yyrules` and `yytokens`;
// - `yycode()`, `yyvalue()`, `yylocation()` and `yyerrors()`, which refer to `yychar`, `yylval`, `yylloc` and
//   `yynerrs`;
// - `yyread`, `yyreport`, `yylocate`, `yydestruct` and `yystart`, which run `yylex`, `yyerror`,
//   `YYLLOC_DEFAULT`, a `%destructor` and `%initial-action`.
#pragma once

#include <constlr/dsl/failure.hpp>

#include <climits>
#include <cstddef>

namespace constlr::detail {

/// What an action returns at its end, and for `YYERROR`. Any other number is the result of `yyparse`.
inline constexpr int yyproceed = INT_MIN;
inline constexpr int yyrecover = INT_MIN + 1;

/// Bison's token numbers for no lookahead, and for an error that the scanner has reported.
inline constexpr int yyempty_code = -2;
inline constexpr int yyerror_code = 256;

template <class Value, class Location>
struct yysymbol {
    Value yyvalue;
    [[no_unique_address]] Location yylocation;
};

/// The argument of an action: `$$` and `@$`, the symbols from `$1` on, and the number of tokens that were
/// shifted since the last error.
template <class Value, class Location>
struct yyframe {
    yysymbol<Value, Location>& yyleft;
    yysymbol<Value, Location>* const* yyright;
    std::size_t& yyshifted;
};

template <class Frame, class Parser>
struct yyrule {
    int (Parser::*action)(Frame);
    /// The symbols that stand before the action.
    std::size_t visible;
};

/// A token's number, and its name in messages.
struct yytoken {
    int code;
    const char* name;
};

} // namespace constlr::detail
