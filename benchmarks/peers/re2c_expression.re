#include "peers/re2c.hpp"

#include <charconv>

static inline int yylex(value* payload, input& source) {
    const unsigned char* cursor = source.cursor;
    for (;;) {
        const char* const start = reinterpret_cast<const char*>(cursor);
        /*!re2c
        !include "settings.re";

        [ \t\r\n]+ { continue; }
        [0-9]+     {
            source.cursor = cursor;
            const auto converted = std::from_chars(start, reinterpret_cast<const char*>(cursor), *payload);
            return converted.ec == std::errc{} ? kind("number") : YYUNDEF;
        }
        "+"        { source.cursor = cursor; return kind("+"); }
        "-"        { source.cursor = cursor; return kind("-"); }
        "*"        { source.cursor = cursor; return kind("*"); }
        "("        { source.cursor = cursor; return kind("("); }
        ")"        { source.cursor = cursor; return kind(")"); }
        [\x00]     { return cursor > source.end ? YYEOF : YYUNDEF; }
        *          { return YYUNDEF; }
        */
    }
}
