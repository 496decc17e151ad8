// A grammar that is written as a yacc file is read back, by Bison and by our reader.
#include "helpers/bison.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/reports.hpp"
#include "helpers/shared_grammars.hpp"
#include "helpers/skipping.hpp"
#include "helpers/textbook.hpp"

#include <constlr/report.hpp>

#include <doctest/doctest.h>

#include <map>
#include <string>
#include <vector>

namespace {

using helpers::awkward;
using helpers::check_has;
using namespace constlr::detail;

/// Whether two tables are the same but for numbering. Symbols are matched by their places in the rules.
bool same_tables(const analysis& one, const analysis& other) {
    if (!other.problem.empty() || one.table.state_count != other.table.state_count ||
        one.grammar.symbol_count != other.grammar.symbol_count ||
        one.grammar.rule_count != other.grammar.rule_count)
        return false;
    std::map<symbol_id, symbol_id> symbols{{end_of_input, end_of_input}};
    for (int rule = 0; rule < one.grammar.rule_count; ++rule)
        for (int place = 0; place < one.grammar.rules[rule].length; ++place)
            symbols[one.grammar.after_dot[one.grammar.rules[rule].item + place]] =
                other.grammar.after_dot[other.grammar.rules[rule].item + place];
    std::map<state_id, state_id> states{{initial_state, initial_state}};
    for (std::vector<state_id> pending{initial_state}; !pending.empty();) {
        const state_id state = pending.back();
        pending.pop_back();
        for (const auto& [symbol, image] : symbols) {
            const auto cell = [](const analysis& made, state_id from, symbol_id over) {
                return made.grammar.is_terminal(over)
                           ? made.table.action(from, over)
                           : table_action{{}, made.states.successor(from, over), no_rule};
            };
            const table_action mine = cell(one, state, symbol);
            const table_action theirs = cell(other, states[state], image);
            if (mine.kind != theirs.kind || mine.rule != theirs.rule ||
                (mine.target == no_state) != (theirs.target == no_state))
                return false;
            if (mine.target == no_state) continue;
            const auto [entry, added] = states.emplace(mine.target, theirs.target);
            if (added) pending.push_back(mine.target);
            if (entry->second != theirs.target) return false;
        }
    }
    return true;
}

void check_round_trip(const constlr::theory::grammar& input, bool with_bison) {
    const std::string written = constlr::to_yacc(input);
    INFO(written);
    const analysis original{inside::of(input).source, input.default_method()};
    const grammar_source<heap_storage> source = read_yacc(written);
    CHECK(same_tables(original, analysis{source, default_method(source)}));
    CHECK(source.expected_shift_reduce == original.source.expected_shift_reduce);
    if (!with_bison) return;
    const helpers::bison bison;
    if (!bison.installed()) {
        helpers::skip("Bison is not installed");
        return;
    }
    const helpers::bison_table theirs =
        bison.table(written, original.algorithm == method::ielr1 ? "ielr" : "lalr");
    REQUIRE(theirs.accepted);
    CHECK(helpers::table_comparison{original, theirs}.difference == "");
}

} // namespace

TEST_CASE("a grammar written as yacc gives the same table, to Bison and to our reader" * helpers::outside()) {
    check_has(constlr::to_yacc<textbook::sum_left>(), "%%\n\nS\n    : S plus T\n    | T\n    ;\n");
    check_round_trip(constlr::theory::of<awkward>(), true);
    check_round_trip(
        constlr::theory::grammar::from_yacc("%token END 0 a \"+\"\n%no-default-prec\n%expect 1\n%left "
                                            "'-'\n%%\ns: e END; e: a {} 'a' \"a\" | e '-' e | '\\377';"),
        false);
    for (int seed = 0; seed < helpers::test_size(100, 1000); ++seed)
        check_round_trip(
            constlr::theory::grammar::from_yacc(helpers::random_grammar(seed, {.error_percent = 3})),
            seed % 20 == 0);
    const auto grammars = helpers::known_grammars("grammars");
    if (grammars.empty()) helpers::skip("there is no shared data");
    for (const helpers::known_grammar& known : grammars) {
        if (known.facts.at("rules") < helpers::test_size(200, 1000))
            check_round_trip(constlr::theory::grammar::from_yacc(known.text),
                             known.facts.at("rules") < helpers::test_size(50, 1000));
    }
}
