// Row displacement (Tarjan and Yao, "Storing a Sparse Table", 1979): the rows of a matrix are slid
// over each other until no two cells collide. A blank cell then reads as another row's, which suits
// GOTO, where none is ever asked for. A look-up is one load.
#pragma once

#include <constlr/staging/sequence_pool.hpp>
#include <constlr/support/bits.hpp>
#include <constlr/table/packing/listed_rows.hpp>

#include <cstdint>

namespace constlr::detail {

/// The job that displaces rows. Column `c` of row `r` is stored in `cells[starts[r] + c]`.
template <storage Storage>
class displacement_job {
public:
    array<Storage, int> starts{};
    array<Storage, int> cells{};
    int size = 1;
    bool done = false;

    constexpr explicit displacement_job(const listed_rows<Storage>& rows) : rows_{&rows} {}

    constexpr int step() {
        if (placed_ < distinct_.count) return place();
        done = ++row_ == rows_->count;
        if (done) return 0;
        const auto& listed = rows_->cells;
        int end = distinct_.size;
        for (int index = rows_->begin[row_], last = rows_->begin[row_ + 1]; index < last; ++index)
            distinct_.values[end++] = listed[index].column << 16 | listed[index].value;
        distinct_.size = end;
        starts[row_] = distinct_starts_[distinct_.intern()];
        return 4 + 2 * rows_->length(row_id{row_});
    }

    [[nodiscard]] constexpr int extent() const { return size; }

private:
    /// Tries the next 64 starts for the newest distinct row.
    constexpr int place() {
        const int first = distinct_.begin[placed_];
        const int last = distinct_.size;
        // Where one row found no room, another of about its length is not tried. That keeps the time
        // linear, and leaves the gaps to shorter rows.
        int& word = first_word_[last - first < 8 ? last - first : 8 + (last - first) / 4];
        std::uint64_t fitting = ~std::uint64_t{0};
        for (int index = first; index < last; ++index) {
            const int column = distinct_.values[index] >> 16;
            fitting &= ~(taken_[word + (column >> 6)] >> (column & 63) | taken_[word + (column >> 6) + 1]
                                                                             << 1U << (63 - (column & 63)));
            if (fitting != 0) continue;
            ++word;
            return 2 + index - first;
        }
        const int start = starts[row_] = distinct_starts_[placed_++] = 64 * word + lowest_bit(fitting);
        for (int index = first; index < last; ++index) {
            const int at = start + (distinct_.values[index] >> 16);
            taken_[at >> 6] |= std::uint64_t{1} << (at & 63);
            cells[at] = distinct_.values[index] & 0xFFFF;
            if (at >= size) size = at + 1;
        }
        return 2 + 2 * (last - first);
    }

    const listed_rows<Storage>* rows_;
    /// Each cell is its column above its 16 bits.
    sequence_pool<Storage, int> distinct_;
    array<Storage, int> distinct_starts_{};
    array<Storage, std::uint64_t> taken_{};
    array<Storage, int> first_word_{};
    int row_ = 0;
    int placed_ = 0;
};

} // namespace constlr::detail
