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

/// False, to end a `do` loop. Before a loop g++ works out all that it safely can, even a product that the
/// body needs only under a condition, which may then become a selection. Clang does that without a loop.
CONSTLR_INLINE bool once_only() {
#if defined(__clang__)
    return false;
#else
    return branched(0) != 0;
#endif
}

/// Asks for the memory `Lines` cache lines on, which need not exist. The processor sees that an array is
/// being read only after several lines, and a short input has no more.
template <int Lines>
CONSTLR_INLINE void fetch_ahead([[maybe_unused]] const void* position) {
#if defined(__GNUC__)
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(position) +
                                                     std::uintptr_t{64} * Lines));
#endif
}

/// An element of the same array, by a distance that need not be scaled.
template <class T>
CONSTLR_INLINE T* bytes_after(T* element, std::size_t bytes) {
    return reinterpret_cast<T*>(
        reinterpret_cast<std::conditional_t<std::is_const_v<T>, const char, char>*>(element) + bytes);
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

/// If `flags` has any of `Bits`, assigns both values. One test serves both, and there is no branch.
template <unsigned Bits, class First, class Second>
CONSTLR_INLINE void assign_if(std::size_t flags, First& first, First first_value, Second& second,
                              Second second_value) {
#if defined(__GNUC__) && defined(__x86_64__)
    __asm__("test {%3, %k2|%k2, %3}\n\tcmovnz {%4, %0|%0, %4}\n\tcmovnz {%5, %1|%1, %5}"
            : "+&r"(first), "+r"(second)
            : "r"(flags), "i"(Bits), "r"(first_value), "r"(second_value)
            : "cc");
#else
    first = detail::select(flags & Bits, first_value, first);
    second = detail::select(flags & Bits, second_value, second);
#endif
}

} // namespace constlr::detail
