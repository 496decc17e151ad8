// LR(1) lookaheads: in a closure, by equations, and in the canonical automaton.
#include <constlr/automaton/lalr1.hpp>

#include <constlr/automaton/canonical_lr1.hpp>
#include <constlr/automaton/lr0.hpp>

#include "helpers/random_grammar.hpp"
#include "helpers/yacc_grammar.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>
#include <vector>

using namespace constlr::detail;
using helpers::yacc_grammar;

namespace {

/// For each kernel and rule, the lookaheads of that reduction in all the states with that kernel.
auto lookaheads_by_core(const automaton<heap_storage>& states, const lookaheads<heap_storage>& found) {
    std::map<std::vector<int>, std::set<int>> merged;
    for (int state = 0; state < states.state_count(); ++state) {
        const index_range reductions = states.states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            std::vector<int> key{states.reductions[index].rule};
            for (int slot = states.kernels.begin[state]; slot < states.kernels.begin[state + 1]; ++slot)
                key.push_back(states.kernels.values[slot]);
            const set_id set = found.of_reduction[index];
            for (int member = found.sets.next(set); member >= 0; member = found.sets.next(set, member + 1))
                merged[key].insert(member);
        }
    }
    return merged;
}

} // namespace

TEST_CASE("a closure passes lookaheads around mutual recursion") {
    const yacc_grammar file{"%% S: A 'b' | C; A: B 'a' | 'x'; B: A 'c' | 'y'; C: 'z'"};
    auto first = run(first_sets_job{file.grammar}).result;
    closure_lookaheads<heap_storage> closure;
    closure.add_item(file.grammar, first, first.sets, start_item, first.of_symbol[end_of_input]);
    closure.close(first, first.sets);
    CHECK(closure.member_count == 4);
    CHECK(file.names(first.sets, closure.of_member[file.symbol("A")]) == "b c");
    CHECK(file.names(first.sets, closure.of_member[file.symbol("B")]) == "a");
    CHECK(file.names(first.sets, closure.of_member[file.symbol("C")]) == "$");
    closure.clear();
    CHECK(closure.of_member[file.symbol("A")] == empty_set);
}

TEST_CASE("the equations give what merging the canonical states gives") {
    for (int seed = 0; seed < helpers::test_size(200, 5000); ++seed) {
        const yacc_grammar file{helpers::random_grammar(seed, {.empty_percent = 25, .keywords_percent = 20})};
        const auto first = run(first_sets_job{file.grammar}).result;
        const auto cores = run(lr0_job{file.grammar, first}).result;
        const auto canonical = run(canonical_lr1_job{file.grammar, first, cores}).result;
        REQUIRE(lookaheads_by_core(cores, run(lalr1_job{file.grammar, first, cores}).result) ==
                lookaheads_by_core(canonical, run(lalr1_job{file.grammar, first, canonical}).result));
    }
}
