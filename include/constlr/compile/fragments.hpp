// Replacing each `{name}` in a pattern with its fragment.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>
#include <constlr/regex/source.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

template <storage Storage>
struct fragment_expansion {
    const lowered_grammar<Storage>* grammar;
    array<Storage, char> characters{};
    int size = 0;
    /// A fragment that contains itself, if one was met.
    text_id recursive = no_text;

    /// The result is valid until the next call. A name that is unknown is left for the pattern's reader to
    /// refuse.
    constexpr std::string_view expand(std::string_view pattern) {
        if (grammar->fragment_count == 0 || pattern.empty()) return pattern;
        size = 0;
        append(pattern, 0);
        // Given a `char*`, g++ would also try `string_view`'s constructor from iterators, which is slow.
        const char* const first = &characters[0];
        return {first, static_cast<std::size_t>(size)};
    }

private:
    constexpr void copy(std::string_view text) {
        for (const char character : text) characters[size++] = character;
    }

    /// The length of the escape, class or run of other characters at the start of a text.
    static constexpr std::size_t piece_size(std::string_view text) {
        // The evaluator reads through a pointer much faster than through a view.
        const char* const at = text.data();
        const std::size_t size = text.size();
        std::size_t index = 1;
        if (at[0] == '\\') {
            const bool braced = size > 2 && at[2] == '{' && (at[1] == 'u' || (at[1] | 0x20) == 'p');
            index = braced ? 3 : 2;
        } else if (at[0] == '[') {
            index = text.starts_with("[^") ? 2 : 1;
            for (const std::size_t first = index; index < size && (index == first || at[index] != ']');
                 ++index) {
                if (at[index] == '\\') ++index;
                if (index + 1 < size && at[index] == '[' && at[index + 1] == ':') {
                    const std::size_t name = text_before(text.substr(index), ":]").size();
                    if (name <= 9) index += name + 1;
                }
            }
        } else {
            while (index < size && at[index] != '\\' && at[index] != '[' && at[index] != '{') ++index;
        }
        return index < size ? index : size;
    }

    constexpr void append(std::string_view text, int depth) {
        while (!text.empty() && size <= pattern_length_limit && recursive == no_text) {
            int found = text[0] == '{' ? 0 : grammar->fragment_count;
            const std::string_view name = text[0] == '{' ? text_before(text.substr(1), "}") : "";
            while (found < grammar->fragment_count &&
                   grammar->source.text(grammar->fragments[found].name) != name)
                ++found;
            if (found == grammar->fragment_count || name.size() + 1 == text.size()) {
                const std::size_t length = piece_size(text);
                copy(text.substr(0, length));
                text.remove_prefix(length);
                continue;
            }
            if (depth == grammar->fragment_count) recursive = grammar->fragments[found].name;
            copy("(");
            append(grammar->source.text(grammar->fragments[found].pattern), depth + 1);
            copy(")");
            text.remove_prefix(name.size() + 2);
        }
    }
};

} // namespace constlr::detail
