// What the scanner returns.
#pragma once

#include <cstddef>

namespace constlr::detail {

/// Text that the scanner passes over by itself.
inline constexpr int skipped = -1;
/// Only skipped text was left. The lexeme is empty, and at the end of the text.
inline constexpr int exhausted = -2;
/// No pattern matches. The lexeme is what the DFA could read, and at least one UTF-8 character.
inline constexpr int unmatched = -3;
/// The text ended inside a token or skip that more text could extend.
inline constexpr int starved = -4;
/// Any outcome up to this means: scan the token again with the tables.
inline constexpr int undecided = -5;

/// The end of a lexeme whose start the caller knows. It is returned in registers.
struct match {
    const char* end;
    /// That of the pattern, or a constant above. A whole word, since g++ makes no tail call that returns
    /// padding.
    std::ptrdiff_t outcome;
};

/// How a scanner is run.
enum class scanning {
    /// By the DFA's tables, which is the least code.
    by_tables,
    /// By a call of the quick scanner, for a driver that reads in many places.
    called,
    /// With the quick scanner expanded in the driver's loop.
    inlined,
};

} // namespace constlr::detail
