// Hints for loops whose speed is the length of one chain of dependent instructions. Optimisers
// count instructions instead, and C++ has no way to tell them otherwise.
#pragma once

#include <constlr/support/attributes.hpp>

namespace constlr::detail {

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
template <class T>
CONSTLR_INLINE void hide(T& value) {
    __asm__("" : "+r"(value));
}
#else
template <class T>
CONSTLR_INLINE void hide(T& /*value*/) {}
#endif

/// A value that is worked out here, and not folded into a later sum or choice that would make it wait.
template <class T>
CONSTLR_INLINE constexpr T settled(T value) {
    if (!CONSTLR_AT_COMPILE_TIME) hide(value);
    return value;
}

/// A value that is worked out only if its branch is taken, so that the branch is not made a selection.
template <class T>
CONSTLR_INLINE T branched(T value) {
#if defined(__GNUC__)
    __asm__ volatile("" : "+r"(value));
#endif
    return value;
}

} // namespace constlr::detail
