#include <constlr/scanner/first_bytes.hpp>

#include "helpers/compiled_lexer.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <vector>

using namespace constlr::detail;

namespace {

struct language {
    enum { word, number, string, digits, comma, dot, ellipsis, keyword };

    static constexpr void declare(auto& source) {
        source.add({"blank", "[ \t\r\n]+", false, false, 0, skipped});
        int outcome = word;
        for (const std::string_view text :
             {"[a-z]+", R"([-+](0|[1-9]\d*)(\.\d+)?(e-?\d+)?)", R"("([^"\\]|\\.)*")", "[0-9]+"})
            source.add({"t", text, false, false, 0, outcome++});
        for (const std::string_view text : {",", ".", "...", "if"})
            source.add({text, text, true, false, 0, outcome++});
    }
};

using tokens = first_bytes<helpers::lexer_plan<language>>;

static_assert(tokens::of(language::number).size() == 2 && tokens::of(language::digits).size() == 10);
static_assert(tokens::of(language::comma).contains(',') && tokens::is_one_byte(language::comma));
static_assert(tokens::of(language::string).contains('"') && !tokens::is_one_byte(language::string));
// A dot may begin an ellipsis, and a word may be a keyword.
static_assert(tokens::of(language::dot).size() == 0 && tokens::of(language::word).size() == 0);

/// The length of the token at the start of a text, or -1 if it is left to the scanner.
template <int Outcome>
std::ptrdiff_t length_of(std::string_view text) {
    // Of exact size, so that a sanitizer sees any read past the end.
    const std::vector<char> exact(text.begin(), text.end());
    constexpr byte_set starts = tokens::of(Outcome);
    REQUIRE(starts.contains(exact[0]));
    const match found = tokens::reader<Outcome>::run(exact.data(), exact.data() + exact.size());
    return found.outcome == Outcome ? found.end - exact.data() : -1;
}

TEST_CASE(
    "a token with its own first byte is read through its shared states and cycles, unless it must back up") {
    for (const std::string token : {"-0", "+1", "-123", "-1234567890123", "+0.5", "-12.25e-10", "-7e1"}) {
        CHECK(length_of<language::number>(token) == std::ssize(token));
        CHECK(length_of<language::number>(token + ", and much more text") == std::ssize(token));
    }
    CHECK(length_of<language::number>("-01") == 2);
    CHECK(length_of<language::number>("-1.e") == -1);
    CHECK(length_of<language::number>("-") == -1);
    CHECK(length_of<language::string>(R"("a\"b\\" "c")") == 8);
    CHECK(length_of<language::string>(R"("never closed, however long\")") == -1);
}

TEST_CASE("blanks are passed up to the next token, and no further") {
    for (const std::string lead : {"", "\n", "\r\n", "\t\t", "\n\n\t"}) {
        for (const std::string rest : {"", "x", "x               "}) {
            for (std::size_t spaces = 0; spaces < 20; ++spaces) {
                const std::string text = std::string{lead}.append(spaces, ' ').append(rest);
                const std::vector<char> exact(text.begin(), text.end());
                const char* cursor = exact.data();
                const char* const end = cursor + exact.size();
                while (cursor != end && tokens::pass_blanks(cursor, end)) {
                }
                CHECK(static_cast<std::size_t>(cursor - exact.data()) == lead.size() + spaces);
            }
        }
    }
}

} // namespace
