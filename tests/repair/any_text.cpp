// Under `repair`, any bytes give a tree and a value, whatever the grammar.
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/drawn_grammar.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

constexpr std::size_t none = std::string_view::npos;

/// Error rules at drawn places.
template <unsigned Seed>
struct with_errors : helpers::drawn_rules<Seed> {
    using base = helpers::drawn_rules<Seed>;
    static constexpr auto rules = constlr::rules(base::rules, base::x(error, base::template t<9>),
                                                 base::s(base::template t<10>, error));
};

/// Modes, also one of skips, under indentation.
struct with_modes {
    static constexpr mode quoted{"quoted"};
    static constexpr mode comment{"comment"};
    static constexpr terminal<> word{"word", "[a-z]+"};
    static constexpr terminal<> content{"content", "[a-z ]+"};
    static constexpr terminal<> newline{"newline"};
    static constexpr terminal<> indent{"indent"};
    static constexpr terminal<> dedent{"dedent"};
    static constexpr nonterminal<> all{"all"};
    static constexpr nonterminal<> item{"item"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), indentation(newline, indent, dedent, enclosing("(", ")")), push("<", quoted),
        quoted(content, push("$", initial_mode), pop(">")), pop(";"), push(skip("#"), comment),
        comment(skip("[^!]"), pop(skip("!"))),
        all(one_or_more(one_of(sequence(item, newline), sequence("if", item, newline, indent, all, dedent)))),
        item(word), item("(", zero_or_more(item), ")"),
        item("<", zero_or_more(one_of(content, sequence("$", item, ";"))), ">"));
};

/// Tokens that functions end, of which some are empty; and an error rule, in the driver of optimised builds.
struct with_functions {
    using driver = code_per_state;
    static constexpr terminal<> word{"word", "[a-z]+"};
    static constexpr terminal<> code{"code", "~"};
    static constexpr terminal<> counted{"counted"};
    static constexpr terminal<> nothing{"nothing"};
    static constexpr nonterminal<> all{"all"};
    static constexpr nonterminal<> item{"item"};

    static constexpr std::size_t past(char closing, std::string_view rest) {
        return rest.find(closing) == none ? none : rest.find(closing) + 1;
    }

    static constexpr auto rules = constlr::rules(
        skip("[ \n]+"), extend(code, [](std::string_view, std::string_view rest) { return past('~', rest); }),
        extend(skip("#"), [](std::string_view, std::string_view rest) { return past('!', rest); }),
        scan(counted,
             [](std::string_view rest) {
                 return rest.starts_with('2') ? 3 : rest.starts_with('9') ? 10 : none;
             }),
        scan(nothing, [](std::string_view rest) { return rest.starts_with(')') ? 0 : none; }),
        all(one_or_more(sequence(item, ";"))), item(word), item(code), item(":", counted),
        item("(", all, nothing, ")"), item("[", error, "]"));
};

/// Whether a text is only blanks and comments. A comment goes from `#` to `!`, or else to the line's end.
bool is_skippable(std::string_view gap) {
    for (std::size_t at = 0; (at = gap.find_first_not_of(" \t\f\r\n", at)) != none; ++at) {
        if (gap[at] != '#') return false;
        at = gap.find(gap.find('!', at) == none ? '\n' : '!', at);
        if (at == none) break;
    }
    return true;
}

/// The first text between tokens that the lexer could not have skipped.
std::string lost_text(const concrete_tree& tree) {
    std::vector<std::string_view> gaps;
    std::size_t reached = 0;
    walk(tree.root(), [&](tree_node node, std::size_t /*depth*/) {
        if (!node.is_token()) return;
        gaps.push_back(tree.text().substr(reached, node.where().begin - reached));
        reached = node.where().end;
    });
    gaps.push_back(tree.text().substr(reached));
    const auto lost = std::ranges::find_if_not(gaps, is_skippable);
    return lost == gaps.end() ? "" : std::string{*lost};
}

/// Whether deleted text begins the span of a node other than the root. It belongs before that node.
bool has_leading_deletion(const concrete_tree& tree) {
    bool is_found = false;
    walk(tree.root(), [&](tree_node node, std::size_t depth) {
        const auto is_inside = [&](tree_node child) { return child.where().begin >= node.where().begin; };
        const auto children = node.children();
        const auto first = std::find_if(children.begin(), children.end(), is_inside);
        is_found = is_found ||
                   (depth > 0 && first != children.end() && first->is_deleted() && !first->text().empty());
    });
    return is_found;
}

template <class G>
void check_text(const std::string& text, repair option) {
    CAPTURE(text);
    CAPTURE(option.steps);
    const auto result = parse_tree<G>(text, option);
    REQUIRE(result.recovered());
    const concrete_tree& tree = *result.recovered();
    REQUIRE(helpers::text_from_tokens(tree) == text);
    REQUIRE(lost_text(tree) == "");
    REQUIRE(helpers::has_nested_spans(tree.root()));
    REQUIRE(!has_leading_deletion(tree));
    REQUIRE(tree.root().has_error() == (result.error_count() > 0));
    const auto value = parse<G>(text, option);
    REQUIRE(value.recovered());
    REQUIRE(value.error_count() == result.error_count());
}

/// The texts are short first, so that a failure is easy to read. A third have arbitrary bytes among the
/// pieces, and a few have nothing else.
template <class G>
void check_texts(const std::vector<std::string_view>& pieces) {
    helpers::random_numbers random{1};
    const int rounds = helpers::test_size(300, 20'000);
    for (int round = 0; round < rounds; ++round) {
        const int noise = round % 30 == 0 ? 100 : round % 3 == 0 ? 20 : 0;
        std::string text;
        for (int count = random.between(0, 3 + 30 * round / rounds); count > 0; --count) {
            if (random.percent(noise))
                text += static_cast<char>(random.below(256));
            else
                text += pieces[static_cast<std::size_t>(random.below(static_cast<int>(pieces.size())))];
        }
        check_text<G>(text, repair{});
        check_text<G>(text, repair{.steps = 0});
        // The search also runs out halfway.
        check_text<G>(text, repair{.steps = 200});
    }
}

TEST_CASE("any text has a tree and a value: random grammars") {
    check_texts<helpers::drawn_grammar<0>>({"a", "b", "c", "d", "e"});
    check_texts<helpers::drawn_grammar<1>>({"a", "b", "c", "d", "e"});
    check_texts<helpers::drawn_grammar<2>>({"a", "b", "c", "d", "e"});
    check_texts<helpers::drawn_grammar<3>>({"a", "b", "c", "d", "e"});
}

TEST_CASE("any text has a tree and a value: a random grammar with error rules") {
    check_texts<helpers::resolved<with_errors<4>>>({"a", "b", "c", "d", "e"});
}

TEST_CASE("any text has a tree and a value: modes and indentation") {
    check_texts<with_modes>(
        {"a", "a ", "if ", "(", ")", "<", ">", "$", ";", "#", "!", " ", "\n", "\n ", "\n  ", "\n\t", "\r\n"});
}

TEST_CASE("any text has a tree and a value: extend and scan") {
    check_texts<with_functions>(
        {"a", "a;", ";", "~", ":", ":2", "9", "(", ")", "[", "]", "#", "!", " ", "\n"});
}

} // namespace
