#include <constlr/staging/heap_storage.hpp>
#include <constlr/table/packing/listed_rows.hpp>

#include <doctest/doctest.h>

namespace {

using namespace constlr::detail;

TEST_CASE("of two cells in one column the later holds, and a row without cells is the blank one") {
    listed_rows<heap_storage> rows;
    CHECK(rows.finish() == blank_row);
    rows.set(3, 30);
    rows.set(5, 50);
    const row_id below = rows.finish();
    rows.overlay(below);
    rows.set(5, 51);
    const row_id above = rows.finish();
    CHECK(rows.cell(below, 5) == 50);
    CHECK(rows.cell(above, 5) == 51);
    CHECK(rows.cell(above, 3) == 30);
    CHECK(rows.cell(above, 4) == 0);
    CHECK(rows.cell(blank_row, 3) == 0);
}

} // namespace
