#include "peers/re2c.hpp"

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
