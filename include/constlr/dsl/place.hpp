// Where in the user's source a symbol or a rule was written.
#pragma once

#include <cstdint>
#if !defined(__clang__)
#include <source_location>
#endif

namespace constlr::detail {

/// As a defaulted argument, the place of the call.
struct place {
    /// The line and the column; 0 if the place is unknown.
    std::int64_t key;
    const char* file;

    static constexpr std::int64_t columns = 65'536;

    /// Without the column, which costs g++ more.
    static constexpr place this_line(std::int64_t line = __builtin_LINE(),
                                     const char* file = __builtin_FILE()) {
        return {line * columns, file};
    }

#if defined(__clang__) // Clang 14 has no `std::source_location`.
    static constexpr place here(std::int64_t line = __builtin_LINE(),
                                std::int64_t column = __builtin_COLUMN(),
                                const char* file = __builtin_FILE()) {
        return {line * columns + column, file};
    }
#else
    static constexpr place here(std::source_location caller = std::source_location::current()) {
        return {std::int64_t{caller.line()} * columns + caller.column(), caller.file_name()};
    }
#endif
};

} // namespace constlr::detail
