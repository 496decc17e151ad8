// IELR(1), with its annotations and isocores, against canonical LR(1).
#include <constlr/automaton/ielr/ielr1.hpp>

#include <constlr/table/analysis.hpp>

#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <string>
#include <vector>

using namespace constlr::detail;
using constlr::action_kind;

namespace {

/// Walks the two tables together. If wherever the canonical one acts, or forbids a terminal, the other
/// does the same, then both accept the same inputs with the same reductions: an extra reduction in an
/// empty cell cannot lead to a shift, as the terminal follows no viable prefix there.
bool acts_alike(const analysis& canonical, const analysis& merged) {
    const auto key = [&](state_id first, state_id second) {
        return static_cast<std::size_t>(first) * static_cast<std::size_t>(merged.states.state_count()) +
               static_cast<std::size_t>(second);
    };
    std::vector<bool> seen(key(state_id{canonical.states.state_count()}, initial_state));
    std::vector<std::pair<state_id, state_id>> pending{{initial_state, initial_state}};
    while (!pending.empty()) {
        const auto [first, second] = pending.back();
        pending.pop_back();
        if (seen[key(first, second)]) continue;
        seen[key(first, second)] = true;
        for (int number = 0; number < canonical.grammar.symbol_count; ++number) {
            const symbol_id symbol{number};
            const state_id next = canonical.states.successor(first, symbol);
            if (canonical.grammar.is_terminal(symbol)) {
                const table_action wanted = canonical.table.action(first, symbol);
                const table_action found = merged.table.action(second, symbol);
                if (wanted.kind == action_kind::error && next == no_state) continue;
                if (wanted.kind != found.kind || wanted.rule != found.rule) return false;
                if (wanted.kind != action_kind::shift) continue;
            }
            if (next != no_state) pending.emplace_back(next, merged.states.successor(second, symbol));
        }
    }
    return true;
}

/// The reductions of a parse, if it accepts within a number of steps; otherwise none.
std::vector<rule_id> reductions(const analysis& parser, const std::vector<symbol_id>& input) {
    std::vector<state_id> stack{initial_state};
    std::vector<rule_id> rules;
    for (std::size_t position = 0; rules.size() < 100;) {
        const table_action action =
            parser.table.action(stack.back(), position < input.size() ? input[position] : end_of_input);
        if (action.kind == action_kind::accept) return rules;
        if (action.kind == action_kind::error) break;
        if (action.kind == action_kind::shift) {
            stack.push_back(action.target);
            ++position;
            continue;
        }
        const numbered_rule& rule = parser.grammar.rules[rules.emplace_back(action.rule)];
        stack.resize(stack.size() - static_cast<std::size_t>(rule.length));
        stack.push_back(parser.states.successor(stack.back(), rule.left));
    }
    return {};
}

bool has_conflict(const parse_table<heap_storage>& table) {
    return table.shift_reduce_conflicts + table.reduce_reduce_conflicts > 0;
}

bool has_conflict_when_merging_same_conflicts(const analysis& base) {
    const auto lalr1 = run(lalr1_job{base.grammar, base.first, base.lr0});
    const auto split = run(ielr1_job{base.grammar, base.first, base.lr0, lalr1, merging::same_conflicts});
    const auto solved = run(lalr1_job{base.grammar, base.first, split.result});
    return has_conflict(run(resolution_job{base.grammar, split.result, solved.result}).result);
}

std::string random_text(int seed) {
    const helpers::grammar_shape shapes[] = {
        {.terminals = 3, .precedence_percent = 100},
        {.terminals = 4, .nonterminals = 4, .length = 3, .precedence_percent = 90},
        {.terminals = 6, .nonterminals = 7},
        {.precedence_percent = 100, .keywords_percent = 20}};
    return helpers::random_grammar(seed, shapes[seed % 4]);
}

} // namespace

TEST_CASE("IELR(1) splits the state whose merging made a conflict") {
    const auto source = read_yacc("%token ID %% S: C ';'; C: 'i' Key | 'i' Tag '!' | 'o' Tag | 'o' Key '!';"
                                  "Key: ID; Tag: ID");
    const analysis lalr1{source, method::lalr1};
    const analysis ielr1{source, method::ielr1};
    CHECK(lalr1.table.reduce_reduce_conflicts == 2);
    CHECK(!has_conflict(ielr1.table));
    CHECK(ielr1.table.state_count == lalr1.table.state_count + 1);
}

// Figure 1 of Denny and Malloy. Bison has 10 and 12 states, with the one after the end of input.
TEST_CASE("IELR(1) keeps the sentences that LALR(1) loses without a conflict") {
    const auto source = read_yacc("%left A %token B %% s: A x A | B x B; x: A | A A");
    const analysis lalr1{source, method::lalr1};
    const analysis ielr1{source, method::ielr1};
    const std::vector sentence{symbol_id{3}, symbol_id{2}, symbol_id{2}, symbol_id{3}};
    CHECK(lalr1.table.state_count == 9);
    CHECK(reductions(lalr1, sentence).empty());
    CHECK(ielr1.table.state_count == 11);
    CHECK(reductions(ielr1, sentence) == std::vector{rule_id{4}, rule_id{2}});
}

TEST_CASE("a state with hundreds of reductions is no obstacle") {
    const analysis ielr1{read_yacc("%% s: 'b' a 'e'; a:" + std::string(300, '|')), method::ielr1};
    CHECK(ielr1.table.reduce_reduce_conflicts == 300);
}

TEST_CASE("IELR(1) acts as canonical LR(1) on random grammars") {
    int split = 0;
    int accepted = 0;
    for (int seed = 0; seed < helpers::test_size(400, 40'000); ++seed) {
        const std::string text = random_text(seed);
        INFO(text);
        const analysis canonical{read_yacc(text), method::lr1};
        const analysis ielr1{canonical.source, method::ielr1};
        REQUIRE(acts_alike(canonical, ielr1));
        split += static_cast<int>(ielr1.states.state_count() > ielr1.lr0.state_count());

        helpers::random_numbers random{seed};
        for (int attempt = 0; attempt < 40; ++attempt) {
            std::vector<symbol_id> input(static_cast<std::size_t>(random.below(7)));
            for (symbol_id& token : input)
                token = symbol_id{random.between(2, canonical.grammar.terminal_count - 1)};
            const std::vector<rule_id> wanted = reductions(canonical, input);
            REQUIRE(reductions(ielr1, input) == wanted);
            accepted += static_cast<int>(!wanted.empty());
        }
    }
    CHECK(split > 20);
    CHECK(accepted > 400);
}

// Bison agrees on both verdicts.
TEST_CASE("IELR(1) can have a conflict that canonical LR(1) has not") {
    const auto source = read_yacc("%left A %right B %% s: t t; t: A A s s %prec B | A | A A A");
    const analysis canonical{source, method::lr1};
    CHECK(!has_conflict(canonical.table));
    CHECK(has_conflict(analysis{source, method::ielr1}.table));
    CHECK(!has_conflict_when_merging_same_conflicts(canonical));
}

TEST_CASE("merging only the same conflicts decides whether a grammar is LR(1)") {
    for (int seed = 0; seed < helpers::test_size(400, 40'000); ++seed) {
        const std::string text = random_text(seed);
        INFO(text);
        const analysis canonical{read_yacc(text), method::lr1};
        REQUIRE(has_conflict_when_merging_same_conflicts(canonical) == has_conflict(canonical.table));
    }
}
