#include "helpers/lexer_model.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

using namespace constlr::detail;
using namespace std::string_view_literals;

namespace {

helpers::native_lexer lexer_of(std::string_view pattern, bool ignore_case = false) {
    return helpers::native_lexer{{{"word", pattern, false, ignore_case, 0, 0}}};
}

std::string utf8(int code) {
    const auto byte = [&](int marker, int shift) {
        return static_cast<char>(marker | (code >> shift & 0x3F));
    };
    if (code < 0x80) return {static_cast<char>(code)};
    if (code < 0x800) return {byte(0xC0, 6), byte(0x80, 0)};
    if (code < 0x10000) return {byte(0xE0, 12), byte(0x80, 6), byte(0x80, 0)};
    return {byte(0xF0, 18), byte(0x80, 12), byte(0x80, 6), byte(0x80, 0)};
}

std::string escape(int code) {
    std::string digits;
    for (int shift = 20; shift >= 0; shift -= 4) digits += "0123456789abcdef"[code >> shift & 15];
    return "\\u{" + digits + "}";
}

} // namespace

TEST_CASE("each piece of pattern syntax") {
    struct sample {
        std::string_view pattern;
        std::vector<std::string_view> accepted;
        std::vector<std::string_view> rejected;
    };
    const sample samples[] = {
        {"ab|c(?:d|)e", {"ab", "cde", "ce"}, {"abe", "c"}},
        {"a{2}b{2,}c{0,2}d{0}", {"aabb", "aabbbbcc"}, {"abb", "aab", "aabbccc", "aabbd"}},
        {"((a|bc)*d){2}", {"dd", "abcdad"}, {"d", "bd"}},
        {".", {"a", "\0"sv, "\xFF", "\r"}, {"\n", "é"}},
        {R"("[^"]*")", {"\"p\0q\""sv, "\"\x80\xFF\n\"", "\"é\""}, {"\"\"\""}},
        {R"(\d\w\s)", {"0_ ", "9Z\v", "5z\r"}, {"a_ ", "0- ", "0_\b", "0` "}},
        {R"(\D\W\S)", {"a-b", "\xFF\xFF\xFF"}, {"0-b", "a_b", "a- "}},
        {R"(\a\e\f\n\r\t\v\0\x7f\xFF)", {"\a\x1B\f\n\r\t\v\0\x7F\xFF"sv}, {}},
        {R"(\.\*\\\/\"\ \{}])", {".*\\/\" {}]"}, {}},
        {"[]a][^]a][a-][-a][[^]", {"]b--[", "a-aa^"}, {"]]--["}},
        {R"([\w-.]+)", {"a-b.c"}, {"a,"}},
        {"[\x80-\xFF]", {"\x80", "\xFF"}, {"é"}},
        {R"(é+\u{1F600}\u00e9\u{41})", {"éé😀éA"}, {"é\xA9😀éA"}},
        {"[a-cα-ω]+", {"aλω"}, {"Λ", "\xCE"}},
        {"[^é]",
         {"e", "è", "😀", "\0"sv},
         {"é", "\xC3", "\xFF", "\xC0\x80", "\xED\xA0\x80", "\xF4\x90\x80\x80"}},
        {R"([é\D])", {"a", "é", "😀"}, {"1", "\xFF"}},
        {R"([^é\W])", {"a"}, {"é", "😀", "-"}},
        {"[^[:^xdigit:]][[:^alpha:]]", {"f1", "0]", "A\xFF"}, {"fa", "g1"}},
        {"[é[:^digit:]]", {"a", "😀"}, {"1", "\xFF"}},
        {"[[:word:]][[:ascii:]]", {"_\x7F", "9\0"sv}, {"-a", "a\x80"}},
        {"[[]", {"["}, {"]"}},
        {"[][]+[a-z]", {"][a"}, {"a"}},
        {R"([()[\]{}])", {"[", "]", "}"}, {"\\"}},
        {"[[][^[]*[]]", {"[a]"}, {"[[]"}},
        {"[^][]*x", {"ax"}, {"[x", "]x"}},
        {"[[.][[:][.,.][:a:]", {".:,a", "[[.:"}, {}},
        {"[&|][&&][a||][~~]", {"&&|~"}, {}},
        {R"([+--][--/][+--/][a-z--][a\&\&b][#-[\]])", {",./-&["}, {".,/-&["}},
    };
    for (const sample& each : samples) {
        CAPTURE(std::string{each.pattern});
        const auto lexer = lexer_of(each.pattern);
        REQUIRE(lexer.problem() == std::string{});
        for (const std::string_view text : each.accepted) CHECK(lexer.outcome(text) == 0);
        for (const std::string_view text : each.rejected) CHECK(lexer.outcome(text) == unmatched);
    }
}

TEST_CASE("ignoring case comes before negation, and only concerns ASCII letters") {
    const auto lexer = lexer_of("x[a-c@][^d]é", true);
    CHECK(lexer.outcome("XBeé") == 0);
    CHECK(lexer.outcome("xbDé") == unmatched);
    CHECK(lexer.outcome("x`eé") == unmatched);
    CHECK(lexer.outcome("xbeÉ") == unmatched);
    CHECK(lexer_of("[[:^lower:]]", true).outcome("A") == unmatched);
}

TEST_CASE("a class of code points matches the encodings of exactly its members") {
    const std::vector<int> borders{0x7F,   0x80,   0x7FF,   0x800,   0xFFF,   0x1000,  0xD7FF,
                                   0xE000, 0xFFFF, 0x10000, 0x3FFFF, 0x40000, 0x10FFFF};
    for (int seed = 0; seed < helpers::test_size(100, 5000); ++seed) {
        helpers::random_numbers random{seed};
        const auto is_character = [](int code) {
            return code >= 0 && code <= 0x10FFFF && (code < 0xD800 || code > 0xDFFF);
        };
        const auto pick = [&] {
            const int code = random.percent(30) ? borders[static_cast<std::size_t>(random.below(13))]
                                                : random.below(1 << random.between(8, 21));
            return is_character(code) ? code : 0x100;
        };
        const bool negated = random.percent(50);
        std::string pattern = negated ? "[^" : "[";
        std::vector<index_range> ranges;
        std::vector<int> probes = borders;
        for (int count = random.between(1, 4); count > 0; --count) {
            const int one = pick();
            const int other = largest(pick(), 0x80);
            ranges.push_back({one < other ? one : other, largest(one, other)});
            pattern += escape(ranges.back().first) + "-" + escape(ranges.back().last);
            for (const int step : {-4096, -64, -1, 0, 1, 64, 4096})
                probes.insert(probes.end(), {one + step, other + step, pick()});
        }
        CAPTURE(pattern);
        const auto lexer = lexer_of(pattern + "]");
        for (const int code : probes) {
            bool listed = false;
            for (const index_range range : ranges)
                listed = listed || (code >= range.first && code <= range.last);
            if (is_character(code)) REQUIRE((lexer.outcome(utf8(code)) == 0) == (listed != negated));
        }
        CHECK(lexer.outcome("\xED\xA0\x80") == unmatched);
    }
}

TEST_CASE("a malformed or unsupported pattern is refused by name, with the offset") {
    struct refusal {
        std::string_view pattern;
        int offset;
        std::string_view reason;
    };
    const refusal refusals[] = {
        {"a(b(c)", 1, "this ( is never closed"},
        {"ab)", 2, "this ) closes nothing"},
        {"a[bc", 1, "this [ is never closed"},
        {"[a-", 0, "this [ is never closed"},
        {"[]", 0, "this [ is never closed"},
        {"a\\", 1, "the pattern ends in a backslash"},
        {"*a", 0, "there is nothing to repeat"},
        {"a|+", 2, "there is nothing to repeat"},
        {"a**", 2, "there is nothing to repeat"},
        {"a{", 1, "a count is"},
        {"a{,2}", 1, "a count is"},
        {"a{3,2}", 1, "the bounds"},
        {"a{5000}", 1, "the count is past the limit of 4096"},
        {"a{99999999999999}", 1, "a count is"},
        {"(a{4000}){9}", 9, "the patterns are past the limit of 24000"},
        {"a*?", 2, "after a lazy quantifier"},
        {"a*?b+", 2, "after a lazy quantifier"},
        {"a*?[bc]", 2, "after a lazy quantifier"},
        {"a{1,2}?", 6, "lazy quantifiers"},
        {"a++", 2, "possessive quantifiers"},
        {"a^", 1, "^ can only begin"},
        {"^a|b", 2, "beside ^ or a lookahead"},
        {"a$", 1, "$ is not supported"},
        {"a\\b", 1, "anchors"},
        {"a(?=b)c", 1, "a lookahead must end"},
        {"(a(?=b))", 2, "a lookahead must end"},
        {"a(?=b", 1, "this ( is never closed"},
        {"a(?!b+)", 5, "the length of a lookahead"},
        {"a|b(?=c)", 3, "beside ^ or a lookahead"},
        {"a{digit}", 1, "no fragment has this name"},
        {"(?<!a)b", 0, "look-behind"},
        {"(?i)a", 0, "named groups and flags"},
        {"(?<n>a)", 0, "named groups"},
        {"(a)\\1", 3, "back-references"},
        {"[[:alfa:]]", 1, "there is no such POSIX class"},
        {"[:digit:]+", 0, "a POSIX class stands inside"},
        {"[:^digit:]", 0, "a POSIX class stands inside"},
        {"[^:space:]", 0, "a POSIX class stands inside"},
        {"[[:a:]]", 1, "there is no such POSIX class"},
        {"[[:^hex_digit:]]", 1, "there is no such POSIX class"},
        {"[[.a.]]", 1, "[.a.] and [=a=]"},
        {"[x[.hyphen.]]", 2, "[.a.] and [=a=]"},
        {"[[=a=]]", 1, "[.a.] and [=a=]"},
        {"[[=é=]]", 1, "classes do not nest"},
        {"[[a-c][x-z]]", 1, "classes do not nest"},
        {"[a-z-[aeiou]]", 5, "classes do not nest"},
        {"[A-[B]]", 3, "classes do not nest"},
        {"[[:alpha]]", 1, "classes do not nest"},
        {"[[][a[b]]", 5, "classes do not nest"},
        {"[a-z--[aeiou]]", 4, "classes have no set operations"},
        {"[\\w--_]", 3, "classes have no set operations"},
        {"[a-z+--b]", 5, "classes have no set operations"},
        {"[\\w&&[^_]]", 3, "classes have no set operations"},
        {"[a-g~~b-h]", 4, "classes have no set operations"},
        {"[\\d||a]", 3, "classes have no set operations"},
        {"<[^]*>|#[^\\n]", 1, "write [\\s\\S] for any byte"},
        {"\\p{Greek}", 0, "the properties are"},
        {"\\012", 0, "octal escapes"},
        {"\\q", 0, "this escape is unknown"},
        {"\\x4g", 0, "\\x takes two"},
        {"\\u{}", 0, "\\u takes"},
        {"\\u12", 0, "\\u takes"},
        {"\\u{D800}", 0, "UTF-8 has no surrogates"},
        {"\\u{110000}", 0, "UTF-8 has no"},
        {"[az-a]", 2, "the ends of the range"},
        {"[a-\\d]", 1, "a range must end in a character"},
        {"[é\\xff]", 3, "a class cannot mix"},
        {"[é-\\xff]", 1, "a class cannot mix"},
        {"a[^\\0-\\xff]", 1, "this class matches nothing"},
        {"[^\\0-\\u{10ffff}]", 0, "this class matches nothing"},
    };
    for (const refusal& each : refusals) {
        const std::string expected = "the pattern \"" + std::string{each.pattern} +
                                     "\" of the terminal word\nis refused at offset " +
                                     std::to_string(each.offset) + ":\n" + std::string{each.reason};
        CHECK(lexer_of(each.pattern).problem().substr(0, expected.size()) == expected);
    }
}

TEST_CASE("long and deep patterns need no recursion") {
    CHECK(lexer_of(std::string(8000, '(') + "a" + std::string(8000, ')')).outcome("a") == 0);
    CHECK(lexer_of(std::string(9000, 'a')).outcome(std::string(9000, 'a')) == 0);
    CHECK(lexer_of(std::string(20'000, 'a')).problem().ends_with("longer than the limit of 16384 bytes"));
}
