// The textbook's automata and tables, and the agreement of its constructions with the production ones.
#include "helpers/random_grammar.hpp"
#include "helpers/shared_grammars.hpp"
#include "helpers/skipping.hpp"
#include "helpers/textbook.hpp"

#include <constlr/theory.hpp>

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

namespace theory = constlr::theory;
using constlr::action_kind;
using constlr::detail::element;
using theory::method;
using theory::of;
using theory::symbol_set;
using namespace textbook;

constexpr std::string_view end = "end of input";

static_assert(theory::is_viable_prefix(of<sum_left>(), {"S", "plus", "d"}));
static_assert(theory::smallest_class(of<pointers>()) == method::lalr1);
static_assert(theory::merge_cores(theory::collection(of<two_lists>(), method::lr1)).states.size() == 7);
static_assert(theory::subset_construction(theory::characteristic_automaton(of<two_lists>())).size() == 10);
static_assert(theory::symbolic_lalr1(of<pointers>()).equations.size() == 11);

constexpr bool closes_mutual_recursion() {
    const theory::grammar input = of<mutual>();
    const theory::item_set start = theory::closure(input, {input.item("$accept: . S", {end})});
    return start == theory::item_set{{0, 0, {end}},      {1, 0, {end}}, {2, 0, {"b", "c"}},
                                     {3, 0, {"b", "c"}}, {4, 0, {"a"}}, {5, 0, {"a"}}} &&
           theory::kernel(theory::go_to(input, start, "A")) ==
               theory::item_set{input.item("S: A . b", {end}), input.item("B: A . c", {"a"})};
}
static_assert(closes_mutual_recursion());

/// The state that some symbols lead to.
int state_after(const theory::automaton& states, const theory::symbols& path) {
    int state = 0;
    for (const theory::text& symbol : path) state = element(states, state).successor(symbol);
    return state;
}

void check_constructions_agree(const theory::grammar& input) {
    const theory::automaton canonical = theory::collection(input, method::lr1);
    const theory::automaton production = theory::collection(input, method::lalr1);
    CHECK(
        theory::isomorphic(theory::subset_construction(theory::characteristic_automaton(input)), canonical));
    CHECK(theory::isomorphic(theory::merge_cores(canonical).states, production));
    CHECK(theory::isomorphic(theory::symbolic_lalr1(input).states, production));
}

} // namespace

TEST_CASE("the counts of the textbook's table, and the smallest class that follows from them" *
          helpers::outside()) {
    const auto grammars = helpers::known_grammars("textbook");
    if (grammars.empty()) helpers::skip("there is no shared data");
    const std::map<method, std::string> columns{
        {method::lr0, "lr0"}, {method::slr1, "slr1"}, {method::lalr1, "lalr1"}, {method::lr1, "lr1"}};
    for (const helpers::known_grammar& known : grammars) {
        INFO(known.name);
        const auto input = theory::grammar::from_yacc(known.text);
        std::optional<method> smallest;
        for (const auto& [algorithm, column] : columns) {
            const theory::table parser{input, algorithm};
            CHECK(parser.state_count() == known.facts.at(column + "_states"));
            CHECK(parser.shift_reduce_conflicts() == known.facts.at(column + "_sr"));
            CHECK(parser.reduce_reduce_conflicts() == known.facts.at(column + "_rr"));
            if (!smallest && known.facts.at(column + "_sr") + known.facts.at(column + "_rr") == 0)
                smallest = algorithm;
        }
        CHECK((theory::smallest_class(input) == smallest));
        check_constructions_agree(input);
    }
}

TEST_CASE("ten LR(1) states merge into the seven of the textbook's table") {
    const theory::grammar input = of<two_lists>();
    const theory::automaton canonical = theory::collection(input, method::lr1);
    const theory::merged_automaton merged = theory::merge_cores(canonical);
    REQUIRE(canonical.size() == 10);
    REQUIRE(merged.states.size() == 7);
    for (theory::symbols path : {theory::symbols{"c"}, {"d"}, {"c", "C"}}) {
        const int early = state_after(canonical, path);
        path.insert(path.begin(), "C");
        const int late = state_after(canonical, path);
        CHECK((element(merged.origins, state_after(merged.states, path)) ==
               std::vector{std::min(early, late), std::max(early, late)}));
    }

    const theory::table parser{input, method::lalr1};
    std::map<int, std::string> names{{0, "0"}};
    names[parser.go_to(0, "S")] = "1";
    names[parser.go_to(0, "C")] = "2";
    names[parser.action(0, "c").number] = "36";
    names[parser.action(0, "d").number] = "47";
    names[parser.go_to(parser.go_to(0, "C"), "C")] = "5";
    names[parser.go_to(parser.action(0, "c").number, "C")] = "89";
    std::set<std::string> rows;
    for (const auto& [state, name] : names) {
        std::string row = name;
        for (const std::string_view terminal : {std::string_view{"c"}, std::string_view{"d"}, end}) {
            const theory::action cell = parser.action(state, terminal);
            row += cell.kind == action_kind::shift ? "|s" : cell.kind == action_kind::reduce ? "|r" : "|";
            if (cell.kind == action_kind::shift) row += names.at(cell.number);
            if (cell.kind == action_kind::reduce) row += std::to_string(cell.number);
            if (cell.kind == action_kind::accept) row += "accept";
        }
        for (const char* nonterminal : {"S", "C"})
            row.append("|").append(
                parser.go_to(state, nonterminal) < 0 ? "" : names.at(parser.go_to(state, nonterminal)));
        rows.insert(row);
    }
    CHECK((rows == std::set<std::string>{"0|s36|s47||1|2", "1|||accept||", "2|s36|s47|||5", "36|s36|s47|||89",
                                         "47|r3|r3|r3||", "5|||r1||", "89|r2|r2|r2||"}));
}

TEST_CASE("merging adds reduce/reduce conflicts, and one lookahead has its limits") {
    CHECK(theory::table{of<not_lalr>(), method::lalr1}.reduce_reduce_conflicts() == 2);
    CHECK(theory::table{of<not_lalr>(), method::lalr1}.shift_reduce_conflicts() == 0);
    CHECK((theory::smallest_class(of<not_lalr>()) == method::lr1));
    CHECK(!theory::smallest_class(of<needs_two>()));
    CHECK(!theory::smallest_class(of<dangling_else>()));
}

TEST_CASE("the equations of the symbolic automaton are the textbook's") {
    struct row {
        theory::symbols path;
        const char* item;
        symbol_set constant;
        std::set<int> variables;
        symbol_set solution;
    };
    const std::vector<row> rows{{{}, "$accept: . S", {end}, {}, {end}},
                                {{"S"}, "$accept: S .", {}, {0}, {end}},
                                {{"L"}, "S: L . eq R", {}, {0}, {end}},
                                {{"L"}, "R: L .", {}, {0}, {end}},
                                {{"R"}, "S: R .", {}, {0}, {end}},
                                {{"star"}, "L: star . R", {"eq"}, {0, 5, 7}, {"eq", end}},
                                {{"id"}, "L: id .", {"eq"}, {0, 5, 7}, {"eq", end}},
                                {{"L", "eq"}, "S: L eq . R", {}, {2}, {end}},
                                {{"star", "R"}, "L: star R .", {}, {5}, {"eq", end}},
                                {{"star", "L"}, "R: L .", {}, {5, 7}, {"eq", end}},
                                {{"L", "eq", "R"}, "S: L eq R .", {}, {7}, {end}}};
    const theory::grammar input = of<pointers>();
    const theory::symbolic_automaton symbolic = theory::symbolic_lalr1(input);
    const auto row_of = [&](const theory::equation& equation) {
        int number = 0;
        while (state_after(symbolic.states, rows.at(static_cast<std::size_t>(number)).path) !=
                   equation.state ||
               input.spell(equation.item) != element(rows, number).item)
            ++number;
        return number;
    };
    REQUIRE(symbolic.equations.size() == rows.size());
    for (const theory::equation& equation : symbolic.equations) {
        const row& expected = element(rows, row_of(equation));
        INFO(std::string{expected.item});
        std::set<int> variables;
        for (const int variable : equation.variables)
            variables.insert(row_of(element(symbolic.equations, variable)));
        CHECK((variables == expected.variables));
        CHECK(equation.variables.size() == variables.size());
        CHECK((equation.constant == expected.constant));
        CHECK((equation.item.lookaheads == expected.solution));
    }
}

TEST_CASE("a state of the characteristic automaton moves over its symbol, and by one closure step") {
    const theory::grammar input = of<two_lists>();
    const theory::automaton states = theory::characteristic_automaton(input);
    const theory::state& state = element(states, element(states, 0).successor(""));
    CHECK((state.items == theory::item_set{input.item("S: . C C", {end})}));
    std::set<std::string> moves;
    for (const theory::transition& move : state.transitions) {
        const theory::item& target = element(states, move.target).items.at(0);
        moves.emplace((theory::text{move.symbol} << '>' << input.spell(target).view() << '/'
                                                 << target.lookaheads.begin()->view())
                          .view());
    }
    CHECK((moves == std::set<std::string>{"C>S: C . C/end of input", ">C: . c C/c", ">C: . c C/d",
                                          ">C: . d/c", ">C: . d/d"}));
}

TEST_CASE("automata that differ in one lookahead or one transition are not isomorphic") {
    const theory::automaton states = theory::collection(of<two_lists>(), method::lr1);
    theory::automaton changed = states;
    changed.back().items.back().lookaheads.insert("error");
    CHECK(!theory::isomorphic(states, changed));
    changed = states;
    std::swap(changed[0].transitions[0].target, changed[0].transitions[1].target);
    CHECK(!theory::isomorphic(states, changed));
}

TEST_CASE("the order of a state's items does not matter") {
    const theory::state one{{{1, 0, {"a"}}, {2, 0, {"a"}}}, {}};
    const theory::state other{{one.items[1], one.items[0]}, {}};
    CHECK(theory::isomorphic({one}, {other}));
    CHECK(theory::merge_cores({one, other}).states.size() == 1);
}

TEST_CASE("on random grammars, the textbook's constructions agree with the production ones") {
    for (int seed = 0; seed < helpers::test_size(200, 5000); ++seed) {
        const std::string text = helpers::random_grammar(
            seed, {.keywords_percent = 3, .error_percent = 2, .useless_rules = seed % 4 == 0});
        INFO(text);
        const auto input = theory::grammar::from_yacc(text);
        if (!input.problem().empty()) continue;
        check_constructions_agree(input);
        const theory::automaton states = theory::collection(input, seed % 2 == 0 ? method::lr0 : method::lr1);
        for (const theory::transition& move :
             element(states, seed % static_cast<int>(states.size())).transitions) {
            const theory::item_set& items = element(states, seed % static_cast<int>(states.size())).items;
            CHECK((theory::go_to(input, items, move.symbol) == element(states, move.target).items));
        }
    }
}
