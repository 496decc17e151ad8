// Trees without actions.
#include <constlr/tree.hpp>

#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <ranges>
#include <string>

namespace {

using namespace constlr;
using helpers::outline_of;

struct calls {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr terminal<> text{"text", R"("[^"]*")"};
    static constexpr nonterminal<int> all{"all"};
    static constexpr nonterminal<int> sum{"sum"};
    static constexpr nonterminal<int> term{"term"};
    static constexpr nonterminal<> nothing{"nothing"};
    static constexpr auto rules = constlr::rules(
        skip(R"(\s+)"), collapse(sum, term),
        all(zero_or_more(sequence(one_of<int>(sum, error), ";"))) >> [](const auto&) -> int { throw 0; },
        sum(term), sum(sum, inlined(one_of("+", "-")), term) >> [](int, int) -> int { throw 0; },
        term(number), term(text) >> []() -> int { throw 0; },
        term("(", nothing, zero_or_more(sum, ","), ")") >> [](const auto&) -> int { throw 0; }, nothing());
};

static_assert(std::ranges::forward_range<tree_node::range> && sizeof(constlr::detail::stored_node) <= 24);

TEST_CASE("helpers make no nodes, and those with one child can collapse") {
    const std::string_view input = " 1 + (2, 3) ;\n99999; ";
    const auto tree = parse_tree<calls>(input);
    REQUIRE(tree);
    CHECK(outline_of(tree->root()) == "all[sum[1 + term[( nothing[] 2 , 3 )]] ; 99999 ;]");
    CHECK(tree->root().children().begin()->text() == "1 + (2, 3)");
    CHECK(helpers::text_from_tokens(*tree) == input);
    CHECK(outline_of(parse_tree<calls>("")->root()) == "all[]");
}

TEST_CASE("what recovery passes over is one token") {
    const auto tree = parse_tree<calls>("1; 2 + ) ) 3; 4;");
    REQUIRE(tree.recovered());
    CHECK(outline_of(tree.recovered()->root()) == "all[1 ; 2 + ) ) 3 ; 4 ;]");
    CHECK(std::next(tree.recovered()->root().children().begin(), 2)->name() == "error");
}

TEST_CASE("a tree prints in three forms, with its text escaped") {
    const auto tree = parse_tree<calls>("\"\x1B\\\";");
    CHECK(report(tree->root()) == "all\n  text '\"\\x1B\\\"'\n  ;\n");
    CHECK(
        report(tree->root(), report_format::json) ==
        R"({"name":"all","begin":0,"end":5,"children":[{"name":"text","begin":0,"end":4,"text":"\"\u001B\\\""},{"name":";","begin":4,"end":5,"text":";"}]})"
        "\n");
    const std::string dot = report(tree->root(), report_format::dot);
    CHECK((dot.find("0 -> 2;") != std::string::npos && dot.find('\x1B') == std::string::npos));
}

TEST_CASE("nothing recurses at a depth of a million") {
    constexpr std::size_t depth = 1'000'000;
    const std::string input = std::string(depth, '(').append(depth, ')').append(";");
    const auto tree = parse_tree<calls>(input);
    std::size_t deepest = 0;
    walk(tree->root(),
         [&](tree_node /*node*/, std::size_t level) { deepest = level > deepest ? level : deepest; });
    CHECK(deepest == depth + 1);
    CHECK(report(tree->root()).size() < 500 * depth);
}

struct imported {
    static constexpr auto rules = yacc("%%\nlist: 'x' | list ',' 'x' { $$ = $1; };");
};

TEST_CASE("an imported grammar has trees too") {
    CHECK(outline_of(parse_tree<imported>("x,x")->root()) == "list[list[x] , x]");
}

} // namespace
