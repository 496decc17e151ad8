// The work that actions do: cheap, yet it depends on every value and on their order.
#pragma once

#include <cstdint>

using checksum = std::uint32_t;

constexpr checksum mix(checksum first, checksum second) {
    return first * 9 + second;
}

constexpr checksum mix(checksum first, checksum second, checksum third) {
    return mix(first, second) + third;
}

constexpr checksum mix(checksum first, checksum second, checksum third, checksum fourth) {
    return mix(mix(first, second), third, fourth);
}
