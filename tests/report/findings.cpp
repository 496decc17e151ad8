// Examples, causes and ambiguities, checked against the definitions of LR(1) items and of derivations.
#include "helpers/random_grammar.hpp"
#include "helpers/shared_grammars.hpp"
#include "helpers/skipping.hpp"

#include <constlr/report/findings.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <string>
#include <vector>

namespace {

namespace theory = constlr::theory;
using namespace constlr::detail;

bool allows(const theory::item_set& items, const analysis& made, rule_id rule, symbol_id terminal) {
    for (const theory::item& item : items) {
        if (item.rule == rule && item.dot == made.grammar.rules[rule].length)
            return item.lookaheads.contains(made.grammar.name(terminal));
    }
    return false;
}

/// Runs the table over an example, beside the LR(1) items that are valid for it.
void replay(const theory::grammar& input, const analysis& made, const explained_conflict& explained,
            int turn) {
    const conflict& subject = explained.subject;
    const explained_conflict::example& example = element(explained.examples, turn);
    state_id state = initial_state;
    theory::item_set valid = theory::closure(input, {{0, 0, {"end of input"}}});
    for (const symbol_id symbol : example.prefix) {
        if (made.grammar.is_terminal(symbol))
            REQUIRE(!made.table.sets.contains(made.table.rows[state].removed_shifts, symbol));
        state = made.states.successor(state, symbol);
        REQUIRE(state != no_state);
        valid = theory::go_to(input, valid, made.grammar.name(symbol));
    }
    CHECK(state == subject.state);
    const bool found = example.status == search_status::found;
    CHECK(allows(valid, made, turn == 0 ? subject.rule : subject.rival, subject.terminal) == found);
    if (subject.rival != no_rule && explained.examples.size() == 1)
        CHECK(allows(valid, made, subject.rival, subject.terminal));
}

/// Checks that each inner node is a rule, and returns the rules that end at the dot, innermost first.
std::vector<int> check_derivation(const std::vector<theory::rule>& rules, const theory::syntax_tree& tree,
                                  int dot) {
    std::vector<int> ending;
    int leaves = 0;
    tree.walk([](const auto&) {},
              [&](const theory::syntax_tree::node& node) {
                  theory::symbols right;
                  for (const int child : node.children) right.push_back(element(tree.nodes, child).symbol);
                  if (node.rule < 0) {
                      CHECK(right.empty());
                      ++leaves;
                      return;
                  }
                  CHECK(leaves >= dot);
                  CHECK(element(rules, node.rule).left == node.symbol);
                  CHECK((element(rules, node.rule).right == right));
                  if (leaves == dot) ending.push_back(node.rule);
              });
    return ending;
}

void check_proof(const std::vector<theory::rule>& rules, const explained_conflict& explained) {
    const auto& [one, other] = explained.proof->trees;
    CHECK(element(one.nodes, one.root).symbol == element(other.nodes, other.root).symbol);
    CHECK((one.leaves() == other.leaves()));
    // The trees differ, and in just the conflict's way: by what a parser does first at the dot.
    const std::vector<int> first = check_derivation(rules, one, explained.proof->dot);
    const std::vector<int> second = check_derivation(rules, other, explained.proof->dot);
    REQUIRE(!first.empty());
    CHECK(first[0] == explained.subject.rule);
    if (explained.subject.rival != no_rule) {
        CHECK((!second.empty() && second[0] == explained.subject.rival));
    } else {
        CHECK((second.empty() || second[0] == start_rule));
    }
}

std::vector<explained_conflict> checked(const theory::grammar& input, const theory::table& parser) {
    const analysis& made = inside::of(parser);
    const std::vector<theory::rule> rules = input.rules();
    std::vector<explained_conflict> all = explain_conflicts(made);
    CHECK(count_of(all) ==
          std::min(explanation_limit, parser.shift_reduce_conflicts() + parser.reduce_reduce_conflicts()));
    for (const explained_conflict& explained : all) {
        INFO(explained.words);
        for (int turn = 0; turn < count_of(explained.examples); ++turn) replay(input, made, explained, turn);
        if (explained.proof) check_proof(rules, explained);
    }
    return all;
}

/// The least distance of a canonical LR(1) state with a core in which both rules have the lookahead.
int shortest_by_definition(const theory::automaton& canonical, const theory::item_set& core,
                           const analysis& made, symbol_id terminal, rule_id rule, rule_id also) {
    std::vector<int> distances(canonical.size(), -1);
    distances[0] = 0;
    std::vector<int> reached{0};
    for (int next = 0; next < count_of(reached); ++next) {
        const int number = element(reached, next);
        const theory::item_set& items = element(canonical, number).items;
        const auto same_core = [](const auto& one, const auto& other) {
            return one.rule == other.rule && one.dot == other.dot;
        };
        if (std::equal(items.begin(), items.end(), core.begin(), core.end(), same_core) &&
            allows(items, made, rule, terminal) && (also == no_rule || allows(items, made, also, terminal)))
            return element(distances, number);
        for (const theory::transition& move : element(canonical, number).transitions) {
            if (element(distances, move.target) >= 0) continue;
            element(distances, move.target) = element(distances, number) + 1;
            reached.push_back(move.target);
        }
    }
    return -1;
}

std::string words_for(const std::string& text, method algorithm = method::lalr1) {
    const analysis made{read_yacc(text), algorithm};
    REQUIRE(made.problem.empty());
    std::string words;
    bool is_ambiguous = false;
    for (const explained_conflict& explained : explain_conflicts(made)) {
        words += explained.words;
        is_ambiguous = is_ambiguous || explained.proof.has_value();
    }
    return words + verdict_of(made, explanation_limit, false, is_ambiguous);
}

void check_says(const std::string& words, const std::string& part) {
    INFO(words);
    CHECK_MESSAGE(words.find(part) != std::string::npos, part);
}

} // namespace

TEST_CASE("every conflict of the real grammars has an example that reaches it, and every ambiguity is one" *
          helpers::outside()) {
    const auto grammars = helpers::known_grammars("grammars");
    if (grammars.empty()) helpers::skip("there is no shared data");
    for (const helpers::known_grammar& known : grammars) {
        INFO(known.name);
        const auto input = theory::grammar::from_yacc(known.text);
        int proofs = 0;
        for (const explained_conflict& explained : checked(input, theory::table{input, method::lalr1})) {
            for (const auto& example : explained.examples) CHECK(example.status == search_status::found);
            proofs += explained.proof ? 1 : 0;
        }
        // The dangling else and `_Atomic (` are known ambiguities of C; a statement that starts with `(`, of
        // Lua.
        if (known.name == "c11" || known.name == "lua53") CHECK(proofs == known.facts.at("shift_reduce"));
    }
}

TEST_CASE("examples are the shortest, and are missing only where there is none") {
    int causes[4]{};
    for (int seed = 0; seed < helpers::test_size(60, 1500); ++seed) {
        const std::string text =
            helpers::random_grammar(seed, {.nonterminals = 4, .length = 3, .precedence_percent = 0});
        INFO(text);
        const auto input = theory::grammar::from_yacc(text);
        const theory::automaton canonical = theory::collection(input, method::lr1);
        const theory::table parser{input, seed % 3 == 0 ? method::slr1 : method::lalr1};
        for (const explained_conflict& explained : checked(input, parser)) {
            const conflict& subject = explained.subject;
            const theory::item_set core = parser.state(subject.state).items;
            const auto shortest = [&](rule_id rule, rule_id also) {
                return shortest_by_definition(canonical, core, inside::of(parser), subject.terminal, rule,
                                              also);
            };
            const auto length = [&](int turn) {
                const auto& example = element(explained.examples, turn);
                return example.status == search_status::found ? count_of(example.prefix) : -1;
            };
            const int joint = shortest(subject.rule, subject.rival);
            CHECK((explained.cause == conflict_cause::grammar) == (joint >= 0));
            CHECK(length(0) == (joint >= 0 ? joint : shortest(subject.rule, no_rule)));
            if (explained.examples.size() == 2) CHECK(length(1) == shortest(subject.rival, no_rule));
            ++causes[static_cast<int>(explained.cause)];
        }
    }
    CHECK(causes[static_cast<int>(conflict_cause::grammar)] > 0);
    CHECK(causes[static_cast<int>(conflict_cause::spurious_lookahead)] > 0);
    CHECK(causes[static_cast<int>(conflict_cause::unknown)] == 0);
}

TEST_CASE("examples take no shift that precedence has removed, under any method") {
    for (int seed = 0; seed < helpers::test_size(25, 1000); ++seed) {
        const std::string text = helpers::random_grammar(
            seed, {.nonterminals = 3, .length = 3, .precedence_percent = 100, .keywords_percent = 10});
        INFO(text);
        const auto input = theory::grammar::from_yacc(text);
        checked(input, theory::table{input, static_cast<method>(seed % 5)});
    }
}

TEST_CASE("a conflict offers to explore, unless the grammar is ambiguous") {
    const std::string lookahead = "%%\ns: 'a' 'b' 'c' | t 'b' 'd'; t: 'a';";
    const std::string ambiguous = "%%\ne: e e | 'n';";
    check_says(words_for(lookahead), "try every action with %glr-parser\n");
    check_says(words_for(ambiguous), "the grammar is ambiguous, so %glr-parser alone would not help");
    check_says(words_for("%glr-parser " + lookahead),
               "found 1 shift/reduce conflict with lalr1, to be explored");
    const std::string miscounted = words_for("%glr-parser %expect 2 " + ambiguous);
    check_says(miscounted, "declare %expect 1\nthe grammar is ambiguous");
    CHECK(miscounted.find("lost") == std::string::npos);
}

TEST_CASE("a conflict says what would remove it") {
    const std::string two_operators = "%%\ne: e '+' e | e '*' e | 'n';";
    check_says(words_for(two_operators), "declare %left '+' to reduce, or %right '+' to shift");
    check_says(words_for(two_operators),
               "ambiguous: e + e . * e\n    reduce:  e[e[e + e] * e]\n    shift:   e[e + e[e * e]]");
    check_says(words_for(two_operators), "declare %expect 4\n");
    check_says(words_for("%left '+'\n" + two_operators),
               "declare %precedence '*' after the level of + to shift");
    check_says(words_for("%left '+'\n" + two_operators),
               "declare %precedence '*' before the level of + to shift");
    check_says(words_for("%precedence '+' '*'\n" + two_operators), "the level has no associativity");
    check_says(words_for("%left '+' '*'\n%%\ne: e op e | 'n'; op: '+' | '*';"),
               "the rule to reduce has no precedence");
    check_says(words_for("%expect 3\n" + two_operators),
               "expected 3 shift/reduce conflicts, but found 4 shift/reduce");
    check_says(words_for("%expect 1\n%%\ns: 'a';"),
               "expected 1 shift/reduce conflict, but found no conflicts");
    check_says(words_for("%%\ns: a | b; a: 'x'; b: 'x';"), "precedence cannot choose between reductions");
    check_says(words_for("%%\ns: 'd' '+' s | 'd';", method::lr0), "slr1 accepts the grammar");
    check_says(words_for("%%\ns: 'a' 'b' 'c' | t 'b' 'd'; t: 'a';"), "the search found no ambiguity");

    const std::string merged =
        words_for("%%\ns: 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x: 'c'; y: 'c';");
    check_says(merged,
               "x: c .  (line 2)\n  example: a c . d\n  reduce:  y: c .  (line 2)\n  example: b c . d");
    check_says(merged, "ielr1 accepts the grammar, because only merging caused the conflict");
}

TEST_CASE("precedence decisions are listed in the order of the rules, until one removes the shift") {
    const analysis made{read_yacc("%nonassoc '<'\n%left '+'\n%%\ne: e '<' e | e '+' e | 'n';"),
                        method::lalr1};
    std::vector<std::string> listed;
    for (const precedence_decision& each : precedence_decisions(made))
        listed.push_back(
            (output{} << each.rule << made.grammar.name(each.terminal) << name_of(each.outcome)).text);
    std::sort(listed.begin(), listed.end());
    CHECK((listed == std::vector<std::string>{"1+shift", "1<error", "2+reduce", "2<reduce"}));

    const analysis twice{read_yacc("%left 'x'\n%%\ns: a 'x' | b 'x' | 'x' 'x'; a: 'x'; b: 'x';"),
                         method::lalr1};
    CHECK(precedence_decisions(twice).size() == 1);
}
