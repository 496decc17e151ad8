// The questions that a grammar answers, and those that the theory refuses.
#include "helpers/textbook.hpp"

#include <constlr/theory.hpp>

#include <doctest/doctest.h>

#include <stdexcept>
#include <string_view>
#include <vector>

namespace {

namespace theory = constlr::theory;
using theory::method;
using theory::of;
using theory::symbol_set;
using namespace textbook;

constexpr std::string_view end = "end of input";

static_assert(of<empty_rules>().nullable({"A", "B"}));
static_assert(of<empty_rules>().first({"B", "A", "b"}) == symbol_set{"b", "c"});
static_assert(of<arithmetic>().follow("T") == symbol_set{"plus", "times", "close", end});
static_assert(!of<sum_right>().is_ll1());

} // namespace

TEST_CASE("nullable, FIRST and FOLLOW") {
    const theory::grammar input = of<empty_rules>();
    CHECK(!input.nullable("S"));
    CHECK(input.nullable("A"));
    CHECK(input.nullable({}));
    CHECK(!input.nullable({"A", "a"}));
    CHECK((input.first("S") == symbol_set{"a", "b", "c"}));
    CHECK((input.first({"a", "S"}) == symbol_set{"a"}));
    CHECK(input.first("B").empty());
    CHECK((input.follow("B") == symbol_set{"a", "c", end}));
    CHECK((input.follow("A") != symbol_set{"a", end}));
}

TEST_CASE("LL(1), useless rules and unused terminals") {
    using theory::grammar;
    CHECK(grammar::from_yacc("%%\ne: 'n' r; r: '+' 'n' r | %empty;").is_ll1());
    CHECK(!grammar::from_yacc("%%\ns: r 'a'; r: 'a' | %empty;").is_ll1());
    CHECK(!of<sheep>().is_ll1());
    const grammar input = grammar::from_yacc("%token A B\n%left C\n%%\ns: A %prec C | t; t: t B; u: A;");
    CHECK((input.useless_rules() == std::vector{2, 3, 4}));
    CHECK((input.unused_terminals() == symbol_set{"B"}));
}

TEST_CASE("a question without an answer is refused") {
    const theory::grammar input = of<sum_left>();
    const theory::table parser{input, method::lalr1};
    CHECK_THROWS_WITH(static_cast<void>(input.first("X")), "constlr: the grammar has no symbol named X");
    CHECK_THROWS_AS(static_cast<void>(input.item("S: . d")), std::invalid_argument);
    CHECK_THROWS_AS(theory::closure(input, {{9, 0, {}}}), std::invalid_argument);
    CHECK_THROWS_AS(static_cast<void>(parser.action(6, "d")), std::invalid_argument);
    CHECK_THROWS_AS((theory::trace{parser, {"S"}}), std::invalid_argument);
    CHECK_THROWS_AS(static_cast<void>(theory::table(input, method::lr1, 3).state_count()),
                    std::invalid_argument);
    CHECK_THROWS_WITH(static_cast<void>(input.first("\n")), "constlr: the grammar has no symbol named \\n");
    CHECK_THROWS_AS(static_cast<void>(input.item(input.spell({}), {"X"})), std::invalid_argument);
    theory::automaton cut = theory::collection(input, method::lr1);
    cut.pop_back();
    CHECK_THROWS_AS(theory::subset_construction(cut), std::invalid_argument);
    CHECK_THROWS_AS(theory::merge_cores(cut), std::invalid_argument);
    CHECK_THROWS_AS(theory::isomorphic(cut, cut), std::invalid_argument);
    const auto broken = theory::grammar::from_yacc("%%\ns: t;");
    CHECK(broken.problem() == "line 2: the nonterminal t has no rules");
    CHECK_THROWS_AS(static_cast<void>(broken.start()), std::invalid_argument);
    CHECK_THROWS_AS(static_cast<void>(broken.nullable(theory::symbols{})), std::invalid_argument);
    CHECK_THROWS_AS(static_cast<void>(broken.first(theory::symbols{})), std::invalid_argument);
    CHECK_THROWS_WITH((theory::table{input, static_cast<method>(5)}), "constlr: there is no such method");
    CHECK_THROWS_AS(theory::collection(input, static_cast<method>(-1)), std::invalid_argument);
    const auto cyclic = theory::grammar::from_yacc("%%\ns: s | 'a';");
    CHECK_THROWS_AS((theory::trace{{cyclic, method::lalr1}, {"a"}}), std::invalid_argument);
}
