// The lexer of both Lua peers. It stops at the NUL after the text, and so checks no bounds. The file that
// includes it defines `input`, `kind`, `YYEOF` and `YYUNDEF`.
#include "harness/arena_tree.hpp"
#include "harness/long_bracket.hpp"

/// Moves `cursor` from the end of a long bracket's opener to the end of its closer, if there is one.
static bool close_bracket(const unsigned char* start, const unsigned char*& cursor, const unsigned char* end) {
    const auto view = [](const unsigned char* first, const unsigned char* last) {
        return std::string_view{reinterpret_cast<const char*>(first), reinterpret_cast<const char*>(last)};
    };
    const std::size_t length = long_bracket_length(view(start, cursor), view(cursor, end));
    if (length == std::string_view::npos) return false;
    cursor += length;
    return true;
}

static inline int yylex(node** value, input& source) {
    const unsigned char* cursor = source.cursor;
    const unsigned char* marker;
    for (;;) {
        const unsigned char* const start = cursor;
        const auto leaf = [&](int found) {
            *value = make_leaf(reinterpret_cast<const char*>(start), static_cast<std::size_t>(cursor - start));
            source.cursor = cursor;
            return found;
        };
        /*!re2c
        !include "settings.re";

        blank   = [ \t\r\n\f\v];
        hex     = [0-9a-fA-F];
        line    = [^\r\n\x00];
        opener  = "[" "="* "[";
        comment = "--" ((line \ "[") line* | "[" "="* ((line \ [=[]) line*)?)?;
        escape  = [\\] ([abfnrtv\\"'0-9] | "\r" "\n"? | "\n" "\r"? | "z" blank* | "x" hex{2} | "u{" hex+ "}");
        string  = ["] (line \ ["\\] | escape)* ["] | ['] (line \ ['\\] | escape)* ['];
        numeral = ([0-9]+ "."? [0-9]* | "." [0-9]+) ([eE] [+-]? [0-9]+)?
                | '0x' (hex+ "."? hex* | "." hex+) ([pP] [+-]? [0-9]+)?;
        name    = [a-zA-Z_] [a-zA-Z_0-9]*;

        blank+     { continue; }
        comment    { continue; }
        "--" opener { if (close_bracket(start, cursor, source.end)) continue; return YYUNDEF; }
        opener     { return close_bracket(start, cursor, source.end) ? leaf(kind("long_string")) : YYUNDEF; }
        "and"      { source.cursor = cursor; return kind("and"); }
        "break"    { source.cursor = cursor; return kind("break"); }
        "do"       { source.cursor = cursor; return kind("do"); }
        "else"     { source.cursor = cursor; return kind("else"); }
        "elseif"   { source.cursor = cursor; return kind("elseif"); }
        "end"      { source.cursor = cursor; return kind("end"); }
        "false"    { source.cursor = cursor; return kind("false"); }
        "for"      { source.cursor = cursor; return kind("for"); }
        "function" { source.cursor = cursor; return kind("function"); }
        "goto"     { source.cursor = cursor; return kind("goto"); }
        "if"       { source.cursor = cursor; return kind("if"); }
        "in"       { source.cursor = cursor; return kind("in"); }
        "local"    { source.cursor = cursor; return kind("local"); }
        "nil"      { source.cursor = cursor; return kind("nil"); }
        "not"      { source.cursor = cursor; return kind("not"); }
        "or"       { source.cursor = cursor; return kind("or"); }
        "repeat"   { source.cursor = cursor; return kind("repeat"); }
        "return"   { source.cursor = cursor; return kind("return"); }
        "then"     { source.cursor = cursor; return kind("then"); }
        "true"     { source.cursor = cursor; return kind("true"); }
        "until"    { source.cursor = cursor; return kind("until"); }
        "while"    { source.cursor = cursor; return kind("while"); }
        "+"        { source.cursor = cursor; return kind("+"); }
        "-"        { source.cursor = cursor; return kind("-"); }
        "*"        { source.cursor = cursor; return kind("*"); }
        "/"        { source.cursor = cursor; return kind("/"); }
        "//"       { source.cursor = cursor; return kind("//"); }
        "%"        { source.cursor = cursor; return kind("%"); }
        "^"        { source.cursor = cursor; return kind("^"); }
        "#"        { source.cursor = cursor; return kind("#"); }
        "&"        { source.cursor = cursor; return kind("&"); }
        "~"        { source.cursor = cursor; return kind("~"); }
        "|"        { source.cursor = cursor; return kind("|"); }
        "<<"       { source.cursor = cursor; return kind("<<"); }
        ">>"       { source.cursor = cursor; return kind(">>"); }
        "=="       { source.cursor = cursor; return kind("=="); }
        "~="       { source.cursor = cursor; return kind("~="); }
        "<="       { source.cursor = cursor; return kind("<="); }
        ">="       { source.cursor = cursor; return kind(">="); }
        "<"        { source.cursor = cursor; return kind("<"); }
        ">"        { source.cursor = cursor; return kind(">"); }
        "="        { source.cursor = cursor; return kind("="); }
        "("        { source.cursor = cursor; return kind("("); }
        ")"        { source.cursor = cursor; return kind(")"); }
        "{"        { source.cursor = cursor; return kind("{"); }
        "}"        { source.cursor = cursor; return kind("}"); }
        "["        { source.cursor = cursor; return kind("["); }
        "]"        { source.cursor = cursor; return kind("]"); }
        "::"       { source.cursor = cursor; return kind("::"); }
        ";"        { source.cursor = cursor; return kind(";"); }
        ":"        { source.cursor = cursor; return kind(":"); }
        ","        { source.cursor = cursor; return kind(","); }
        "."        { source.cursor = cursor; return kind("."); }
        ".."       { source.cursor = cursor; return kind(".."); }
        "..."      { source.cursor = cursor; return kind("..."); }
        name       { return leaf(kind("name")); }
        numeral    { return leaf(kind("numeral")); }
        string     { return leaf(kind("short_string")); }
        [\x00]     { return cursor > source.end ? YYEOF : YYUNDEF; }
        *          { return YYUNDEF; }
        */
    }
}
