// The compiler-specific attributes, so that no algorithm has to name a compiler.
#pragma once

#include <cstddef>
#if !defined(__GNUC__)
#include <cstdlib>
#include <cstring>
#endif

// For a function on the way of every token. A call would cost more than its work, also in a debug build.
// The copies make a debug build slower to compile, so there are none under AddressSanitizer, nor in most
// tests.
#if defined(__GNUC__) &&                                                                                     \
    (defined(__OPTIMIZE__) || !(defined(__SANITIZE_ADDRESS__) || defined(CONSTLR_NO_DEBUG_INLINING)))
#define CONSTLR_INLINE [[gnu::always_inline]] inline
#else
#define CONSTLR_INLINE inline
#endif

// For such a function that is expanded for each rule or state. Without optimisation that would pile the
// variables of all the copies into one large frame.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define CONSTLR_EXPAND CONSTLR_INLINE
#define CONSTLR_EXPAND_LAMBDA __attribute__((always_inline))
#else
#define CONSTLR_EXPAND inline
#define CONSTLR_EXPAND_LAMBDA
#endif

// For the functions that hold the actions of a grammar. These passes of g++ gain nothing there, and some take
// more than linear time in a loop around a large `switch`.
#if defined(__GNUC__) && !defined(__clang__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define CONSTLR_FEWER_PASSES                                                                                 \
    [[gnu::optimize("no-tree-pre", "no-gcse", "no-code-hoisting", "no-tree-tail-merge", "no-crossjumping",   \
                    "no-tree-vectorize", "no-schedule-insns2", "no-tree-vrp")]]
#else
#define CONSTLR_FEWER_PASSES
#endif

// `CONSTLR_COLD` is for a function that seldom runs, as after an error. It is optimised less, and so compiled
// sooner.
#if defined(__GNUC__)
#define CONSTLR_NOINLINE [[gnu::noinline]]
#define CONSTLR_COLD [[gnu::noinline, gnu::cold]] CONSTLR_FEWER_PASSES
#else
#define CONSTLR_NOINLINE
#define CONSTLR_COLD
#endif

// For a function that many programs never call. g++ analyses an ordinary one where it stands, with all that
// it calls; a template it only reads.
#define CONSTLR_ON_DEMAND template <class = void>

// g++ sees through `std::is_constant_evaluated()` only after it has optimised all that either branch calls.
// With the built-in it drops the dead branch first, but only if that is the whole condition and not negated.
#define CONSTLR_AT_COMPILE_TIME __builtin_is_constant_evaluated()

// For a function that only initialises constants. Clang evaluates a `consteval` one twice, and g++ cannot
// bind a reference to the result of a `constexpr` one.
#if defined(__clang__)
#define CONSTLR_EVALUATED_ONCE constexpr
#else
#define CONSTLR_EVALUATED_ONCE consteval
#endif

namespace constlr::detail {

/// Whether the build asks for small code, as `-Os` does.
#if defined(__OPTIMIZE_SIZE__)
inline constexpr bool optimising_for_size = true;
#else
inline constexpr bool optimising_for_size = false;
#endif

/// Whether the build optimises, and not for size. Tests define the macro to run the fast paths unoptimised.
#if (defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)) || defined(CONSTLR_TEST_FAST_PATHS)
inline constexpr bool optimising_for_speed = true;
#else
inline constexpr bool optimising_for_speed = false;
#endif

/// Whether code can throw, as it cannot with `-fno-exceptions`.
#if defined(__cpp_exceptions)
inline constexpr bool has_exceptions = true;
#else
inline constexpr bool has_exceptions = false;
#endif

/// True only if the pointers are equal. A constant expression may not compare two literals, so false says
/// nothing.
constexpr bool surely_same([[maybe_unused]] const char* first, [[maybe_unused]] const char* second) {
#if defined(__GNUC__)
    return __builtin_constant_p(first == second) != 0 && first == second;
#else
    return false;
#endif
}

/// Stops a program that has broken a precondition. Firmware may have no `abort`.
[[noreturn]] inline void stop_program() {
#if defined(__GNUC__)
    __builtin_trap();
#else
    std::abort();
#endif
}

/// `memcpy`, whose header a freestanding build may lack.
CONSTLR_INLINE void copy_bytes(void* target, const void* source, std::size_t size) {
#if defined(__GNUC__)
    __builtin_memcpy(target, source, size);
#else
    std::memcpy(target, source, size);
#endif
}

} // namespace constlr::detail
