// The published part of some `sparse_rows`, as constants for run time.
#pragma once

#include <constlr/staging/staging.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/support/latency.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

/// The job of `exact_copy`, for an array that one evaluation cannot afford.
template <class T, int Size, class Array>
struct copy_job {
    const Array* from;
    constant_array<T, Size> result{};
    int copied = 0;
    bool done = false;

    constexpr int step() {
        const auto& source = *from;
        const int last = copied + 1024 < Size ? copied + 1024 : Size;
        for (int index = copied; index < last; ++index) result.at[index] = static_cast<T>(source[index]);
        copied = last;
        done = copied == Size;
        return 128;
    }

    [[nodiscard]] constexpr int extent() const { return 0; }
};

/// The first `Size` elements, however many, of the array that `From()` returns.
template <class T, int Size, auto From>
struct large_copy {
    static constexpr auto start() {
        return copy_job<T, Size, std::remove_cvref_t<decltype(From())>>{&From()};
    }

    static constexpr constant_array<T, Size> make() {
        if constexpr (Size > 200'000) {
            return finished<large_copy>().result;
        } else {
            return exact_copy<T, Size>(From());
        }
    }
};

/// `Rows::get()` is the `sparse_rows`, and no cell is above `LargestCell`.
template <class Rows, int LargestCell>
class constant_matrix {
    static constexpr const array<constant_storage, int>& all_index() { return Rows::get().index; }
    static constexpr const array<constant_storage, int>& all_cells() { return Rows::get().cells; }

    static constexpr int chunk_bits = Rows::get().chunk_bits;
    static constexpr int index_size = Rows::get().index_size;
    static constexpr int cell_count = Rows::get().cell_count;
    using chunk_start = narrowest<cell_count>;
    using cell_type = narrowest<LargestCell>;

    static constexpr constant_array<chunk_start, index_size> index =
        large_copy<chunk_start, index_size, all_index>::make();
    static constexpr constant_array<cell_type, cell_count> cells =
        large_copy<cell_type, cell_count, all_cells>::make();

public:
    /// The type of the start of a row.
    using row = narrowest<index_size>;
    static constexpr std::size_t bytes = sizeof index + sizeof cells;

    /// The column is known first, so its part of each address is added first.
    CONSTLR_INLINE static constexpr std::size_t cell(std::size_t start, std::size_t column) {
        const chunk_start* const chunks = settled(index.at + (column >> chunk_bits));
        return settled(cells.at + (column & ((1U << chunk_bits) - 1)))[chunks[start]];
    }
};

} // namespace constlr::detail
