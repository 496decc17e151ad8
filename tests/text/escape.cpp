#include <constlr/text/escape.hpp>

#include <doctest/doctest.h>

using namespace constlr::detail;

TEST_CASE("text is escaped for each format") {
    CHECK(json_string({"\"\\\n\0\x7F\xC2\x85é\xE9", 10}) == R"("\"\\\u000A\u0000\u007F\u0085é\u00E9")");
    CHECK(dot_label("\"\\&\n") == R"("\"\\&amp;\l")");
    CHECK(markdown_text("a_b _c\\|<") == R"(a_b \_c\\\|&lt;)");
    // An escape, a C1 control, a surrogate, an overlong form and a cut sequence.
    CHECK(printable("\x1B\xC2\x9B\xED\xA0\x80\xC0\x80€\xE2\x82") ==
          R"(\x1B\xC2\x9B\xED\xA0\x80\xC0\x80€\xE2\x82)");
}
