// Precedence, the count of conflicts, and the search for endless reductions. The expected values are
// those of Bison 3.8.
#include <constlr/table/resolution.hpp>

#include <constlr/automaton/lalr1.hpp>
#include <constlr/automaton/lr0.hpp>
#include <constlr/table/endless_reduction.hpp>

#include "helpers/yacc_grammar.hpp"

#include <doctest/doctest.h>

#include <initializer_list>

using namespace constlr::detail;
using constlr::action_kind;

namespace {

struct resolved : helpers::yacc_grammar {
    using yacc_grammar::yacc_grammar;

    first_sets<heap> first = run(first_sets_job{grammar}).result;
    automaton<heap> states = run(lr0_job{grammar, first}).result;
    lookaheads<heap> sets = run(lalr1_job{grammar, first, states}).result;
    parse_table<heap> table = run(resolution_job{grammar, states, sets}).result;

    [[nodiscard]] action_kind after(std::initializer_list<const char*> prefix, const char* terminal) const {
        state_id state = initial_state;
        for (const char* name : prefix) state = states.successor(state, symbol(name));
        return table.action(state, symbol(terminal)).kind;
    }

    [[nodiscard]] std::pair<int, int> conflicts() const {
        return {table.shift_reduce_conflicts, table.reduce_reduce_conflicts};
    }

    [[nodiscard]] std::string endless() const {
        return std::string{run(endless_reduction_job{grammar, first, table}).result.view()};
    }
};

} // namespace

TEST_CASE("levels decide, and associativity breaks ties") {
    const resolved parser{
        "%nonassoc N %left L %right R %precedence P %% e: e N e | e L e | e R e | e P e | 'x'"};
    CHECK(parser.after({"e", "L", "e"}, "R") == action_kind::shift);
    CHECK(parser.after({"e", "R", "e"}, "L") == action_kind::reduce);
    CHECK(parser.after({"e", "L", "e"}, "L") == action_kind::reduce);
    CHECK(parser.after({"e", "R", "e"}, "R") == action_kind::shift);
    CHECK(parser.after({"e", "N", "e"}, "N") == action_kind::error);
    CHECK(parser.after({"e"}, "end of input") == action_kind::accept);
    CHECK(parser.conflicts() == std::pair{1, 0});
}

TEST_CASE("once a rule has removed a shift, later rules are not compared with it") {
    const std::string start = "%left LOW %left T %left HIGH %% s: a T | b T | 'x' T;";
    CHECK(resolved{start + "a: 'x' %prec HIGH; b: 'x' %prec LOW"}.conflicts() == std::pair{0, 1});
    CHECK(resolved{start + "a: 'x' %prec LOW; b: 'x' %prec HIGH"}.conflicts() == std::pair{0, 0});
    CHECK(resolved{start + "a: 'x'; b: 'x'"}.conflicts() == std::pair{1, 1});
}

TEST_CASE("states that precedence cuts off do not count, nor do their conflicts") {
    const resolved parser{"%left 'x' T %% s: a T | 'x' T b; a: 'x' %prec T; b: 'y' | 'y'"};
    CHECK(parser.table.state_count == parser.states.state_count() - 3);
    CHECK(parser.conflicts() == std::pair{0, 0});
}

TEST_CASE("a parser that could reduce forever is refused by naming the rule") {
    const std::string start = "the parser could reduce forever, by the rule\n";
    CHECK(resolved{"%% L: L I | I; I: 'x' |"}.endless().starts_with(start + "L: L I\n"));
    CHECK(resolved{"%% s: s | 'a'"}.endless().starts_with(start + "s: s\n"));
    CHECK(resolved{"%left T %% s: a T; a: a %prec T | 'a'"}.endless().starts_with(start + "a: a\n"));
    CHECK(resolved{"%left Y %% s: e s 'x' | Y; e: %empty %prec Y"}.endless() ==
          start + "e: %empty\nwhen the next terminal is Y");
    CHECK(resolved{"%right Y %% s: e s 'x' | Y; e: %empty %prec Y"}.endless().empty());
    CHECK(resolved{"%% N: '[' G G N | 'x'; G:"}.endless().empty());
}

TEST_CASE("a rule with the end of input shifts it") {
    const resolved parser{"%token END 0 %% s: 'a' END"};
    CHECK(parser.after({"a"}, "end of input") == action_kind::shift);
    CHECK(parser.endless().empty());
}
