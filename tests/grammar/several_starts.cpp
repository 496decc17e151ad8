#include <constlr/constlr.hpp>
#include <constlr/repair.hpp>
#include <constlr/report.hpp>
#include <constlr/theory.hpp>

#include "helpers/agreement.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

namespace {

namespace theory = constlr::theory;
using constlr::parse;
using constlr::starting_at;

constexpr constlr::terminal<std::string> name{"name", "[a-z]"};
constexpr constlr::nonterminal<std::string> program{"program"};
constexpr constlr::nonterminal<std::string> sum{"sum"};
constexpr constlr::nonterminal<std::string> term{"term"};
constexpr constlr::nonterminal<int> marks{"marks"};
constexpr auto join = [](const std::string& left, const std::string& right) {
    return '[' + left + right + ']';
};

constexpr auto common = constlr::rules(
    program(), program(program, sum, ";") >> join, program(program, constlr::error, ";"), sum(term),
    sum(sum, "+", term) >> join, term(name), term("(", constlr::inlined(constlr::one_of(sum)), ")"),
    marks("!") >> [] { return 1; }, marks("!", marks) >> [](int count) { return count + 1; });

struct single {
    static constexpr auto rules = common;
};

struct several {
    static constexpr auto rules =
        constlr::rules(constlr::strict(), common, constlr::start(program, sum, marks, sum));
};

using sums = starting_at<several, sum>;

template <class G>
using tables = constlr::detail::tables_of<G, constlr::lalr1, constlr::detail::action_signatures<G>>;

static_assert(std::is_same_v<tables<sums>, tables<several>>);
static_assert(std::is_same_v<tables<starting_at<sums, marks>>, tables<several>>);
static_assert(std::is_same_v<constlr::detail::dfa_plan<sums>, constlr::detail::dfa_plan<several>>);
static_assert(*parse<starting_at<several, marks>>("!!!") == 3);
static_assert(parse<starting_at<several, marks>>("!;").error().offset == 1);

template <class G>
std::string repaired_tree(std::string_view text) {
    return helpers::outline_of(constlr::parse_tree<G>(text, constlr::repair{}).recovered()->root());
}

TEST_CASE("each of several start symbols parses as it does alone") {
    helpers::random_numbers random{1};
    using alone = starting_at<single, sum>;
    for (int round = 0; round < 400; ++round) {
        std::string text;
        for (int size = random.below(8); size > 0; --size) text += "aab++(());!"[random.below(11)];
        CAPTURE(text);
        REQUIRE(helpers::parsed<several>(text).all() == helpers::parsed<single>(text).all());
        const std::string wanted = helpers::parsed<alone>(text).all();
        REQUIRE(helpers::parsed<sums>(text).all() == wanted);
        REQUIRE(helpers::compare_drivers<sums>(text, {100}, random).all() == wanted);
        REQUIRE(helpers::parsed<helpers::driven_by<sums, constlr::packed_tables>>(text).all() == wanted);
        REQUIRE(repaired_tree<sums>(text) == repaired_tree<alone>(text));
    }
    CHECK(*parse<sums>("a+(b+c)") == "[a[bc]]");
    CHECK(constlr::parse_prefix<sums>("a+b;").consumed() == 3);
    CHECK(repaired_tree<sums>("((((((a") == repaired_tree<alone>("((((((a"));
}

TEST_CASE("any other symbol has a table of its own, and takes the same tokens") {
    using token = constlr::token<several>;
    CHECK(*parse<sums>(std::vector{token{name, "a"}, token{"+"}, token{name, "b"}}) == "[ab]");
    CHECK(*parse<starting_at<several, term>>(std::vector{token{name, "a"}}) == "a");
    CHECK(!parse<starting_at<several, term>>(std::vector{token{}}));
    CHECK(!parse<sums>(std::vector{token::named("start(sum)"), token{name, "a"}}));
}

TEST_CASE("a trace and a report know the start symbol") {
    CHECK(theory::of<sums>().start() == "sum");
    const theory::trace trace = theory::trace_text<sums>("a");
    REQUIRE(trace.size() == 4);
    CHECK(trace.at(2).description == "reduce sum: term");
    CHECK(trace.at(3).description == "accept");
    CHECK(!theory::trace_text<sums>("a;").accepted());

    const theory::table table{theory::of<several>(), theory::method::lalr1};
    const std::string summary = constlr::report(table, constlr::report_format::summary);
    CHECK(summary.find("start") == std::string::npos);
    const std::string file = constlr::to_yacc<several>();
    CHECK(file.find("%start program sum marks\n") != std::string::npos);
    CHECK(theory::table{theory::grammar::from_yacc(file), theory::method::lalr1}.state_count() ==
          table.state_count());
}

// Bison 3.8.2 finds 2 shift/reduce conflicts here, one under each start symbol.
constexpr std::string_view two_starts = R"(%expect 2 %left "x" %token X "x" %start a %start b %%
    a: a '+' a | 'n';
    b: b '-' b | 'n' | X;)";
constexpr constlr::nonterminal<> second{"b"};

struct imported {
    static constexpr auto rules = constlr::yacc(two_starts);
};

TEST_CASE("a yacc file can have several start symbols") {
    static_assert(constlr::table<imported>.shift_reduce_conflicts() == 2);
    static_assert(std::is_same_v<tables<starting_at<imported, second>>, tables<imported>>);
    static_assert(parse<imported>("n+n+n") && !parse<imported>("n-n"));
    static_assert(parse<starting_at<imported, second>>("n-x") &&
                  !parse<starting_at<imported, second>>("n+n"));

    const auto problem = [](std::string_view text) { return theory::grammar::from_yacc(text).problem(); };
    CHECK(problem("%token T %start a T %% a: T;") == "the start symbol T is a terminal");
    CHECK(problem("%start a b %% a: 'x'; b: b;")
              .view()
              .starts_with("line 1: the start symbol b derives nothing"));
    std::string many = "%start";
    for (int number = 0; number < 65; ++number) many.append(" s").append(std::to_string(number));
    CHECK(problem(many + " %% s0: 'x';") == "the grammar is past the limit of 64 start symbols");
}

struct qualified {
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr constlr::nonterminal<> word{"word"};
    static constexpr auto rules =
        constlr::rules(constlr::skip("[ \n]"), constlr::start(line, word), word("a"), word("b"),
                       line(word, constlr::same_line(word), constlr::implied(";")));
};

TEST_CASE("several start symbols go with the terminals that lowering adds") {
    static_assert(parse<qualified>("a b") && parse<qualified>("a b;") && !parse<qualified>("a\nb"));
    using words = starting_at<qualified, qualified::word>;
    static_assert(parse<words>("b") && !parse<words>("a b") && !parse<words>(""));
}

TEST_CASE("the end of input makes no conflict under any method") {
    const auto grammar = theory::grammar::from_yacc("%start a b %% a: a 'x' | 'x'; b: a 'y';");
    for (const theory::method method : {theory::method::lr0, theory::method::slr1, theory::method::lalr1,
                                        theory::method::ielr1, theory::method::lr1}) {
        const theory::table table{grammar, method};
        CHECK(table.has_expected_conflicts());
        CHECK(theory::trace{table, {"x", "x"}}.accepted());
        CHECK(!theory::trace{table, {"x", "y"}}.accepted());
    }
}

} // namespace
