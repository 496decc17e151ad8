#include <constlr/text/location.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <string>

using constlr::locate;
using constlr::location;
using constlr::detail::foreign_encoding;
using namespace std::string_view_literals;

static_assert(locate("a\r\n\r\n\"é\" ?", 10) == location{3, 5});
static_assert(locate("", 0) == location{1, 1} && locate({}, 5) == location{1, 1});

TEST_CASE("LF, CRLF and CR give the same lines") {
    for (const std::string line_end : {"\n", "\r\n", "\r"}) {
        std::string text = "ab";
        text.append(line_end).append(line_end).append("cd");
        CHECK(locate(text, 1 + line_end.size()) == location{1, 3});
        CHECK(locate(text, text.size() - 1) == location{3, 2});
        CHECK(locate(text, 1000) == location{3, 3});
    }
}

TEST_CASE("columns count code points and stray bytes, but not a byte-order mark") {
    CHECK(locate("😀é?", 6) == location{1, 3});
    CHECK(locate("😀é?", 5) == location{1, 2});
    CHECK(locate("\x80\xE2\x82?", 3) == location{1, 4});
    CHECK(locate("\xE0\x80\x80\xED\xA0\x80?", 6) == location{1, 7});
    CHECK(locate("\xEF\xBB\xBFxy", 4) == location{1, 2});
    CHECK(locate("\xEF\xBB\xBFxy", 1) == location{1, 1});
}

TEST_CASE("UTF-16 and UTF-32 are recognised with and without a mark") {
    for (const std::u32string_view text :
         {U"1"sv, U"[1, 2]"sv, U"\uFEFF"sv, U"\uFEFF日本"sv, U"{\"name\": \"日本\"}"sv}) {
        for (const int size : {2, 4}) {
            std::string little;
            std::string big;
            for (const char32_t code : text) {
                for (int byte = 0; byte < size; ++byte) {
                    little += static_cast<char>(code >> (8 * byte));
                    big += static_cast<char>(code >> (8 * (size - 1 - byte)));
                }
            }
            CHECK(std::string{foreign_encoding(little)} == std::string{size == 2 ? "UTF-16LE" : "UTF-32LE"});
            CHECK(std::string{foreign_encoding(big)} == std::string{size == 2 ? "UTF-16BE" : "UTF-32BE"});
        }
    }
    for (const std::string_view text :
         {""sv, "ab"sv, "12\0"sv, "123\0"sv, "\0\0\0\0"sv, "\xEF\xBB\xBFx"sv, "\"p\0q\" "sv})
        CHECK(std::string{foreign_encoding(text)}.empty());
}
