// What the code of a Bison file sees of the parser. The members start with `yy`, as Bison's own names do,
// since that code may define any other name as a macro.
//
// `constlr-explain` gathers that code in one class, the `Parser` of this folder. It has:
// - the types `yyvalue_type` and `yylocation_type`, and the flags `yyhas_locations`, `yyhas_destructors`,
//   `yyhas_trace` and `yyis_verbose`;
// - the tables `yyrules` and `yytokens`;
// - `yyerror_code` and `yyundefined_code`, the token numbers of `YYerror` and `YYUNDEF`;
// - `yycode()`, `yyvalue()`, `yylocation()` and `yyerrors()`, which refer to `yychar`, `yylval`, `yylloc` and
//   `yynerrs`;
// - `yyread`, `yylocate`, `yydestruct` and `yystart`, which run `yylex`, `YYLLOC_DEFAULT`, a `%destructor`
//   and `%initial-action`;
// - `yyreport` and `yyreport_full_stack`, which run `yyerror`;
// - `yytraces` and `yytrace`, which test `yydebug` and print a line.
#pragma once

#include <climits>
#include <cstddef>

namespace constlr::detail {

/// What an action returns at its end, and for `YYERROR`. Any other number is the result of `yyparse`.
inline constexpr int yyproceed = INT_MIN;
inline constexpr int yyrecover = INT_MIN + 1;

/// Bison's token number for no lookahead.
inline constexpr int yyempty_code = -2;

struct yyno_location {};

template <class Parameter>
Parameter yyonly_parameter(void (*)(Parameter));

/// The type of the parameter of `void(declaration)`, in which an array or a function has become a pointer.
template <class Function>
using yyparameter = decltype(detail::yyonly_parameter(static_cast<Function*>(nullptr)));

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
    /// The symbols that stand before the action.
    std::size_t visible;
    /// Under a sanitizer, g++ cannot compare the pointer with null at compile time.
    bool has_action = false;
    int (Parser::*action)(Frame) = nullptr;
};

/// A token's number, and its name in messages.
struct yytoken {
    int code;
    const char* name;
};

} // namespace constlr::detail
