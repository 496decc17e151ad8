#include <constlr/staging/digraph.hpp>
#include <constlr/staging/heap_storage.hpp>

#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

using namespace constlr::detail;

TEST_CASE("the solution is the transitive closure, as Warshall's algorithm finds it") {
    constexpr int size = 12;
    for (int seed = 0; seed < 200; ++seed) {
        helpers::random_numbers random{seed};
        set_pool<heap_storage> sets;
        sets.set_bound(size);
        digraph<heap_storage> equations;
        bool reaches[size][size]{};
        for (int variable = 0; variable < size; ++variable)
            reaches[variable][equations.add_variable(sets.singleton(variable))] = true;
        for (int edges = random.below(24); edges > 0; --edges) {
            const int variable = random.below(size);
            const int part = random.below(size);
            equations.include(variable, part);
            reaches[variable][part] = true;
        }
        while (!equations.solved) equations.advance(sets);

        for (int middle = 0; middle < size; ++middle)
            for (auto& row : reaches)
                for (int to = 0; to < size; ++to) row[to] = row[to] || (row[middle] && reaches[middle][to]);
        for (int from = 0; from < size; ++from) {
            for (int to = 0; to < size; ++to) {
                REQUIRE(sets.contains(equations.value[from], to) == reaches[from][to]);
                REQUIRE(equations.connected(from, to) == (reaches[from][to] && reaches[to][from]));
            }
        }
    }
}

TEST_CASE("a long chain is solved without recursion") {
    set_pool<heap_storage> sets;
    sets.set_bound(1);
    digraph<heap_storage> equations;
    for (int variable = 0; variable < 200'000; ++variable)
        equations.include(equations.add_variable(), variable + 1);
    equations.add_variable(sets.singleton(0));
    while (!equations.solved) equations.advance(sets);
    CHECK(equations.value[0] == sets.singleton(0));
}
