// As much arithmetic on long integers as it takes to round a decimal number exactly.
#pragma once

#include <constlr/support/bits.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// An unsigned integer of up to `Capacity` 32-bit limbs, the least significant first.
template <int Capacity>
struct big_integer {
    std::uint32_t limbs[static_cast<std::size_t>(Capacity)]{};
    int size = 0;

    constexpr void multiply_add(std::uint32_t factor, std::uint64_t carry) {
        for (int index = 0; index < size; ++index, carry >>= 32U) {
            carry += std::uint64_t{limbs[index]} * factor;
            limbs[index] = static_cast<std::uint32_t>(carry);
        }
        if (carry != 0) limbs[size++] = static_cast<std::uint32_t>(carry);
    }

    /// Returns whether there was a remainder.
    constexpr bool divide(std::uint32_t divisor) {
        std::uint64_t rest = 0;
        for (int index = size - 1; index >= 0; --index) {
            rest = rest << 32U | limbs[index];
            limbs[index] = static_cast<std::uint32_t>(rest / divisor);
            rest %= divisor;
        }
        if (limbs[size - 1] == 0) --size;
        return rest != 0;
    }

    constexpr void shift_left(int limb_count) {
        for (int index = size + limb_count - 1; index >= 0; --index)
            limbs[index] = index < limb_count ? 0 : limbs[index - limb_count];
        size += limb_count;
    }

    /// The number of bits, if it is not zero.
    [[nodiscard]] constexpr int length() const { return 32 * size + 32 - leading_zeros(limbs[size - 1]); }

    /// The 64 highest bits, if it has at least three limbs.
    [[nodiscard]] constexpr std::uint64_t leading_word() const {
        const int spare = 32 * size - length();
        return (std::uint64_t{limbs[size - 1]} << 32U | limbs[size - 2]) << spare |
               std::uint64_t{limbs[size - 3]} >> (32 - spare);
    }

    [[nodiscard]] constexpr bool bit(int place) const {
        return place >= 0 && place < 32 * size && (limbs[place / 32] >> (place % 32) & 1U) != 0;
    }

    [[nodiscard]] constexpr bool any_below(int place) const {
        for (int index = 0; index < size && 32 * index < place; ++index)
            if (limbs[index] << (place - 32 * index < 32 ? 32 - place % 32 : 0) != 0) return true;
        return false;
    }
};

} // namespace constlr::detail
