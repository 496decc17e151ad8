// Long runs that fail their conditions: the tokens are those of the definition, and the time is linear.
#include <constlr/constlr.hpp>

#include "helpers/compiled_lexer.hpp"
#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <regex>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

using namespace constlr;

namespace {

constexpr nonterminal<std::size_t> count{"count"};
constexpr auto one_more = [](std::size_t before) { return before + 1; };
constexpr terminal<> any{"any", R"([\s\S])"};

struct labels {
    static constexpr terminal<> label{"label", "[a-z]+(?=:)"};
    static constexpr terminal<> pairs{"pairs", "(aa)+(?=a{0,30};)"};
    static constexpr auto rules =
        constlr::rules(count(), count(count, one_of(label, pairs, any, "aab")) >> one_more);
};

struct beside_scan {
    static constexpr terminal<> run{"run", "a+b"};
    static constexpr terminal<> heading{"heading", R"(^[a\n]+#)"};
    static constexpr terminal<> scanned{"scanned"};
    static constexpr auto rules =
        constlr::rules(scan(scanned, [](std::string_view /*rest*/) { return std::string_view::npos; }),
                       count(), count(count, one_of("a", "\n", run, heading, scanned)) >> one_more);
};

/// `whole` always has the longest match, and never fits. `even` and `odd` fit by turns.
struct by_turns {
    static constexpr terminal<> even{"even", "a+b"};
    static constexpr terminal<> odd{"odd", "a+c"};
    static constexpr terminal<> whole{"whole", "a+"};
    static constexpr auto rules =
        constlr::rules(contextual(even, odd, whole), count(), count(count, "!", whole),
                       count(count, one_of(any, even), one_of(any, odd)) >> one_more);
};

template <class G>
void check_count(const std::string& text, std::size_t wanted) {
    CHECK(*parse<G>(text) == wanted);
    push_parser<G> parser;
    for (std::size_t at = 0; at < text.size(); at += 1460) parser.feed(text.substr(at, 1460));
    CHECK(*parser.finish() == wanted);
}

/// All but the last are contextual.
struct overlapping {
    static constexpr const char* patterns[] = {
        "[ab]+(?=:)", "(aa)+b", "a+c(?!a)", "^[a\n]+:", "a{20}c?", "[abc]+\n", "[^:]"};

    static constexpr void declare(auto& source) {
        for (int outcome = 0; outcome < 7; ++outcome)
            source.add({"t", patterns[outcome], false, false, 0, outcome, outcome < 6});
    }
};

/// The length and the outcome of the longest match among the patterns whose bits are in `allowed`.
std::pair<std::ptrdiff_t, std::ptrdiff_t> by_regex(const char* rest, bool at_line_start, int allowed) {
    static const std::vector<std::regex> peers(std::begin(overlapping::patterns),
                                               std::end(overlapping::patterns));
    std::pair<std::ptrdiff_t, std::ptrdiff_t> best{0, detail::unmatched};
    for (int outcome = 0; outcome < 7; ++outcome) {
        if ((allowed >> outcome & 1) == 0 || (outcome == 3 && !at_line_start)) continue;
        std::cmatch found;
        if (std::regex_search(rest, found, peers[static_cast<std::size_t>(outcome)],
                              std::regex_constants::match_continuous) &&
            found.length() > best.first)
            best = {found.length(), outcome};
    }
    return best;
}

} // namespace

// With quadratic rescanning, each of these would run for many minutes.
TEST_CASE("runs that fail their conditions take linear time") {
    const std::string letters(400'000, 'a');
    check_count<labels>(letters, letters.size());
    check_count<beside_scan>(letters, letters.size());
    check_count<by_turns>(letters, letters.size() / 2);
    std::string lines;
    while (lines.size() < letters.size()) lines += "a\n";
    check_count<beside_scan>(lines, lines.size());
}

TEST_CASE("a run that failed for some patterns does not hide a match of another") {
    using plan = helpers::lexer_plan<overlapping>;
    constexpr std::string_view pieces[] = {
        "a", "aaaaaaaaaaaaaaaaaa", "aaaaaaaaaaaaaaaaaaaaaaaaa", "b", "c", ":", "\n"};
    for (int seed = 0; seed < helpers::test_size(150, 10'000); ++seed) {
        helpers::random_numbers random{seed};
        std::string text;
        for (int size = random.below(12); size > 0; --size) text += pieces[random.below(7)];
        CAPTURE(text);
        detail::scanner_memory<plan> memory;
        const char* const end = text.data() + text.size();
        for (const char* cursor = text.data(); cursor != end;) {
            const int allowed = 64 | (random.below(64) & random.below(64));
            const auto fits = [&](int outcome) { return (allowed >> outcome & 1) != 0; };
            const bool at_line_start = cursor == text.data() || cursor[-1] == '\n';
            const detail::match found =
                detail::conditional_scanner<plan, decltype(fits)>{cursor, end, 0, false, at_line_start, fits}
                    .longest(memory.failed, false);
            REQUIRE(std::pair{found.end - cursor, found.outcome} == by_regex(cursor, at_line_start, allowed));
            // Recovery reads a token again.
            if (!random.percent(10)) cursor = found.end == cursor ? cursor + 1 : found.end;
        }
    }
}
