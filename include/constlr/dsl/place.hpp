// Where in the user's source a symbol was declared.
#pragma once

#include <cstdint>
#if !defined(__clang__)
#include <source_location>
#endif

namespace constlr::detail {

/// As a defaulted argument, the line and column of the call.
struct place {
    std::int64_t key;

#if defined(__clang__) // Clang 14 has no `std::source_location`.
    static constexpr place here(std::int64_t line = __builtin_LINE(),
                                std::int64_t column = __builtin_COLUMN()) {
        return {line * 65'536 + column};
    }
#else
    static constexpr place here(std::source_location caller = std::source_location::current()) {
        return {std::int64_t{caller.line()} * 65'536 + caller.column()};
    }
#endif
};

} // namespace constlr::detail
