// The LR(0) automaton, with its shared closures and keyword rules, against the definition.
#include <constlr/automaton/lr0.hpp>

#include <constlr/automaton/predecessors.hpp>
#include <constlr/automaton/shift_sets.hpp>

#include "helpers/random_grammar.hpp"
#include "helpers/yacc_grammar.hpp"

#include <doctest/doctest.h>

#include <map>
#include <set>

using namespace constlr::detail;

namespace {

std::set<int> kernel_of(const automaton<heap_storage>& states, int state) {
    std::set<int> kernel;
    for (int slot = states.kernels.begin[state]; slot < states.kernels.begin[state + 1]; ++slot)
        kernel.insert(states.kernels.values[slot]);
    return kernel;
}

/// goto(closure(items), X) for every X.
std::map<int, std::set<int>> successors(const grammar<heap_storage>& input, std::set<int> items) {
    std::map<int, std::set<int>> kernels;
    for (std::size_t size = 0; size != items.size();) {
        size = items.size();
        for (const int item : items) {
            if (input.after_dot[item] == no_symbol) continue;
            kernels[input.after_dot[item]].insert(item + 1);
            for (int rule = 0; rule < input.rule_count; ++rule)
                if (input.rules[rule].left == input.after_dot[item]) items.insert(input.rules[rule].item);
        }
    }
    return kernels;
}

} // namespace

TEST_CASE("every transition is the goto of the definition, and no kernel comes twice") {
    for (int seed = 0; seed < helpers::test_size(100, 3000); ++seed) {
        const helpers::yacc_grammar file{helpers::random_grammar(seed, {.keywords_percent = 40})};
        const auto first = run(first_sets_job{file.grammar}).result;
        const auto states = run(lr0_job{file.grammar, first}).result;
        std::set<std::set<int>> kernels;
        for (int state = 0; state < states.state_count(); ++state) {
            REQUIRE(kernels.insert(kernel_of(states, state)).second);
            std::map<int, std::set<int>> found;
            states.for_each_transition(state_id{state}, [&](symbol_id symbol, state_id target) {
                REQUIRE(found.emplace(symbol, kernel_of(states, target)).second);
            });
            REQUIRE(found == successors(file.grammar, kernel_of(states, state)));
        }
    }
}

TEST_CASE("predecessors and shifted terminals follow from the transitions") {
    for (int seed = 0; seed < 50; ++seed) {
        const helpers::yacc_grammar file{helpers::random_grammar(seed)};
        auto first = run(first_sets_job{file.grammar}).result;
        const auto states = run(lr0_job{file.grammar, first}).result;
        predecessors<heap_storage> backwards;
        while (!backwards.complete(states)) backwards.advance(states);
        shift_sets<heap_storage> shifts{file.grammar.terminal_count};
        std::set<std::pair<int, int>> forward_edges;
        std::set<std::pair<int, int>> backward_edges;
        for (int state = 0, effort = 0; state < states.state_count(); ++state) {
            states.for_each_transition(state_id{state}, [&](symbol_id symbol, state_id target) {
                forward_edges.emplace(state, target);
                if (file.grammar.is_terminal(symbol)) first.sets.add(symbol);
            });
            const set_id shifted = first.sets.take_draft();
            REQUIRE(shifts.of(states, states.states[state], first.sets, effort) == shifted);
            for (auto from = backwards.first(state_id{state}); from.state != no_state;
                 from = backwards.next(from))
                backward_edges.emplace(from.state, state);
        }
        REQUIRE(forward_edges == backward_edges);
    }
}
