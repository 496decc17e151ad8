// Telling a string whose closing quote is missing, and which has found a later one, before the parser takes
// it.
#pragma once

#include <constlr/dsl/failure.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/text/ascii.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// A shorter token loses little if it has run away, and is not looked at.
inline constexpr std::size_t shortest_runaway = 48;

/// Whether a token of several lines is worth a trial: a word touches its end, or it has a line that is
/// indented less than the one on which it starts.
template <class = void>
CONSTLR_NOINLINE constexpr bool may_have_run_away(std::string_view text, span token) {
    const std::string_view inside = text.substr(token.begin, token.end - token.begin);
    std::size_t line_end = inside.find('\n');
    if (line_end == std::string_view::npos) return false;
    if (token.end < text.size() && is_word_character(text[token.end])) return true;
    // The token has a line end, so no other token looks back over this text.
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
