// What the scanner returns.
#pragma once

namespace constlr::detail {

/// Text that the scanner passes over by itself.
inline constexpr int skipped = -1;
/// Only skipped text was left. The lexeme is empty, and at the end of the text.
inline constexpr int exhausted = -2;
/// No pattern matches. The lexeme is what the DFA could read, and at least one UTF-8 character.
inline constexpr int unmatched = -3;
/// The text ended inside a token or skip that more text could extend.
inline constexpr int starved = -4;

/// A piece of text, with the outcome of the pattern that matched it or one of the constants above.
struct lexeme {
    const char* begin;
    const char* end;
    int outcome;
};

} // namespace constlr::detail
