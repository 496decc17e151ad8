#include <constlr/support/fixed_text.hpp>

#include <doctest/doctest.h>

#include <limits>

using constlr::detail::fixed_text;

TEST_CASE("text takes characters, strings and numbers") {
    fixed_text<40> text;
    CHECK(text.empty());
    text << "a" << ' ' << 0 << ' ' << 1090 << ' ' << std::numeric_limits<int>::min();
    CHECK(text.view() == "a 0 1090 -2147483648");
}

TEST_CASE("text that is too long is cut between characters") {
    CHECK((fixed_text<8>{} << "12345678").view() == "12345678");
    CHECK((fixed_text<8>{} << "123456789").view() == "12345...");
    CHECK((fixed_text<8>{} << "1234\xC3\xA9xyz").view() == "1234...");
}

TEST_CASE("the text before a mark is found in a static array, by the compiler and at run time") {
    using constlr::detail::text_before;
    static constexpr char text[] = "a gl glr glr";
    static_assert(text_before(text, "glr") == "a gl ");
    static_assert(text_before(text, "a").empty());
    static_assert(text_before(text, "glrx") == text);
    CHECK(text_before(text, "glr") == "a gl ");
    CHECK(text_before(text, "glrx") == text);
}
