// The whole construction, against Bison and against published counts.
#include <constlr/table/analysis.hpp>

#include "helpers/bison.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/shared_grammars.hpp"
#include "helpers/skipping.hpp"

#include <doctest/doctest.h>

using namespace constlr::detail;

namespace {

void check_against(const helpers::bison& oracle, const std::string& text, method algorithm) {
    const analysis ours{read_yacc(text), algorithm};
    helpers::bison_table theirs = oracle.table(text, algorithm == method::lr1 ? "canonical-lr" : "lalr");
    REQUIRE(ours.problem.empty() == theirs.accepted);
    if (!theirs.accepted) return;
    CHECK(ours.table.shift_reduce_conflicts == theirs.shift_reduce + ours.source.expected_shift_reduce);
    CHECK(ours.table.reduce_reduce_conflicts == theirs.reduce_reduce);
    CHECK(helpers::table_comparison{ours, std::move(theirs)}.difference == "");
}

bool can_run(const helpers::bison& oracle) {
    const bool installed = oracle.installed();
    if (!installed) helpers::skip("bison is not installed");
    return installed;
}

std::vector<helpers::known_grammar> known(const std::string& folder) {
    auto grammars = helpers::known_grammars(folder);
    if (grammars.empty()) helpers::skip("the shared grammars are not there");
    return grammars;
}

} // namespace

TEST_CASE("random grammars agree with Bison in every cell and conflict count" * helpers::outside()) {
    const helpers::bison oracle;
    if (!can_run(oracle)) return;
    const helpers::grammar_shape shapes[] = {{},
                                             {.terminals = 3, .empty_percent = 30, .precedence_percent = 100},
                                             {.terminals = 8, .nonterminals = 8, .error_percent = 4},
                                             {.keywords_percent = 40}};
    for (int seed = 0; seed < helpers::test_size(32, 2000); ++seed) {
        const std::string text = helpers::random_grammar(seed, shapes[seed % 4]);
        INFO(text);
        check_against(oracle, text, method::lalr1);
        check_against(oracle, text, method::lr1);
    }
}

// Only under LALR(1): with useless rules, Bison 3.8 builds wrong canonical tables.
TEST_CASE("useless rules are left out as Bison leaves them out" * helpers::outside()) {
    const helpers::bison oracle;
    if (!can_run(oracle)) return;
    for (int seed = 0; seed < helpers::test_size(16, 500); ++seed) {
        const std::string text = helpers::random_grammar(seed, {.useless_rules = true});
        INFO(text);
        check_against(oracle, text, method::lalr1);
    }
}

TEST_CASE("real grammars agree with Bison in every LALR(1) cell" * helpers::outside()) {
    const helpers::bison oracle;
    if (!can_run(oracle)) return;
    for (const auto& grammar : known("grammars")) {
        INFO(grammar.name);
        if (grammar.facts.at("rules") <= helpers::test_size(200, rule_limit))
            check_against(oracle, grammar.text, method::lalr1);
    }
}

TEST_CASE("Bison's own examples are read as they are" * helpers::outside()) {
    const helpers::bison oracle;
    if (!can_run(oracle)) return;
    for (const std::string name :
         {"c/bistromathic/parse.y", "c/calc/calc.y", "c/glr/c++-types.y", "c/lexcalc/parse.y",
          "c/mfcalc/mfcalc.y", "c/pushcalc/calc.y", "c/reccalc/parse.y", "c/rpcalc/rpcalc.y",
          "c++/calc++/parser.yy", "c++/simple.yy", "c++/variant.yy", "c++/variant-11.yy", "d/calc/calc.y",
          "d/simple/calc.y", "java/calc/Calc.y", "java/simple/Calc.y"}) {
        INFO(name);
        const std::string text = helpers::file_contents("/usr/share/doc/bison/examples/" + name);
        if (text.empty()) {
            helpers::skip("the example is not installed");
        } else if (name.starts_with("c/glr")) {
            CHECK(read_yacc(text).asks_for_glr);
        } else {
            check_against(oracle, text, method::lalr1);
        }
    }
}

TEST_CASE("real grammars have the counts that Bison gives" * helpers::outside()) {
    for (const auto& grammar : known("grammars")) {
        INFO(grammar.name);
        const analysis lalr1{read_yacc(grammar.text), method::lalr1};
        CHECK(lalr1.grammar.terminal_count - 2 == grammar.facts.at("terminals"));
        CHECK(lalr1.source.symbol_count - lalr1.grammar.terminal_count == grammar.facts.at("nonterminals"));
        CHECK(lalr1.source.rule_count == grammar.facts.at("rules"));
        CHECK(lalr1.table.state_count == grammar.facts.at("lalr1_states"));
        CHECK(lalr1.table.shift_reduce_conflicts == grammar.facts.at("shift_reduce"));
        CHECK(lalr1.table.reduce_reduce_conflicts == grammar.facts.at("reduce_reduce"));
        CHECK(analysis{lalr1.source, method::ielr1}.table.state_count == grammar.facts.at("ielr1_states"));
        if (grammar.facts.contains("lr1_states"))
            CHECK(analysis{lalr1.source, method::lr1}.table.state_count == grammar.facts.at("lr1_states"));
    }
}

TEST_CASE("textbook grammars have the counts of the definitions" * helpers::outside()) {
    const std::pair<std::string, method> methods[] = {
        {"lr0", method::lr0}, {"slr1", method::slr1}, {"lalr1", method::lalr1}, {"lr1", method::lr1}};
    for (const auto& grammar : known("textbook")) {
        for (const auto& named : methods) {
            INFO(grammar.name, " under ", named.first);
            const analysis built{read_yacc(grammar.text), named.second};
            CHECK(built.table.state_count == grammar.facts.at(named.first + "_states"));
            CHECK(built.table.shift_reduce_conflicts == grammar.facts.at(named.first + "_sr"));
            CHECK(built.table.reduce_reduce_conflicts == grammar.facts.at(named.first + "_rr"));
        }
    }
}

TEST_CASE("an analysis reports progress and stops at the state limit") {
    const auto source = read_yacc("%% S: C C; C: 'c' C | 'd';");
    int reported = 0;
    CHECK(analysis{source, method::lr1, 10, [&](int states) { reported = states; }}.problem.empty());
    CHECK(reported == 10);
    const analysis stopped{source, method::lr1, 9};
    CHECK(stopped.reached_state_limit);
    CHECK(stopped.problem.view() == "the automaton has more states than the limit of 9");
}

static_assert(analysis{read_yacc("%% S: C C; C: 'c' C | 'd';"), method::lalr1}.table.state_count == 7);
