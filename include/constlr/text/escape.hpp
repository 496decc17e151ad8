// A user's text, made safe for each format. Names and lexemes may hold any bytes.
#pragma once

#include <constlr/text/excerpt.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace constlr::detail {

/// Text that is safe to print on a console. Line ends are kept. Each byte that is not UTF-8, or is part of
/// another character that `needs_escape`, is written as `\xHH`.
inline std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const utf8_character next = decode_utf8(text.data(), text.data() + text.size());
        const bool shown = next.valid && (next.value == '\n' || !needs_escape(next.value));
        const std::size_t length = shown ? static_cast<std::size_t>(next.size) : 0;
        if (length == 0) append_hexadecimal(result += "\\x", static_cast<unsigned char>(text[0]), 2);
        result += text.substr(0, length);
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result;
}

/// A JSON string, with its quotes. A byte that is not UTF-8 is taken for Latin-1.
inline std::string json_string(std::string_view text) {
    std::string result{'"'};
    while (!text.empty()) {
        const utf8_character next = decode_utf8(text.data(), text.data() + text.size());
        const auto length = static_cast<std::size_t>(next.size);
        const bool is_control = next.value < ' ' || (next.value >= 0x7F && next.value < 0xA0);
        if (!next.valid || is_control) {
            append_hexadecimal(result += "\\u", next.value, 4);
        } else {
            if (text[0] == '"' || text[0] == '\\') result += '\\';
            result += text.substr(0, length);
        }
        text.remove_prefix(length);
    }
    return result += '"';
}

/// A Graphviz label, with its quotes. Each `\n` ends a line that is flush left.
inline std::string dot_label(std::string_view text) {
    std::string result{'"'};
    for (const char character : printable(text)) {
        if (character == '"' || character == '\\' || character == '\n') result += '\\';
        result += character == '\n' ? 'l' : character;
        // Graphviz reads HTML entities even in a plain label.
        if (character == '&') result += "amp;";
    }
    return result += '"';
}

/// One line as Markdown text, in a paragraph or in a cell of a table.
inline std::string markdown_text(std::string_view text) {
    const auto in_word = [&](std::size_t index) {
        return index < text.size() && digit_value(text[index]) < 36;
    };
    std::string result;
    for (std::size_t index = 0; index < text.size(); ++index) {
        const char character = text[index];
        if (character == '<' || character == '>' || character == '&') {
            result += character == '<' ? "&lt;" : character == '>' ? "&gt;" : "&amp;";
            continue;
        }
        const bool inner_underscore = character == '_' && in_word(index - 1) && in_word(index + 1);
        if (!inner_underscore && std::string_view{"\\`*_[]|~$"}.find(character) != std::string_view::npos)
            result += '\\';
        result += character;
    }
    return result;
}

} // namespace constlr::detail
