// A lexer as it was written: its literals, patterns and skips.
#pragma once

#include <constlr/regex/lexeme.hpp>
#include <constlr/staging/storage.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

inline constexpr int pattern_limit = 4096;
inline constexpr int mode_limit = 256;
inline constexpr int pattern_length_limit = 16'384;

struct pattern_declaration {
    /// For messages. Empty for a skip.
    std::string_view name;
    std::string_view text;
    /// Whether the text stands for itself.
    bool literal;
    /// Whether ASCII letters match in both cases.
    bool ignore_case;
    int mode;
    /// What a match means: `skipped`, or a number from 0 to 65,535 that patterns may share.
    int outcome;
    /// Whether it competes only where the parser can take it.
    bool contextual = false;
    /// Whether it must not end where a pattern could go on over a letter, a digit or `_`.
    bool whole_word = false;
};

/// A declaration, with its name and text as ranges of `lexer_source::characters`.
struct declared_pattern {
    index_range name;
    index_range text;
    bool literal;
    bool ignore_case;
    int mode;
    int outcome;
    bool contextual;
    bool whole_word;
};

/// The longest match wins. On a tie a literal beats a pattern, and then the one added first wins.
template <storage Storage>
struct lexer_source {
    /// A NUL follows each name and text, so that a reader can always look at the next character.
    array<Storage, char> characters{};
    array<Storage, declared_pattern> patterns{};
    int character_count = 0;
    int pattern_count = 0;
    /// Raise it if the last modes have no patterns.
    int mode_count = 1;

    constexpr void add(const pattern_declaration& pattern) {
        const index_range name = copy(pattern.name);
        const index_range text = copy(pattern.text);
        patterns[pattern_count++] = {name,
                                     text,
                                     pattern.literal,
                                     pattern.ignore_case,
                                     pattern.mode,
                                     pattern.outcome,
                                     pattern.contextual,
                                     pattern.whole_word};
        if (pattern.mode >= mode_count) mode_count = pattern.mode + 1;
    }

    [[nodiscard]] constexpr std::string_view view(index_range range) const {
        return {&characters[range.first], static_cast<std::size_t>(range.last - range.first)};
    }

private:
    constexpr index_range copy(std::string_view text) {
        const char* const from = text.data();
        // One character past the limit is enough to have the pattern refused.
        const std::size_t length =
            text.size() > pattern_length_limit ? pattern_length_limit + 1 : text.size();
        const int first = character_count;
        for (std::size_t index = 0; index < length; ++index) characters[character_count++] = from[index];
        characters[character_count] = '\0';
        return {first, character_count++};
    }
};

} // namespace constlr::detail
