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

/// The number of zeros above the highest set bit of a word that is not zero.
constexpr int leading_zeros(std::uint64_t word) {
#if defined(__GNUC__)
    return __builtin_clzll(word);
#else
    return std::countl_zero(word);
#endif
}

/// The upper half of a product of 128 bits.
constexpr std::uint64_t high_product(std::uint64_t left, std::uint64_t right) {
#if defined(__SIZEOF_INT128__)
    __extension__ using wide = unsigned __int128;
    return static_cast<std::uint64_t>(wide{left} * right >> 64U);
#else
    constexpr std::uint64_t low = 0xFFFF'FFFF;
    const std::uint64_t middle = (left >> 32U) * (right & low) + ((left & low) * (right & low) >> 32U);
    const std::uint64_t other = (left & low) * (right >> 32U) + (middle & low);
    return (left >> 32U) * (right >> 32U) + (middle >> 32U) + (other >> 32U);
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
