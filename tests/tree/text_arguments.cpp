// Temporary strings, and arrays without a NUL, as the text of each function that takes one.
#include <constlr/theory.hpp>
#include <constlr/tree.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <utility>

namespace {

using namespace constlr;

struct one_word {
    static constexpr terminal<> word{"word", "[a-z]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(word));
};

TEST_CASE("a tree and a range of tokens keep a temporary string, short or long, also when they are moved") {
    for (const std::size_t size : {3U, 100U}) {
        auto tree = parse_tree<one_word>(std::string(size, 'a'));
        auto tokens = tokenize<one_word>(std::string(size, 'b'));
        const auto moved_tree = std::move(tree);
        auto moved_tokens = std::move(tokens);
        // These would take the place of strings that were freed.
        tree = parse_tree<one_word>(std::string(size, 'c'));
        const std::string other(size, 'd');

        CHECK(moved_tree->text() == std::string(size, 'a'));
        CHECK(moved_tree->root().text() == std::string(size, 'a'));
        std::string seen;
        for (const text_token& found : moved_tokens) seen += found.text;
        CHECK(seen == std::string(size, 'b'));
    }
}

TEST_CASE("a tree only refers to a string that has a name") {
    const std::string text = "abc";
    CHECK(parse_tree<one_word>(text)->text().data() == text.data());
}

TEST_CASE("an array without a NUL ends where the array does") {
    const struct {
        char word[3] = {'a', 'b', 'c'};
        char wrong[2] = {'a', '?'};
        char after[4] = "xyz";
    } arrays;

    CHECK(parse<one_word>(arrays.word).has_value());
    CHECK(parse_prefix<one_word>(arrays.word).consumed() == 3);
    CHECK(parse_tree<one_word>(arrays.word).value().text() == "abc");
    CHECK(tokenize<one_word>(arrays.word).begin()->text == "abc");
    CHECK(theory::trace_text<one_word>(arrays.word).tree().spell() == "line[word]");
    CHECK(line_index{arrays.word}.text() == "abc");
    CHECK(locate(arrays.word, 5).column == locate(std::string_view{"abc"}, 5).column);
    CHECK(describe(parse<one_word>(arrays.wrong).error(), arrays.wrong).ends_with("\na?\n ^"));

    push_parser<one_word> parser;
    parser.feed(arrays.word);
    CHECK(parser.pending() == "abc");
}

} // namespace
