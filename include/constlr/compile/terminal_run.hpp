// Terminals that a simulated parser takes before it is asked about another.
#pragma once

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// `count` times `repeated`; or, if `listed` is not null, the first `count` of those.
struct terminal_run {
    std::size_t repeated = 0;
    std::size_t count = 0;
    const std::uint16_t* listed = nullptr;

    constexpr std::size_t operator[](std::size_t index) const {
        return listed != nullptr ? listed[index] : repeated;
    }
};

} // namespace constlr::detail
