// A user's text, made safe for each format. Names and lexemes may hold any bytes.
#pragma once

#include <constlr/text/excerpt.hpp>

#include <cstddef>
#include <string>
#include <string_view>

namespace constlr::detail {

/// The length of the well-formed UTF-8 sequence that starts a text, or 0.
constexpr std::size_t sequence_length(std::string_view text) {
    const utf8_character first = decode_utf8(text.data(), text.data() + text.size());
    return first.valid ? static_cast<std::size_t>(first.size) : 0;
}

inline std::string hexadecimal(char byte) {
    constexpr std::string_view digits = "0123456789ABCDEF";
    return {digits[static_cast<unsigned char>(byte) / 16U], digits[static_cast<unsigned char>(byte) % 16U]};
}

/// Whether a text starts with a control character: C0, DEL or C1.
constexpr bool starts_with_control(std::string_view text) {
    const auto lead = static_cast<unsigned char>(text[0]);
    return lead < ' ' || lead == 0x7F ||
           (lead == 0xC2 && text.size() > 1 && static_cast<unsigned char>(text[1]) < 0xA0);
}

/// Text that is safe to print on a console. Line ends are kept. Each byte that is not UTF-8, or is part of
/// another character that `needs_escape`, is written as `\xHH`.
inline std::string printable(std::string_view text) {
    std::string result;
    while (!text.empty()) {
        const utf8_character next = decode_utf8(text.data(), text.data() + text.size());
        const bool shown = next.valid && (next.value == '\n' || !needs_escape(next.value));
        const std::size_t length = shown ? static_cast<std::size_t>(next.size) : 0;
        if (length == 0) result.append("\\x").append(hexadecimal(text[0]));
        result += text.substr(0, length);
        text.remove_prefix(length == 0 ? 1 : length);
    }
    return result;
}

/// A JSON string, with its quotes. A byte that is not UTF-8 is taken for Latin-1.
inline std::string json_string(std::string_view text) {
    std::string result{'"'};
    while (!text.empty()) {
        const std::size_t length = sequence_length(text);
        if (length == 0 || starts_with_control(text)) {
            result.append("\\u00").append(hexadecimal(text[length == 2 ? 1 : 0]));
        } else {
            if (text[0] == '"' || text[0] == '\\') result += '\\';
            result += text.substr(0, length);
        }
        text.remove_prefix(length == 0 ? 1 : length);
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
        const char character = index < text.size() ? text[index] : ' ';
        return (character >= 'a' && character <= 'z') || (character >= 'A' && character <= 'Z') ||
               (character >= '0' && character <= '9');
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
