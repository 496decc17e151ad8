// The published part of some `sparse_rows`, as constants for run time.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>

#include <cstddef>

namespace constlr::detail {

/// The job of `exact_copy`, for an array that one evaluation cannot afford.
template <class T, int Size>
struct copy_job {
    const array<constant_storage, int>* from;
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

/// `Rows::get()` is the `sparse_rows`, and no cell is above `LargestCell`.
template <class Rows, int LargestCell>
class constant_matrix {
    static constexpr int chunk_bits = Rows::get().chunk_bits;
    static constexpr int index_size = Rows::get().index_size;
    static constexpr int cell_count = Rows::get().chunk_count << chunk_bits;
    using chunk_number = narrowest<Rows::get().chunk_count>;
    using cell_type = narrowest<LargestCell>;

    template <class T, int Size, bool Index>
    struct copy {
        static constexpr copy_job<T, Size> start() {
            return {Index ? &Rows::get().index : &Rows::get().cells};
        }

        static constexpr constant_array<T, Size> make() {
            if constexpr (Size > 200'000) {
                return finished<copy>().result;
            } else {
                return exact_copy<T, Size>(Index ? Rows::get().index : Rows::get().cells);
            }
        }
    };

    static constexpr constant_array<chunk_number, index_size> index =
        copy<chunk_number, index_size, true>::make();
    static constexpr constant_array<cell_type, cell_count> cells = copy<cell_type, cell_count, false>::make();

public:
    /// The type of the start of a row.
    using row = narrowest<index_size>;
    static constexpr std::size_t bytes = sizeof index + sizeof cells;

    CONSTLR_INLINE static constexpr std::size_t cell(std::size_t start, std::size_t column) {
        const std::size_t chunk = index.at[start + (column >> chunk_bits)];
        return cells.at[(chunk << chunk_bits) + (column & ((1U << chunk_bits) - 1))];
    }
};

} // namespace constlr::detail
