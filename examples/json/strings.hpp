// From a JSON string, as written, to its characters in UTF-8 (RFC 8259, sections 7 and 8).
#pragma once

#include <constlr/constlr.hpp>

#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>

namespace json {

/// The length of the multi-byte character that starts `text`, or 0 if it is not valid (RFC 3629).
inline std::size_t utf8_length(std::string_view text) {
    const auto byte = [&](std::size_t index) { return static_cast<unsigned char>(text[index]); };
    const std::size_t length = byte(0) >= 0xF0 ? 4 : byte(0) >= 0xE0 ? 3 : 2;
    if (byte(0) < 0xC2 || byte(0) > 0xF4 || text.size() < length) return 0;
    for (std::size_t index = 1; index < length; ++index)
        if ((byte(index) & 0xC0) != 0x80) return 0;
    const bool overlong = (byte(0) == 0xE0 && byte(1) < 0xA0) || (byte(0) == 0xF0 && byte(1) < 0x90);
    const bool no_character = (byte(0) == 0xED && byte(1) > 0x9F) || (byte(0) == 0xF4 && byte(1) > 0x8F);
    return overlong || no_character ? 0 : length;
}

inline void append_utf8(std::string& out, unsigned code) {
    constexpr unsigned marks[] = {0x00, 0xC0, 0xE0, 0xF0};
    const int more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out += static_cast<char>(marks[more] | code >> 6 * more);
    for (int shift = 6 * (more - 1); shift >= 0; shift -= 6)
        out += static_cast<char>(0x80 | (code >> shift & 0x3F));
}

/// Takes a `\uXXXX` from the front of `text`.
inline std::optional<unsigned> take_code_unit(std::string_view& text) {
    unsigned unit = 0;
    if (text.size() < 6 || !text.starts_with("\\u")) return std::nullopt;
    if (std::from_chars(text.data() + 2, text.data() + 6, unit, 16).ptr != text.data() + 6)
        return std::nullopt;
    text.remove_prefix(6);
    return unit;
}

/// Takes an escape, or a surrogate pair of them, from the front of `text`.
inline constlr::fallible<unsigned> take_escape(std::string_view& text) {
    constexpr std::string_view letters = "\"\\/bfnrt";
    constexpr std::string_view meanings = "\"\\/\b\f\n\r\t";
    if (const std::size_t index = letters.find(text[1]); index != std::string_view::npos) {
        text.remove_prefix(2);
        return static_cast<unsigned>(meanings[index]);
    }
    const std::optional<unsigned> first = take_code_unit(text);
    if (!first) return constlr::failure{"a string has an invalid escape"};
    if (*first < 0xD800 || *first > 0xDFFF) return *first;
    const unsigned second = take_code_unit(text).value_or(0);
    if (*first > 0xDBFF || second < 0xDC00 || second > 0xDFFF)
        return constlr::failure{"a string has half of a surrogate pair"};
    return 0x10000 + ((*first - 0xD800) << 10) + (second - 0xDC00);
}

/// `text` has its quotes, and a character after every backslash between them.
inline constlr::fallible<std::string> unquote(std::string_view text) {
    std::string characters;
    for (text = text.substr(1, text.size() - 2); !text.empty();) {
        const auto byte = static_cast<unsigned char>(text[0]);
        if (byte < ' ') return constlr::failure{"a string has a control character that is not escaped"};
        if (byte == '\\') {
            auto code = take_escape(text);
            if (!code.has_value()) return code.error();
            append_utf8(characters, *code);
        } else if (byte < 0x80) {
            characters += text[0];
            text.remove_prefix(1);
        } else {
            const std::size_t length = utf8_length(text);
            if (length == 0) return constlr::failure{"a string is not valid UTF-8; save the file as UTF-8"};
            characters += text.substr(0, length);
            text.remove_prefix(length);
        }
    }
    return characters;
}

} // namespace json
