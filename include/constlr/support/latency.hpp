// Hints for loops whose speed is the length of one chain of dependent instructions. Optimisers
// count instructions instead, and C++ has no way to tell them otherwise.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace constlr::detail {

#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
template <class T>
CONSTLR_INLINE void hide(T& value) {
    __asm__("" : "+r"(value));
}
#else
template <class T>
void hide(T& /*value*/) {}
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

/// An array whose indices start at `first`, without a subtraction in each look-up.
template <class T>
class shifted_view {
public:
    shifted_view(const T* elements, std::size_t first)
        : zero_{settled(reinterpret_cast<std::uintptr_t>(elements) - first * sizeof(T))} {}

    CONSTLR_INLINE const T& operator[](std::size_t index) const {
        return *reinterpret_cast<const T*>(zero_ + index * sizeof(T)); // NOLINT(performance-no-int-to-ptr)
    }

private:
    std::uintptr_t zero_;
};

/// `condition != 0 ? chosen : otherwise`, without a branch: for a choice that cannot be predicted.
template <class Word>
CONSTLR_INLINE Word select(std::size_t condition, Word chosen, Word otherwise) {
#if defined(__GNUC__) && defined(__x86_64__)
    __asm__("test %1, %1\n\tcmovnz {%2, %0|%0, %2}" : "+r"(otherwise) : "r"(condition), "r"(chosen) : "cc");
    return otherwise;
#else
    hide(condition);
    return condition != 0 ? chosen : otherwise;
#endif
}

} // namespace constlr::detail
