// How contestants show that they have built the same tree.
#pragma once

#include <cstdint>

using checksum = std::uint32_t;

/// Depends on both values and on their order.
constexpr checksum mix(checksum first, checksum second) {
    return first * 31 + second;
}
