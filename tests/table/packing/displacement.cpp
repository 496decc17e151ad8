#include <constlr/staging/heap_storage.hpp>
#include <constlr/table/packing/displacement.hpp>

#include "helpers/random_grammar.hpp"

#include <constlr/staging/staging.hpp>

#include <doctest/doctest.h>

namespace {

using namespace constlr::detail;

TEST_CASE("every cell that was set reads back from its displaced row") {
    for (const int columns : {1, 63, 64, 65, 700, 4096}) {
        helpers::random_numbers random{columns};
        listed_rows<heap_storage> rows;
        for (int row = 0; row < 200; ++row) {
            const int longest_gap = 1 + random.below(columns);
            for (int column = random.below(columns); column < columns;
                 column += 1 + random.below(longest_gap))
                rows.set(column, random.percent(50) ? 0xFFFF : 1 + random.below(3));
            rows.finish();
        }
        const auto displaced = run(displacement_job{rows});
        for (int row = 1; row < rows.count; ++row) {
            for (int index = rows.begin[row]; index < rows.begin[row + 1]; ++index) {
                const int place = displaced.starts[row] + rows.cells[index].column;
                REQUIRE(place < displaced.size);
                REQUIRE(displaced.cells[place] == rows.cells[index].value);
            }
        }
    }
}

TEST_CASE("short rows fill the gaps of long ones, and equal rows are stored once") {
    listed_rows<heap_storage> rows;
    for (int copy = 0; copy < 2; ++copy) {
        for (const int column : {0, 2, 4}) rows.set(column, 7);
        rows.finish();
    }
    for (const int column : {0, 2}) rows.set(column, 8);
    rows.finish();
    CHECK(run(displacement_job{rows}).size == 5);
}

} // namespace
