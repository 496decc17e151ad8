// Lazy patterns, against std::regex, which backtracks.
#include "helpers/lexer_model.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <initializer_list>
#include <regex>
#include <string>
#include <string_view>

using namespace constlr::detail;

namespace {

helpers::native_lexer lexer_of(std::string_view pattern) {
    return helpers::native_lexer{{{"word", pattern, false, false, 0, 0}}};
}

std::size_t longest_match(const helpers::native_lexer& lexer, std::string_view text) {
    while (!text.empty() && lexer.outcome(text) == unmatched) text.remove_suffix(1);
    return text.size();
}

std::string pick(helpers::random_numbers& random, std::initializer_list<const char*> choices) {
    return choices.begin()[random.below(static_cast<int>(choices.size()))];
}

} // namespace

TEST_CASE("the usual lazy patterns are accepted") {
    for (const char* const pattern :
         {R"(/\*[\s\S]*?\*/)", R"(<!--(.|\s)*?-->)", R"(/\*(.|\r?\n)*?\*/)", R"("(\\.|[^\\])*?")",
          R"("(.|\\.)*?")", R"((\s|/\*.*?\*/)+)", R"(``|```([^\\]|\\(\r\n|[\s\S]))*?```)", R"(\s*.*?;)",
          R"(«\p{L}*?»)", R"((<[^>]*?>)x)", R"((<.*?>)x?)", R"(<[^>]*?>(?=x))"}) {
        CAPTURE(std::string{pattern});
        CHECK(lexer_of(pattern).problem() == std::string{});
    }
}

TEST_CASE("a lazy pattern is refused if backtracking can end it elsewhere") {
    for (const char* const pattern : {R"("(\\.|.)*?")", R"("(\\"|[^"])+?")", R"(\s*.+?;)", R"("(.*)*?")",
                                      R"(<+.*?<)", R"(/\*+.*?\*/)", R"((a|abc).*?b)", R"((\\\p{L}|.)*?é)"}) {
        CAPTURE(std::string{pattern});
        CHECK(lexer_of(pattern).problem().find("can end in two places") != std::string::npos);
    }
    for (const char* const pattern : {"(<.*?>)x", "<.*?>(?=x)", "<.*?>(?!x)", "(<.*?>){2}"}) {
        CAPTURE(std::string{pattern});
        CHECK(lexer_of(pattern).problem().find("even if what follows then fails") != std::string::npos);
    }
}

TEST_CASE("a lazy pattern that is accepted matches as in std::regex") {
    int accepted = 0;
    for (int seed = 0; seed < helpers::test_size(600, 20'000); ++seed) {
        helpers::random_numbers random{seed};
        const auto part = [&] {
            return pick(random, {"a", "b", "c", ".", "[^a]", "[^b]", "ab", "a.", "c.", "a+", "b?c", "c.*?a"});
        };
        std::string pattern = pick(random, {"(", "(a", "(c", "(a*", "(b+", "(c?", "((a|ab)", "((acb|a)"});
        pattern.append("(").append(part());
        while (random.percent(45)) pattern.append("|").append(part());
        pattern += pick(random, {")*?", ")+?"});
        pattern += pick(random, {"a)", "b)", "ab)", "aa)", "aba)"});
        pattern += pick(random, {"", "", "", "+", "c", "c?", "{2}"});
        const auto lexer = lexer_of(pattern);
        if (!lexer.problem().empty()) continue;
        ++accepted;
        const std::regex peer{pattern};
        for (int round = 0; round < 100; ++round) {
            std::string text;
            for (int count = random.below(10); count > 0; --count) text += pick(random, {"a", "b", "c"});
            std::smatch found;
            std::regex_search(text, found, peer, std::regex_constants::match_continuous);
            CAPTURE(pattern);
            CAPTURE(text);
            REQUIRE(longest_match(lexer, text) == found.str().size());
        }
    }
    CHECK(accepted > 100);
}
