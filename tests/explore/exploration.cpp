#include <constlr/explore.hpp>
#include <constlr/repair.hpp>
#include <constlr/report.hpp>
#include <constlr/tree.hpp>

#include "helpers/calculator.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <list>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace constlr;

std::string times(int count, std::string_view text) {
    std::string all;
    for (; count > 0; --count) all += text;
    return all;
}

/// What is in brackets is a pattern if `=` follows it, and else an expression. A value counts the names that
/// are patterns.
struct patterns {
    using driver = code_per_state;
    using count = std::unique_ptr<int>;
    static constexpr nonterminal<count> expr{"expr"};
    static constexpr nonterminal<count> exprs{"exprs"};
    static constexpr nonterminal<count> pattern{"pattern"};
    static constexpr nonterminal<count> parts{"parts"};
    static constexpr auto add = [](count one, count other) { return std::make_unique<int>(*one + *other); };

    struct own_token {
        char kind;
    };
    static constexpr char kind_of(own_token token) { return token.kind; }

    // clang-format off
    static constexpr auto rules = constlr::rules(
        bind_characters(), start(expr, parts), explore(0, 4),
        expr("a") >> [] { return std::make_unique<int>(0); },
        expr("(", exprs, ")"), expr(pattern, "=", expr) >> add,
        exprs(expr), exprs(exprs, ",", expr) >> add,
        pattern("a") >> [] { return std::make_unique<int>(1); },
        pattern("(", parts, ")"), pattern("*", pattern),
        parts(pattern), parts(parts, ",", pattern) >> add, parts(parts, ",", pattern, "=", expr) >> [](count one, count other, count last) { return add(add(std::move(one), std::move(other)), std::move(last)); },
        parts(pattern, "=", expr) >> add);
    // clang-format on
};

std::string outcome_of(const parse_result<patterns::count>& result) {
    return result ? std::to_string(**result)
                  : std::to_string(result.error().offset) + ": " + helpers::words(result.error().expected());
}

TEST_CASE("explore reads text and tokens of every kind, with values that only move") {
    const std::pair<std::string_view, std::string_view> cases[] = {
        {"(a,a)", "0"},     {"(a,a)=a", "2"},      {"((a,(a=a))=(a),a)", "2"},
        {"(a,*a)", "6: ="}, {"((a)a", "4: ) = ,"}, {"(a,a)?", "5: end of input ="}};
    for (const auto& [text, wanted] : cases) {
        const std::string name{text};
        CAPTURE(name);
        CHECK(outcome_of(parse<patterns>(text)) == wanted);
        std::vector<patterns::own_token> tokens;
        for (const char kind : text) tokens.push_back({kind});
        CHECK(outcome_of(parse<patterns>(tokens)) == wanted);
        CHECK(outcome_of(parse<patterns>(std::list(tokens.begin(), tokens.end()))) == wanted);
        std::size_t next = 0;
        CHECK(outcome_of(parse<patterns>(pull([&] { return patterns::own_token{name.c_str()[next++]}; }))) ==
              wanted);
        // The parser moves between tokens.
        std::vector<push_parser<patterns>> parsers(1);
        for (const patterns::own_token token : tokens) {
            parsers.back().feed(token);
            push_parser<patterns> moved{std::move(parsers.back())};
            parsers.push_back(std::move(moved));
        }
        CHECK(outcome_of(parsers.back().finish()) == wanted);
    }
}

TEST_CASE("explore decides at the end of the input from each start symbol") {
    using as_parts = starting_at<patterns, patterns::parts>;
    CHECK(outcome_of(parse<as_parts>("(a),a=(a,a)")) == "2");
    CHECK(outcome_of(parse<as_parts>("a=(a),a")) == "2");
    CHECK(outcome_of(parse<as_parts>("a=(*a)")) == "6: =");
}

TEST_CASE("parse_prefix stops where no stack can go on, if one can end there") {
    for (const std::string_view text : {"a=(a,a)", "a=(a,a),", "a=(a,a)?"}) {
        const auto result = parse_prefix<patterns>(text);
        CHECK(outcome_of(result) == "1");
        CHECK(result.consumed() == 7);
    }
    CHECK(outcome_of(parse_prefix<patterns>("a)")) == "0");
    CHECK(outcome_of(parse_prefix<patterns>("a=(a,a?")) == "6: ) = ,");
}

TEST_CASE("repair gives a value for every short text, and the first error of a parse without it") {
    std::vector<std::string> texts{""};
    for (std::size_t index = 0; index < texts.size(); ++index) {
        const std::string text = texts[index];
        CAPTURE(text);
        const auto repaired = parse<helpers::driven_by<patterns, packed_tables>>(text, repair{});
        REQUIRE(outcome_of(repaired) == outcome_of(parse<patterns>(text)));
        REQUIRE(repaired.recovered());
        for (const char next : std::string_view{text.size() < 4 ? "a(),=*" : ""})
            texts.push_back(text + next);
    }
}

TEST_CASE("nested and long choices stay within the budget") {
    const std::string nested = times(1000, "(a=") + "a" + times(1000, ")");
    CHECK(outcome_of(parse<patterns>(nested)) == "1000");
    CHECK(outcome_of(parse<patterns>(nested + "=a")) == "1000");
    const std::string list = "(" + times(50'000, "a,") + "a)";
    CHECK(outcome_of(parse<patterns>(list)) == "0");
    CHECK(outcome_of(parse<patterns>(list + "=a")) == "50001");
}

struct pairs {
    using driver = dense_tables;
    static constexpr nonterminal<> e{"e"};
    static constexpr auto rules = constlr::rules(e(e, e), e("a"), explore(1));
};

TEST_CASE("an ambiguity names its rule, and too many end the parse") {
    CHECK(parse<pairs>("aa"));
    const auto three = parse<pairs>("aaa");
    REQUIRE(!three);
    CHECK(describe(three.error()) == "at 0: ambiguity: e: e e  in two ways");
    CHECK(three.error().length == 3);

    const std::string text(100'000, 'a');
    const auto many = parse_tree<pairs>(text, repair{});
    REQUIRE(many.recovered());
    CHECK(many.error().kind == error_kind::depth);
    CHECK(helpers::text_from_tokens(*many.recovered()) == text);
}

TEST_CASE("a trace stops at a conflict that would be explored") {
    CHECK(theory::trace_text<pairs>("aa").accepted());
    CHECK_THROWS_AS(static_cast<void>(theory::trace_text<pairs>("aaa")), std::invalid_argument);
}

TEST_CASE("a grammar keeps its way to explore when it is written as a yacc file") {
    const auto read =
        theory::grammar::from_yacc("%glr-parser %expect 1 %expect-rr 2 %% e: e e %dprec 3 | 'a';");
    const std::string written = to_yacc(read);
    CHECK(written.starts_with("%glr-parser\n%expect 1\n%expect-rr 2\n"));
    CHECK(written.find("e e %dprec 3\n") != std::string::npos);
}

/// After `2A`, the lookahead `go` leads to a conflict only because LALR(1) has merged two states.
struct edges {
    using driver = dense_tables;
    static constexpr auto imported = yacc(R"(%glr-parser %token END 0 %%
        top: '1' x "go" '!' | '1' y "go" '?' | '2' x name | '2' y '.'
           | '3' x ';' END | '3' y ';' | '4' x ';' END | '4' y ';' ';'
           | '5' the_long_beginning_of_both_rules the_long_beginning_of_both_rules x '+'
           | '5' the_long_beginning_of_both_rules the_long_beginning_of_both_rules y '+'
           | '6' x '+' | '6' y '+';
        x: 'A'; y: 'A'; the_long_beginning_of_both_rules: '-'; %token name;)");
    static constexpr terminal<> name{"name", "[a-z]+"};
    static constexpr auto rules = constlr::rules(imported, name, fallback(name, "go"));
};

std::string problem_of(std::string_view text) {
    const auto result = parse<edges>(text);
    return result ? "" : describe(result.error());
}

TEST_CASE("a keyword that leads to a conflict falls back if no stack can take it") {
    CHECK(problem_of("1Ago?").empty());
    CHECK(problem_of("2Ago").empty());
}

TEST_CASE("the end of input in a rule competes with accepting") {
    CHECK(problem_of("4A;").empty());
    CHECK(problem_of("4A;;").empty());
    CHECK(problem_of("3A;").starts_with("at 0: ambiguity: "));
}

TEST_CASE("an ambiguity shows where its rules differ") {
    CHECK(problem_of("6A+").starts_with("at 0: ambiguity: top: 6 "));
    const std::string words = problem_of("5--A+");
    CHECK(words.find("rules x +") != std::string::npos);
    CHECK(words.find("rules y +") != std::string::npos);
}

} // namespace
