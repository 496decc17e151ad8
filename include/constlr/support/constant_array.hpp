// The arrays that a parser keeps at run time: of exact size, and of the narrowest integer type.
#pragma once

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

} // namespace constlr::detail
