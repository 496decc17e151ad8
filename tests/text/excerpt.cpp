#include <constlr/text/excerpt.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <string>

using namespace std::string_view_literals;

namespace {

std::string escaped(std::string_view text) {
    std::string out;
    constlr::detail::append_escaped(out, text);
    return out;
}

std::string excerpt(std::string_view text, std::size_t offset) {
    std::string out;
    constlr::detail::append_excerpt(out, text, offset);
    return out;
}

} // namespace

TEST_CASE("what a terminal would act on or hide is escaped") {
    CHECK(escaped("a é 😀") == "a é 😀");
    CHECK(escaped("\0\t\r\n\x1B\x7F"sv) == R"(\x00\t\r\n\x1B\x7F)");
    CHECK(escaped("\xC2\x9B\xE2\x80\xAE\xE2\x80\xAC") == "\\u{009B}\\u{202E}\\u{202C}");
    CHECK(escaped("\xFF\xC0\x80\xE2\x82") == R"(\xFF\xC0\x80\xE2\x82)");
}

TEST_CASE("the caret stands under its character") {
    CHECK(excerpt("one\r\nt?o\rthree", 6) == "t?o\n ^");
    CHECK(excerpt("\té\x01日?", 7) == "\té\\x01日?\n\t       ^");
    CHECK(excerpt("aé", 2) == "aé\n ^");
    CHECK(excerpt("\xEF\xBB\xBF?", 3) == "?\n^");
}

TEST_CASE("the caret can stand after a line or the text") {
    CHECK(excerpt("ab\r\nc", 3) == "ab\n  ^");
    CHECK(excerpt("ab", 100) == "ab\n  ^");
    CHECK(excerpt("ab\n", 3) == "\n^");
    CHECK(excerpt({}, 0) == "\n^");
}

TEST_CASE("a long line is cut around the caret") {
    const std::string line = std::string(5000, 'a') + "?" + std::string(5000, 'b');
    CHECK(excerpt(line, 5000) ==
          "..." + std::string(60, 'a') + "?" + std::string(39, 'b') + "...\n" + std::string(63, ' ') + "^");
}
