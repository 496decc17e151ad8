// The checksums of the values in an owning tree.
#pragma once

#include "harness/checksum.hpp"

#include <bit>
#include <cstdint>
#include <string_view>

inline checksum hash_of(std::string_view text) {
    checksum sum = 0;
    for (const char byte : text) sum = mix(sum, static_cast<unsigned char>(byte));
    return sum;
}

inline checksum hash_of(double number) {
    const auto bits = std::bit_cast<std::uint64_t>(number);
    return mix(static_cast<checksum>(bits >> 32U), static_cast<checksum>(bits));
}
