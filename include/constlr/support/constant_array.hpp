// The arrays that a parser keeps at run time: of exact size, and of the narrowest integer type.
#pragma once

#include <constlr/support/staging.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace constlr::detail {

/// The narrowest unsigned type that holds `Largest`.
template <int Largest>
using narrowest = std::conditional_t<(Largest <= 0xFF), std::uint8_t,
                                     std::conditional_t<(Largest <= 0xFFFF), std::uint16_t, std::uint32_t>>;

/// A built-in array as a value. It has one element even if `Size` is 0.
template <class T, int Size>
struct constant_array {
    T at[static_cast<std::size_t>(Size > 0 ? Size : 1)];
};

/// The first `Size` elements of a job's array. One evaluation can afford about 200,000.
template <class T, int Size, class From>
consteval constant_array<T, Size> exact_copy(const From (&from)[constant_storage::capacity]) {
    constant_array<T, Size> copy{};
    for (int index = 0; index < Size; ++index) copy.at[index] = static_cast<T>(from[index]);
    return copy;
}

} // namespace constlr::detail
