// A `switch` over the numbers below a constant, with a template for its cases.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <utility>

namespace constlr::detail {

// Optimisers turn this chain of comparisons into one jump table. `mp_with_index` would search first,
// sixteen cases at a time.
template <std::size_t First, class Cases, std::size_t... Offsets, class... Arguments>
CONSTLR_INLINE constexpr auto dispatch_among(std::index_sequence<Offsets...> /*offsets*/, std::size_t number,
                                             Arguments&... arguments) {
    decltype(Cases::template at<First>(arguments...)) result{};
    static_cast<void>(
        ((number == First + Offsets && (result = Cases::template at<First + Offsets>(arguments...), true)) ||
         ...));
    return result;
}

/// Returns `Cases::at<number>(arguments...)`, for a number from `First` up to but not including `Last`.
template <class Cases, std::size_t First, std::size_t Last, class... Arguments>
CONSTLR_INLINE constexpr auto dispatch([[maybe_unused]] std::size_t number, Arguments&... arguments) {
    // Clang stops a fold expression at 256 operands.
    constexpr std::size_t most = 240;
    if constexpr (Last - First == 1) {
        return Cases::template at<First>(arguments...);
    } else if constexpr (Last - First <= most) {
        return detail::dispatch_among<First, Cases>(std::make_index_sequence<Last - First>{}, number,
                                                    arguments...);
    } else {
        constexpr std::size_t middle = First + (Last - First) / 2;
        return number < middle ? detail::dispatch<Cases, First, middle>(number, arguments...)
                               : detail::dispatch<Cases, middle, Last>(number, arguments...);
    }
}

} // namespace constlr::detail
