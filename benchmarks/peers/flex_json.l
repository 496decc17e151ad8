/* Bison with flex: full tables, no reentrancy, and scanning in place. */
%option full 8bit batch never-interactive noyywrap noinput nounput nodefault

%{
#include "peers/tokens.hpp"

namespace {
struct input {
    value result{};
};
} // namespace

#include "peers/bison.hpp"

#define YY_DECL static inline int yylex(value*, input&)
%}

%%

[ \t\r\n]+
\"([^"\\\x00-\x1f]|\\(["\\/bfnrt]|u[0-9a-fA-F]{4}))*\"  return kind("string");
-?(0|[1-9][0-9]*)(\.[0-9]+)?([eE][+-]?[0-9]+)?          return kind("number");
"true"   return kind("true");
"false"  return kind("false");
"null"   return kind("null");
"{"      return kind("{");
"}"      return kind("}");
"["      return kind("[");
"]"      return kind("]");
","      return kind(",");
":"      return kind(":");
.        return YYUNDEF;

%%

/// flex wants two NULs after the text.
static std::string prepare(const std::string& text) {
    return text + std::string(2, '\0');
}

static outcome parse_document(std::string& text) {
    const YY_BUFFER_STATE buffer = yy_scan_buffer(text.data(), text.size());
    const outcome parsed = run_bison({});
    yy_delete_buffer(buffer);
    return parsed;
}

static const bool entered = enter("flex with Bison", prepare, parse_document);
