#include <constlr/dsl/rules.hpp>

#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <string>
#include <utility>
#include <vector>

namespace {

using constlr::parse;
using helpers::words;

constexpr constlr::terminal<int> number{"number", "[0-9]+"};
constexpr constlr::nonterminal<int> expr{"expr"};

constexpr int subtract(int a, int b) {
    return a - b;
}
constexpr auto scale(int factor) {
    return [factor](int a) { return a * factor; };
}

constexpr auto operands = constlr::rules(expr(number), expr('(', expr, ')'));

struct operators {
    static constexpr constlr::nonterminal<int> line{"line"};
    static constexpr auto rules = constlr::rules(
        operands, constlr::start(line), line(expr, ";"), constlr::nonassoc("~"), constlr::left("-"),
        constlr::right("^"), constlr::precedence("negate"), constlr::precedence("k", "m"),
        constlr::rules(expr(expr, "-", expr) >> subtract, expr(expr, "k") >> scale(1000),
                       expr(expr, "m") >> scale(60)),
        expr(expr, "^", expr) >> &subtract,
        expr(expr, "~", expr) >> [](auto a, auto b) { return a == b ? 1 : 0; },
        expr("-", expr).prec("negate") >> [](int a) { return -a; });
};

TEST_CASE("precedence, start, nested rules, and actions with state") {
    CHECK(*parse<operators>("9-3-1;") == 5);
    CHECK(*parse<operators>("9^3^1;") == 7);
    CHECK(*parse<operators>("-2^3;") == -5);
    CHECK(*parse<operators>("2k-1m;") == 1940);
    CHECK(parse<operators>("negate").error().kind == constlr::error_kind::lexical);
    CHECK(*parse<constlr::starting_at<operators, expr>>("9-3") == 6);
}

TEST_CASE("a default reduction does not hide nonassoc") {
    const auto chained = parse<operators>("7~8~9;");
    CHECK(chained.error().offset == 3);
    CHECK(words(chained.error().expected()) == "; - ^ k m");
    CHECK(parse<operators>("(7~8)~9;").has_value());
}

struct point {
    int x;
    int y;
};

struct without_actions {
    static constexpr constlr::nonterminal<point> pair{"pair"};
    static constexpr constlr::nonterminal<double> real{"real"};
    static constexpr constlr::nonterminal<std::vector<int>> single{"single"};
    static constexpr constlr::nonterminal<int> zero{"zero"};
    static constexpr constlr::nonterminal<> dropped{"dropped"};
    static constexpr constlr::nonterminal<std::pair<point, double>> both{"both"};
    static constexpr auto rules = constlr::rules(both(pair, dropped, real), pair(zero, ",", number), zero(),
                                                 real(number), dropped("[", single, "]"), single(number));
};

TEST_CASE("a rule without an action makes its value from those of its right side") {
    const auto result = parse<without_actions>(",2[9]4");
    CHECK(result->first.x == 0);
    CHECK(result->first.y == 2);
    CHECK(result->second == 4.0);
    CHECK(*parse<constlr::starting_at<without_actions, without_actions::single>>("9") == std::vector{9});
}

struct imported {
    static constexpr constlr::terminal<int> integer{"NUM", "[0-9]+"};
    static constexpr constlr::nonterminal<int> sum{"sum"};
    static constexpr auto rules = constlr::rules(
        constlr::yacc(R"(
        %token NUM LE "<="
        %nonassoc LE
        %left '+'
        %%
        sum: sum '+' sum { $$ = $1 + $3; } | sum LE sum | '(' sum ')' | NUM ;)"),
        integer, sum(sum, "+", sum) >> [](int a, int b) { return a + b; },
        sum(sum, "<=", sum) >> [](int a, int b) { return a <= b ? 1 : 0; });
};

TEST_CASE("an imported grammar gets patterns, types and actions from C++") {
    CHECK(*parse<imported>("(1+2)+4") == 7);
    CHECK(*parse<imported>("1+2<=4") == 1);
    using token = constlr::token<imported>;
    CHECK(*parse<imported>(std::vector{token("NUM", 5), token("'+'"), token(imported::integer, 1),
                                       token("<="), token("NUM", 5)}) == 0);
    CHECK(token::named("LE").name() == "LE");
    CHECK(token::named("<=").name() == "LE");
    CHECK(token::named(R"("<=")").name() == "LE");
    CHECK(token::named("").name().empty());
    CHECK(token::named("NUM").name().empty());
}

TEST_CASE("a visitor sees every reduction") {
    std::string seen;
    CHECK(parse<imported>("(1+22)", constlr::on_reduce{[&](const constlr::reduction& step) {
                              seen += std::string{step.left} + std::to_string(step.rule) + "@" +
                                      std::to_string(step.where.begin) + "-" +
                                      std::to_string(step.where.end) + " ";
                          }}));
    CHECK(seen == "sum4@1-2 sum4@3-5 sum1@1-5 sum3@0-6 ");
}

struct keyword_named_error {
    static constexpr constlr::nonterminal<> statement{"statement"};
    static constexpr auto rules = constlr::rules(statement("error", ";"), statement(constlr::error, "!"));
};
static_assert(parse<keyword_named_error>("error;").has_value());

// The pitfalls of other generators' FIRST sets and lookaheads.
struct empty_between {
    static constexpr auto rules =
        constlr::yacc("%%\nS: H M T '.'; H: 'h'; M: %empty | 'm'; T: %empty | 't';");
};

TEST_CASE_TEMPLATE("FIRST goes across empty rules", Algorithm, constlr::slr1, constlr::lr1) {
    for (const char* const text : {"h.", "hm.", "ht.", "hmt."})
        CHECK(parse<empty_between, Algorithm>(text).has_value());
    CHECK(parse<empty_between, Algorithm>("htm.").error().offset == 2);
}

struct per_transition {
    static constexpr auto rules = constlr::yacc(R"(%token ID
        %%
        S: "get" Ref ';' | "get" ID '!' | "set" Ref '!' | "set" ID ';';  Ref: Name Pad;  Name: ID;  Pad: %empty;)");
};
static_assert(constlr::is_lalr1<per_transition> && !constlr::is_slr1<per_transition>);

struct merging_conflicts {
    using algorithm = constlr::ielr1;
    static constexpr auto rules = constlr::yacc(R"(%%
        S: C ';';  C: "in" Key | "in" Tag '!' | "out" Tag | "out" Key '!';  Key: 'x';  Tag: 'x';)");
};
static_assert(constlr::is_lr1<merging_conflicts> && !constlr::is_lalr1<merging_conflicts>);
static_assert(parse<merging_conflicts>("outx;").has_value() &&
              parse<merging_conflicts>("outx!;").has_value());

template <int Number>
constexpr char keyword[] = {'k', 'a' + Number / 26, 'a' + Number % 26, '\0'};

constexpr auto zero = [] { return 0; };

template <int... Numbers>
constexpr auto keyword_rules(std::integer_sequence<int, Numbers...> /*numbers*/) {
    return constlr::rules((expr(keyword<Numbers>) >> zero)..., expr("last") >> [] { return 1; });
}

struct many_keywords {
    static constexpr auto rules = keyword_rules(std::make_integer_sequence<int, 300>{});
};

TEST_CASE("300 keywords with a rule each need no flags") {
    CHECK(*parse<many_keywords>("kln") == 0);
    CHECK(*parse<many_keywords>("last") == 1);
    CHECK(parse<many_keywords>("klo").error().expected().size() == 301);
}

template <std::size_t... Positions>
constexpr bool has_length(std::index_sequence<Positions...> /*positions*/) {
    constexpr auto rule = expr("0123456789abcdefg"[Positions]...);
    return rule.entries[0].count == sizeof...(Positions) && rule.size == 2 + sizeof...(Positions) &&
           ((rule.entries[2 + Positions].name.characters[0] == "0123456789abcdefg"[Positions]) && ...);
}

template <std::size_t... Lengths>
constexpr bool have_lengths(std::index_sequence<Lengths...> /*lengths*/) {
    return (has_length(std::make_index_sequence<Lengths>{}) && ...);
}

// Each overload of a nonterminal's call keeps all its symbols, in order.
static_assert(have_lengths(std::make_index_sequence<18>{}));

} // namespace
