// Anchors, lookaheads, lazy repetition and classes, against std::regex and the Unicode Character Database.
#include <constlr/constlr.hpp>

#include "helpers/every_cut.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/skipping.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <fstream>
#include <regex>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>

namespace {

using namespace constlr;

// In each, the first match that a backtracking matcher finds is also the one that is meant.
constexpr const char* patterns[] = {
    R"([0-9]+\.(?!\.))",      "[[:digit:]]+",   R"(\.\.?)",
    R"(/\*[\s\S]*?\*/)",      "^#[[:alpha:]]*", R"(a+(?=b{1,2}[[:punct:]]|\n))",
    R"((b|#)(/[^a]+?//|\*))", R"([\s\S])"};

template <std::size_t... Numbers>
constexpr auto any_tokens(std::index_sequence<Numbers...> /*numbers*/) {
    constexpr nonterminal<std::string> all{"all"};
    constexpr auto note = [](const std::string& before, std::string_view name, const std::string& token) {
        return before + helpers::bracket(name, " ", token);
    };
    return rules(
        all(), all(all, terminal<std::string>{patterns[Numbers], patterns[Numbers]}) >>
                   [note](const std::string& before, const std::string& token) {
                       return note(before, patterns[Numbers], token);
                   }...);
}

struct forms {
    static constexpr auto rules = any_tokens(std::make_index_sequence<std::size(patterns)>{});
};

std::string by_regex(const std::string& text) {
    std::string tokens;
    for (std::size_t at = 0; at < text.size();) {
        std::pair<std::size_t, const char*> best;
        for (const char* const pattern : patterns) {
            if (pattern[0] == '^' && at > 0 && text[at - 1] != '\n') continue;
            std::cmatch found;
            if (std::regex_search(text.c_str() + at, found, std::regex{pattern},
                                  std::regex_constants::match_continuous) &&
                found.str().size() > best.first)
                best = {found.str().size(), pattern};
        }
        tokens += helpers::bracket(best.second, " ", text.substr(at, best.first));
        at += best.first;
    }
    return tokens;
}

TEST_CASE("the forms agree with std::regex") {
    CHECK(*parse<forms>("3..7") == R"(([[:digit:]]+ 3)(\.\.? ..)([[:digit:]]+ 7))");
    constexpr std::string_view pieces[] = {"1", ".", "/*", "*/", "/", "*", "#", "\n", "a", "b", "//"};
    for (int seed = 0; seed < helpers::test_size(150, 5000); ++seed) {
        helpers::random_numbers random{seed};
        std::string text;
        for (int count = random.below(12); count > 0; --count)
            text += pieces[random.below(std::size(pieces))];
        REQUIRE(helpers::parsed_at_every_cut<forms>(text) == by_regex(text));
    }
}

struct names {
    static constexpr terminal<std::string> name{"name", R"([\p{XID_Start}_]\p{XID_Continue}*)"};
    static constexpr nonterminal<std::string> all{"all"};
    static constexpr auto rules =
        constlr::rules(skip(R"(\p{White_Space}+)"), all(), all(all, name) >> helpers::bracket,
                       all(all, "für"), all(all, "×"), all(all, "if"));
};

TEST_CASE("names may be of any script") {
    CHECK(helpers::parsed_at_every_cut<names>("größe\u00A0变量٣×_𝒳 für if fürs") ==
          "((((größe)变量٣)_𝒳)fürs)");
    CHECK(helpers::parsed_at_every_cut<names>("a€") == "!1 ");
    CHECK(helpers::parsed_at_every_cut<names>("٣") == "!0 ");
    CHECK_FALSE(parse<names>("a\xC3"));
    CHECK(parse<names>("é×"));
}

/// A push parser must find the same error wherever the text is cut.
template <class G>
void check_first_error(std::string_view text, std::size_t offset, std::size_t length) {
    CAPTURE(text);
    const auto check = [&](const auto& result) {
        REQUIRE_FALSE(result);
        CHECK(result.error().offset == offset);
        CHECK(result.error().length == length);
    };
    check(parse<G>(text));
    for (std::size_t cut = 0; cut <= text.size(); ++cut) {
        push_parser<G> parser;
        parser.feed(text.substr(0, cut));
        for (const char byte : text.substr(cut)) parser.feed(std::string(1, byte));
        check(parser.finish());
    }
}

constexpr terminal<> variable{"variable", R"(\$[a-zü😀]+|@\p{L}+)"};

struct plain_variables {
    static constexpr nonterminal<> one{"one"};
    static constexpr auto rules = constlr::rules(one(variable));
};

struct anchored_variables {
    static constexpr terminal<> line{"line", "^[$@]."};
    static constexpr nonterminal<> one{"one"};
    static constexpr auto rules = constlr::rules(skip(" "), one(variable), one(line));
};

TEST_CASE_TEMPLATE("an error covers whole characters", G, plain_variables, anchored_variables) {
    // After the blank, only the conditional scanner knows that `line` does not match.
    const std::string indent = std::is_same_v<G, plain_variables> ? "" : " ";
    check_first_error<G>(indent + "$é", indent.size(), 3);
    check_first_error<G>(indent + "$😁x", indent.size(), 5);
    check_first_error<G>(indent + "$𝒳x", indent.size(), 5);
    check_first_error<G>(indent + "@€x", indent.size(), 4);
    check_first_error<G>(indent + "$\xC3", indent.size(), 2);
    check_first_error<G>(indent + "$\xC3x", indent.size(), 2);
}

/// What the errors in compile_fail/pattern_*.cpp say to write.
struct twins {
    static constexpr nonterminal<> one{"one"};
    static constexpr auto rules = constlr::rules(
        one(one_of(terminal<>{"nested", "[a-cx-z]"}, terminal<>{"set operation", R"([^\W_])"},
                   terminal<>{"collating", "=[a]"}, terminal<>{"any", R"(<[\s\S]*>|#[^\n]*)"},
                   terminal<>{"string", R"("([^"\\]|\\.)*")"}, terminal<>{"not last", "(<[^>]*>)x"})));
};

static_assert(parse<twins>(R"("a\"b")") && parse<twins>("<a>x") && !parse<twins>("_"));

struct line_starts {
    static constexpr terminal<std::string> first{"first", R"(^[a\n])"};
    static constexpr terminal<std::string> other{"other", R"([a\r\n])"};
    static constexpr nonterminal<std::string> all{"all"};
    static constexpr auto rules = constlr::rules(
        all(),
        all(all, first) >> [](const std::string& before, const auto& /*text*/) { return before + "^"; },
        all(all, other) >> [](const std::string& before, const auto& /*text*/) { return before + "."; });
};

TEST_CASE("^ matches where locate begins a line") {
    for (int number = 0; number < 243; ++number) {
        std::string text;
        for (int rest = number; text.size() < 5; rest /= 3) text += "a\r\n"[rest % 3];
        std::string wanted;
        for (std::size_t at = 0; at < text.size(); ++at) {
            const bool begins_line = at == 0 || locate(text, at).line != locate(text, at - 1).line;
            wanted += begins_line && text[at] != '\r' ? '^' : '.';
        }
        REQUIRE(helpers::parsed_at_every_cut<line_starts>(text) == wanted);
    }
}

struct categories {
    static constexpr nonterminal<> one{"one"};
    static constexpr terminal<> capital{"Lu", R"(\p{Uppercase_Letter})"};
    static constexpr terminal<> letter{"L", R"([^\P{L}\p{Lu}é])"};
    static constexpr terminal<> number{"N", R"([\pNé])"};
    static constexpr terminal<> other{"other", R"(\P{L})"};
    static constexpr auto rules = constlr::rules(one(one_of(capital, letter, number, other)));
};

std::string utf8(unsigned code) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    std::string text(1, static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> 6 * more));
    for (unsigned left = more; left-- > 0;) text += static_cast<char>(0x80U | (code >> 6 * left & 63U));
    return text;
}

TEST_CASE("categories agree with UnicodeData.txt" * helpers::outside()) {
    std::ifstream data{"/usr/share/unicode/UnicodeData.txt"};
    if (!data) return helpers::skip("Debian's unicode-data is not installed");
    for (std::string line; std::getline(data, line);) {
        const auto code = static_cast<unsigned>(std::stoul(line, nullptr, 16));
        const std::string category = line.substr(line.find(';', line.find(';') + 1) + 1, 2);
        if (category == "Cs" || code == 0xFEFF) continue;
        const std::string text = utf8(code);
        const std::string_view wanted = code == 0xE9 || category[0] == 'N' ? "N"
                                        : category == "Lu"                 ? "Lu"
                                        : category[0] == 'L'               ? "L"
                                                                           : "other";
        if (tokenize<categories>(text).begin()->name != wanted) FAIL(line);
    }
}

} // namespace
