#include "harness/contestant.hpp"

/// So that the parser copies nothing.
struct value {};

struct input {
    const unsigned char* cursor;
    const unsigned char* end;
    value result{};
    bool failed = false;
};

#include "peers/bison.hpp"

static inline int yylex(value*, input& source) {
    const unsigned char* cursor = source.cursor;
    const unsigned char* marker;
    for (;;) {
        /*!re2c
        !include "settings.re";
        !include "json_patterns.re";

        blanks     { continue; }
        string     { source.cursor = cursor; return kind("string"); }
        number     { source.cursor = cursor; return kind("number"); }
        "true"     { source.cursor = cursor; return kind("true"); }
        "false"    { source.cursor = cursor; return kind("false"); }
        "null"     { source.cursor = cursor; return kind("null"); }
        "{"        { source.cursor = cursor; return kind("{"); }
        "}"        { source.cursor = cursor; return kind("}"); }
        "["        { source.cursor = cursor; return kind("["); }
        "]"        { source.cursor = cursor; return kind("]"); }
        ","        { source.cursor = cursor; return kind(","); }
        ":"        { source.cursor = cursor; return kind(":"); }
        [\x00]     { return cursor > source.end ? YYEOF : YYUNDEF; }
        *          { return YYUNDEF; }
        */
    }
}

namespace {

struct parser : document {
    using document::document;

    bool parse_document() override {
        const auto* const first = reinterpret_cast<const unsigned char*>(file.text);
        input source{first, first + file.size};
        return yyparse(source) == 0;
    }
};

const bool entered = enter<parser>("re2c with Bison");

} // namespace
