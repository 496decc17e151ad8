#include <constlr/staging/heap_storage.hpp>
#include <constlr/table/packing/sparse_rows.hpp>

#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <vector>

namespace {

using namespace constlr::detail;

TEST_CASE("rows that are set and laid over each other read back as a plain matrix would") {
    for (const int columns : {1, 9, 200, 2049, 6144}) {
        helpers::random_numbers random{columns};
        sparse_rows<heap_storage> rows;
        rows.set_columns(columns);
        std::vector<std::vector<int>> plain;
        std::vector<row_id> made;
        for (int row = 0; row < 30; ++row) {
            std::vector<int> cells(static_cast<std::size_t>(columns));
            for (int change = 0; change < 12; ++change) {
                if (row > 0 && random.percent(20)) {
                    const auto other = static_cast<std::size_t>(random.below(row));
                    rows.overlay(made[other]);
                    for (std::size_t column = 0; column < cells.size(); ++column)
                        if (plain[other][column] != 0) cells[column] = plain[other][column];
                } else {
                    const int column = random.below(columns);
                    rows.set(column, cells[static_cast<std::size_t>(column)] =
                                         random.below(3) * 0x4000 * random.below(2) + random.below(2));
                }
            }
            made.push_back(rows.finish());
            const int start = rows.publish(made.back());
            for (int column = 0; column < columns; ++column)
                REQUIRE(rows.cell(start, column) == cells[static_cast<std::size_t>(column)]);
            plain.push_back(cells);
        }
    }
}

TEST_CASE("equal rows and equal chunks are stored once") {
    sparse_rows<heap_storage> rows;
    rows.set_columns(64);
    rows.set(1, 7);
    const row_id first = rows.finish();
    rows.set(1, 7);
    CHECK(rows.finish() == first);
    rows.set(9, 7);
    CHECK(rows.publish(rows.finish()) != rows.publish(first));
    // The blank chunk, and one whose first blank overlaps it.
    CHECK(rows.cell_count == 8 + 7);
}

} // namespace
