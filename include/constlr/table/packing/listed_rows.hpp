// A sparse matrix whose rows are plain lists of cells. It is the cheapest form to build, and is laid
// out anew for run time.
#pragma once

#include <constlr/staging/storage.hpp>

namespace constlr::detail {

/// Row 0 is blank.
enum row_id : int { blank_row };

struct listed_cell {
    int column;
    int value;
};

/// Build a row with `set` and `overlay`, and `finish` it. Of two cells in one column, the later holds.
template <storage Storage>
struct listed_rows {
    /// Row `r` is `cells[begin[r]]` up to `cells[begin[r + 1]]`. The draft follows the last row.
    array<Storage, listed_cell> cells{};
    array<Storage, int> begin{};
    int size = 0;
    int count = 1;

    constexpr void set(int column, int value) { cells[size++] = {column, value}; }

    constexpr void overlay(row_id row) { overlay(row, *this); }

    constexpr void overlay(row_id row, const listed_rows& source) {
        const int distance = size - source.begin[row];
        const int last = source.begin[row + 1];
        for (int index = source.begin[row]; index < last; ++index)
            cells[index + distance] = source.cells[index];
        size = last + distance;
    }

    constexpr row_id finish() {
        if (size == begin[count]) return blank_row;
        begin[++count] = size;
        return row_id{count - 1};
    }

    [[nodiscard]] constexpr int length(row_id row) const { return begin[row + 1] - begin[row]; }

    /// 0 if it is blank.
    [[nodiscard]] constexpr int cell(int row, int column) const {
        for (int index = begin[row + 1] - 1; index >= begin[row]; --index)
            if (cells[index].column == column) return cells[index].value;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return size; }
};

} // namespace constlr::detail
