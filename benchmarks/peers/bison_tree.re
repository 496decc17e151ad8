#include "harness/contestant.hpp"
#include "harness/json_tree.hpp"

struct input {
    const unsigned char* cursor;
    const unsigned char* end;
    json_tree* result;
};

#include <bison_tree.inc>

void yy::parser::error(const std::string&) {}

static inline yy::parser::symbol_type yylex(input& source) {
    using yy::parser;
    const unsigned char* cursor = source.cursor;
    const unsigned char* marker;
    for (;;) {
        const char* const start = reinterpret_cast<const char*>(cursor);
        const auto text = [&] { return std::string_view{start, reinterpret_cast<const char*>(cursor)}; };
        /*!re2c
        !include "settings.re";
        !include "json_patterns.re";

        blanks  { continue; }
        string  { source.cursor = cursor; return parser::make_STRING(string_value(text())); }
        number  { source.cursor = cursor; return parser::make_NUMBER(number_value(text())); }
        "true"  { source.cursor = cursor; return parser::make_TRUE(); }
        "false" { source.cursor = cursor; return parser::make_FALSE(); }
        "null"  { source.cursor = cursor; return parser::make_NOTHING(); }
        "{"     { source.cursor = cursor; return parser::make_OPEN_BRACE(); }
        "}"     { source.cursor = cursor; return parser::make_CLOSE_BRACE(); }
        "["     { source.cursor = cursor; return parser::make_OPEN_BRACKET(); }
        "]"     { source.cursor = cursor; return parser::make_CLOSE_BRACKET(); }
        ","     { source.cursor = cursor; return parser::make_COMMA(); }
        ":"     { source.cursor = cursor; return parser::make_COLON(); }
        [\x00]  { return cursor > source.end ? parser::make_YYEOF() : parser::make_YYUNDEF(); }
        *       { return parser::make_YYUNDEF(); }
        */
    }
}

namespace {

struct contestant : json_document {
    using json_document::json_document;

    bool parse_document() override {
        const auto* const first = reinterpret_cast<const unsigned char*>(file.text);
        input source{first, first + file.size, &tree};
        return yy::parser{source}.parse() == 0;
    }
};

const bool entered = enter<contestant>("Bison C++");

} // namespace
