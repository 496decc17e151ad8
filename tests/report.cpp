// Reports on grammar types. tests/examples/explain.py reads the formats back with other tools.
#include "helpers/bison.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/shared_grammars.hpp"
#include "helpers/skipping.hpp"
#include "helpers/textbook.hpp"

#include <constlr/report.hpp>

#include <doctest/doctest.h>

#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace {

using constlr::report_format;
using constlr::theory::method;
using namespace constlr::detail;

struct awkward {
    using algorithm = constlr::ielr1;
    static constexpr constlr::terminal<> number{"a number"};
    static constexpr constlr::terminal<> reserved{"YYEOF"};
    static constexpr constlr::terminal<> unused{"not used"};
    static constexpr constlr::terminal<> negate{"negate"};
    static constexpr constlr::nonterminal<> blank{"an expression"};
    static constexpr constlr::nonterminal<> plain{"an_expression"};
    static constexpr auto rules =
        constlr::rules(unused, constlr::nonassoc("<=", "\\"), constlr::left("-", "'", "\"\n"),
                       constlr::precedence(negate), plain(reserved, "if", "a"), blank(blank, "<=", blank),
                       blank(blank, "\\", blank), blank(blank, "-", blank), plain(), blank(blank, "'", blank),
                       blank(blank, "\"\n", blank), blank("-", blank).prec(negate), blank(number),
                       blank("(", plain, ")"), blank(constlr::error, "é"), constlr::start(blank));
};

void check_has(const std::string& text, std::string_view part) {
    INFO(text);
    CHECK_MESSAGE(text.find(part) != std::string::npos, std::string{part});
}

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

TEST_CASE("a grammar type has reports, for its own algorithm or another") {
    check_has(constlr::report<awkward>(report_format::summary), "algorithm: ielr1\n");
    check_has(constlr::report<textbook::two_lists, constlr::lr1>(report_format::summary), "\nstates: 10\n");
    const std::string markdown = constlr::report<textbook::dangling_else>(report_format::markdown);
    check_has(markdown, "      ambiguous: IF e THEN IF e THEN S . ELSE S\n");
    check_has(markdown, "declare precedence(THEN) before precedence(ELSE) to shift");
    check_has(markdown, "| S: IF e THEN S . ELSE S | end of input, ELSE |\n");
    check_has(markdown, "| state | IF | e | THEN | ELSE | other | end of input | S |\n");
    check_has(markdown, "/r1 |");
    check_has(constlr::report<awkward>(report_format::markdown), "| &lt;= | error | nonassoc |");
    check_has(constlr::report<awkward>(), "not used in any rule: not used\n");
    check_has(constlr::report<textbook::dangling_else>(report_format::dot),
              "shift/reduce conflict on ELSE\\l\", color=red");
}

TEST_CASE("text is escaped for each format") {
    CHECK(json_string({"\"\\\n\0\x7F\xC2\x85é\xE9", 10}) == R"("\"\\\u000A\u0000\u007F\u0085é\u00E9")");
    CHECK(dot_label("\"\\&\n") == R"("\"\\&amp;\l")");
    CHECK(markdown_text("a_b _c\\|<") == R"(a_b \_c\\\|&lt;)");
    // An escape, a C1 control, a surrogate, an overlong form and a cut sequence.
    CHECK(printable("\x1B\xC2\x9B\xED\xA0\x80\xC0\x80€\xE2\x82") ==
          R"(\x1B\xC2\x9B\xED\xA0\x80\xC0\x80€\xE2\x82)");
    CHECK(displayed(".") == "'.'");
}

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
