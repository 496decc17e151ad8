// Tail calls that never let the machine stack grow with the input.
//
// Clang guarantees them on the main targets. g++ makes them when it optimises, but promises nothing,
// so there each function compares its frame with a floor. While the calls are jumps that costs one
// predicted branch; where they are not, the chain returns to its caller every few kilobytes.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstdint>
#include <type_traits>

#if defined(__clang__) && (defined(__x86_64__) || defined(__aarch64__)) && !defined(_WIN32)
#define CONSTLR_TAIL_CALL [[clang::musttail]]
#define CONSTLR_FRAME_ADDRESS() nullptr
#elif defined(__GNUC__) && !defined(__hppa__)
#define CONSTLR_TAIL_CALL
#define CONSTLR_FRAME_ADDRESS() __builtin_dwarf_cfa()
#else
#define CONSTLR_TAIL_CALL
#define CONSTLR_FRAME_ADDRESS() nullptr
#define CONSTLR_NO_TAIL_CALLS
#endif

// Every function of a chain has the same parameters, so that a tail call is a plain jump.
#define CONSTLR_REGISTERS                                                                                    \
    Machine &machine, Source &source, typename Machine::entry *top, typename Source::position_type position, \
        std::size_t lookahead
#define CONSTLR_JUMP(...) CONSTLR_TAIL_CALL return __VA_ARGS__(machine, source, top, position, lookahead)

// The hot functions of a chain are short. One that starts a cache line is fetched in fewer pieces.
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(__OPTIMIZE_SIZE__)
#define CONSTLR_JUMP_TARGET [[gnu::noinline, gnu::aligned(64)]]
#else
#define CONSTLR_JUMP_TARGET CONSTLR_NOINLINE
#endif

// The guard must see its caller's frame, at every level of optimisation.
#if defined(__GNUC__)
#define CONSTLR_IN_FRAME [[gnu::always_inline]]
#else
#define CONSTLR_IN_FRAME
#endif

namespace constlr::detail {

#if defined(CONSTLR_NO_TAIL_CALLS)
inline constexpr bool has_tail_calls = false;
#else
inline constexpr bool has_tail_calls = true;
#endif

struct tail_call_guard {
    std::uintptr_t floor;

    /// Called by a function with a small frame, before the first of a chain.
    CONSTLR_IN_FRAME void arm() { floor = reinterpret_cast<std::uintptr_t>(CONSTLR_FRAME_ADDRESS()) - 4096; }

    [[nodiscard]] CONSTLR_IN_FRAME bool exceeded() const {
        if constexpr (std::is_null_pointer_v<decltype(CONSTLR_FRAME_ADDRESS())>) return false;
        return reinterpret_cast<std::uintptr_t>(CONSTLR_FRAME_ADDRESS()) < floor;
    }
};

} // namespace constlr::detail
