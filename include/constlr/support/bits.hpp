// Bit counting. In the constant evaluator the built-ins take one step where `<bit>` takes twenty.
#pragma once

#include <cstdint>
#if !defined(__GNUC__)
#include <bit>
#endif

namespace constlr::detail {

/// The position of the lowest set bit of a word that is not zero.
constexpr int lowest_bit(std::uint64_t word) {
#if defined(__GNUC__)
    return __builtin_ctzll(word);
#else
    return std::countr_zero(word);
#endif
}

/// The number of set bits.
constexpr int bit_count(std::uint64_t word) {
#if defined(__GNUC__)
    return __builtin_popcountll(word);
#else
    return std::popcount(word);
#endif
}

} // namespace constlr::detail
