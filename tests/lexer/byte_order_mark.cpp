// When a byte-order mark is skipped, and when it is input.
#include <constlr/tree.hpp>

#include "helpers/every_cut.hpp"

#include <doctest/doctest.h>

#include <string>
#include <string_view>

namespace {

using namespace constlr;
using helpers::parsed_at_every_cut;

constexpr terminal<std::string> word{"word", "[a-z]+"};
constexpr terminal<std::string> cell{"cell", R"([^,\n]+)"};
constexpr nonterminal<std::string> line{"line"};

struct words {
    static constexpr auto rules = constlr::rules(line(word));
};

struct cells {
    static constexpr auto rules = constlr::rules(line(cell));
};

struct later_cells {
    static constexpr auto rules = constlr::rules(line(",", cell));
};

struct words_as_bytes {
    static constexpr auto rules = constlr::rules(reads_bytes(), words::rules);
};

struct cells_as_utf8 {
    static constexpr auto rules = constlr::rules(reads_utf8(), cells::rules);
};

std::string marked(std::string_view text) {
    return std::string{"\xEF\xBB\xBF"}.append(text);
}

TEST_CASE_TEMPLATE("the mark is skipped if no first token can match it, or the grammar reads UTF-8", G, words,
                   cells_as_utf8) {
    const std::string text = marked("ab");
    CHECK(parsed_at_every_cut<G>(text) == "ab");
    CHECK(parse_tree<G>(text).value().root().text() == "ab");
    CHECK(tokenize<G>(text).begin()->offset == 3);
}

TEST_CASE("a terminal that cannot begin the input does not keep the mark") {
    const std::string text = marked(",ab");
    CHECK(parsed_at_every_cut<later_cells>(text) == "ab");
    CHECK(parse_tree<later_cells>(text).value().root().text() == ",ab");
    CHECK(tokenize<later_cells>(text).begin()->offset == 3);
}

TEST_CASE("the mark is kept if a first token can match it") {
    const std::string text = marked("ab");
    CHECK(parsed_at_every_cut<cells>(text) == text);
    CHECK(parse_tree<cells>(text).value().root().text() == text);
    CHECK(tokenize<cells>(text).begin()->text == text);
}

TEST_CASE("a grammar that reads bytes refuses a mark that it has no token for") {
    const std::string text = marked("ab");
    CHECK(parsed_at_every_cut<words_as_bytes>("ab") == "ab");
    CHECK(parsed_at_every_cut<words_as_bytes>(text) == "!0 ");
    CHECK_FALSE(parse_tree<words_as_bytes>(text).has_value());
    CHECK(tokenize<words_as_bytes>(text).begin()->name.empty());
}

} // namespace
