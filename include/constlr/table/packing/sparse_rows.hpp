// A sparse matrix that shares equal parts of its rows.
//
// Rows are cut into chunks, and equal chunks and equal rows are stored once, as in the two-level
// tables of Unicode libraries. A look-up is two loads and no comparison. Unlike the row displacement
// of yacc, packing needs no search, so the compiler can afford it.
#pragma once

#include <constlr/staging/sequence_pool.hpp>
#include <constlr/support/bits.hpp>
#include <constlr/table/packing/listed_rows.hpp>

#include <cstdint>

namespace constlr::detail {

/// Cells have 16 bits, and 0 is blank. Build a row with `set` and `overlay`, and `finish` it; then
/// `publish` the rows that are needed at run time.
template <storage Storage>
class sparse_rows {
public:
    /// A chunk has `1 << chunk_bits` cells, and a row has `positions` chunks.
    int chunk_bits = 3;
    int positions = 0;
    /// The published rows: for each position, where its chunk starts in `cells`.
    array<Storage, int> index{};
    array<Storage, int> cells{};
    int index_size = 0;
    int cell_count = 0;

    constexpr void set_columns(int columns) {
        // Wide rows need wide chunks, or the index would outweigh the cells.
        while (columns > 3 << (2 * chunk_bits) || columns > 64 << chunk_bits) ++chunk_bits;
        positions = ((columns - 1) >> chunk_bits) + 1;
        words_ = 1 << (chunk_bits - 2);
        chunks_.size = words_;
        chunks_.intern();
        rows_.intern();
        index_size = positions;
        cell_count = 1 << chunk_bits;
    }

    constexpr void set(int column, int cell) {
        const int position = column >> chunk_bits;
        if ((opened_ >> position & 1U) == 0) open(position);
        const int lane = (column & 3) * 16;
        draft_[column >> 2] = (draft_[column >> 2] & ~(std::uint64_t{0xFFFF} << lane)) |
                              static_cast<std::uint64_t>(cell) << lane;
    }

    /// Copies the cells of `row` that are not blank.
    constexpr void overlay(row_id row) {
        if (opened_ != 0) close();
        std::uint64_t occupied = occupied_;
        for (int entry = rows_.begin[row], last = rows_.begin[row + 1]; entry < last; ++entry) {
            const int position = rows_.values[entry] & 63;
            const int chunk = rows_.values[entry] >> 6;
            held_[position] = (occupied >> position & 1U) == 0 ? chunk : merged(held_[position], chunk);
            occupied |= std::uint64_t{1} << position;
        }
        occupied_ = occupied;
        effort_ += rows_.begin[row + 1] - rows_.begin[row];
    }

    constexpr row_id finish() {
        if (occupied_ == 0) return blank_row;
        if (opened_ != 0) close();
        int size = rows_.size;
        for (std::uint64_t rest = occupied_; rest != 0; rest &= rest - 1) {
            const int position = lowest_bit(rest);
            if (const int chunk = held_[position]; chunk != 0) rows_.values[size++] = chunk << 6 | position;
        }
        effort_ += 3 + bit_count(occupied_);
        occupied_ = 0;
        rows_.size = size;
        return row_id{rows_.intern()};
    }

    /// Where the row starts in `index`; the blank row starts at 0. The blanks at the start of a row or a
    /// chunk overlap those at the end of the one before.
    constexpr int publish(row_id row) {
        if (row == blank_row || published_rows_[row] != 0) return published_rows_[row];
        const int start = largest(used_index_size_, index_size - (rows_.values[rows_.begin[row]] & 63));
        effort_ += rows_.begin[row + 1] - rows_.begin[row];
        for (int entry = rows_.begin[row], last = rows_.begin[row + 1]; entry < last; ++entry) {
            const int chunk = rows_.values[entry] >> 6;
            if (published_chunks_[chunk] == 0) publish_chunk(chunk);
            index[start + (rows_.values[entry] & 63)] = published_chunks_[chunk];
        }
        used_index_size_ = start + (rows_.values[rows_.begin[row + 1] - 1] & 63) + 1;
        index_size = start + positions;
        return published_rows_[row] = start;
    }

    /// A cell of a published row.
    [[nodiscard]] constexpr int cell(int start, int column) const {
        return cells[index[start + (column >> chunk_bits)] + (column & ((1 << chunk_bits) - 1))];
    }

    constexpr int take_effort() {
        const int spent = effort_;
        effort_ = 0;
        return spent;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(index_size, cell_count), largest(chunks_.size, rows_.size));
    }

private:
    // All but the top bit of each of a word's four cells.
    static constexpr std::uint64_t low_bits = 0x7FFF'7FFF'7FFF'7FFF;
    static constexpr int cache_lines = 2048;

    /// Spells out the draft's chunk at a position, so that its cells can change.
    constexpr void open(int position) {
        const int chunk = (occupied_ >> position & 1U) != 0 ? held_[position] : 0;
        for (int word = 0; word < words_; ++word)
            draft_[position * words_ + word] = chunks_.values[chunk * words_ + word];
        occupied_ |= std::uint64_t{1} << position;
        opened_ |= std::uint64_t{1} << position;
        effort_ += 1 + words_ / 2;
    }

    /// Makes chunks again of those that are spelled out.
    constexpr void close() {
        for (std::uint64_t rest = opened_; rest != 0; rest &= rest - 1) {
            const int position = lowest_bit(rest);
            for (int word = 0, to = chunks_.size, from = position * words_; word < words_; ++word)
                chunks_.values[to + word] = draft_[from + word];
            held_[position] = intern_chunk();
        }
        opened_ = 0;
    }

    /// The cells of `upper` over those of `lower`. The same pairs come up in many rows.
    constexpr int merged(int lower, int upper) {
        const int line = (lower * 61 + upper) % cache_lines;
        const std::uint64_t operands =
            static_cast<std::uint64_t>(lower) << 32U | static_cast<unsigned>(upper);
        if (cached_operands_[line] == operands) return cached_chunks_[line];
        cached_operands_[line] = operands;
        for (int word = 0; word < words_; ++word) {
            const std::uint64_t above = chunks_.values[upper * words_ + word];
            const std::uint64_t filled = ((((above & low_bits) + low_bits) | above) & ~low_bits) >> 15U;
            chunks_.values[chunks_.size + word] =
                (chunks_.values[lower * words_ + word] & ~(filled * 0xFFFF)) | above;
        }
        return cached_chunks_[line] = intern_chunk();
    }

    /// The chunk whose words have been written after the last.
    constexpr int intern_chunk() {
        chunks_.size += words_;
        effort_ += 3 + 2 * words_;
        return chunks_.intern();
    }

    constexpr void publish_chunk(int chunk) {
        int word = 0;
        while (chunks_.values[chunk * words_ + word] == 0) ++word;
        const int blanks = 4 * word + lowest_bit(chunks_.values[chunk * words_ + word]) / 16;
        const int start = published_chunks_[chunk] = largest(used_cell_count_, cell_count - blanks);
        int used = 0;
        for (; word < words_; ++word) {
            std::uint64_t four = chunks_.values[chunk * words_ + word];
            if (four != 0) used = start + 4 * word;
            for (; four != 0; four >>= 16U) cells[used++] = static_cast<int>(four & 0xFFFFU);
        }
        used_cell_count_ = used;
        cell_count = start + 4 * words_;
        effort_ += 2 * words_;
    }

    // A chunk is words of four cells. A row is its chunks that are not blank, with their positions.
    sequence_pool<Storage, std::uint64_t> chunks_;
    sequence_pool<Storage, int> rows_;
    array<Storage, int> published_rows_{};
    array<Storage, int> published_chunks_{};
    array<Storage, std::uint64_t> cached_operands_{};
    array<Storage, int> cached_chunks_{};
    int words_ = 0;
    /// The sizes of `index` and `cells` without the blanks at their ends; not 0, where only blanks start.
    int used_index_size_ = 1;
    int used_cell_count_ = 1;

    // The draft: a bit for each position that has a chunk, and for each that is spelled out.
    std::uint64_t occupied_ = 0;
    std::uint64_t opened_ = 0;
    array<Storage, int> held_{};
    array<Storage, std::uint64_t> draft_{};
    int effort_ = 0;
};

} // namespace constlr::detail
