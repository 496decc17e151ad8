// Spots a runaway token before the parser shifts it: a string whose closing quote is missing, and which
// therefore runs on to a later quote.
#pragma once

#include <constlr/dsl/failure.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/text/ascii.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Shorter tokens are not checked, since they can swallow only a little text.
inline constexpr std::size_t shortest_runaway = 48;

/// Whether a token looks like a runaway. It must have several lines, and either a word touches its end, or
/// one of its lines is indented less than the line on which it starts.
template <class = void>
CONSTLR_NOINLINE constexpr bool may_have_run_away(std::string_view text, span token) {
    const std::string_view inside = text.substr(token.begin, token.end - token.begin);
    std::size_t line_end = inside.find('\n');
    if (line_end == std::string_view::npos) return false;
    if (token.end < text.size() && is_word_character(text[token.end])) return true;
    // Only one token with a line end can start in each line, so looking back to the line's start stays
    // linear.
    const std::size_t line = text.rfind('\n', token.begin) + 1;
    const std::size_t indentation = text.find_first_not_of(" \t", line) - line;
    for (; indentation > 0 && line_end != std::string_view::npos;
         line_end = inside.find('\n', line_end + 1)) {
        const std::string_view start = inside.substr(line_end + 1, indentation);
        std::size_t blanks = 0;
        while (blanks < start.size() && (start[blanks] == ' ' || start[blanks] == '\t')) ++blanks;
        if (blanks < start.size() && start[blanks] != '\n' && start[blanks] != '\r') return true;
    }
    return false;
}

} // namespace constlr::detail
