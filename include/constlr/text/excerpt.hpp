// A user's text, made safe to print. `Out` is any type that takes `+= char`.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/text/ascii.hpp>
#include <constlr/text/location.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Whether a terminal would act on the character, or hide it: controls, the marks that change the
/// direction of text, characters of no width, and line separators. SVG forbids U+FFFE and U+FFFF.
CONSTLR_ON_DEMAND constexpr bool needs_escape(int code) {
    return code < 0x20 || (code >= 0x7F && code <= 0x9F) || code == 0x61C ||
           (code >= 0x200B && code <= 0x200F) || (code >= 0x2028 && code <= 0x202E) ||
           (code >= 0x2060 && code <= 0x2069) || code == 0xFEFF || code == 0xFFFE || code == 0xFFFF;
}

/// The cells that a printable character usually takes: none for the common combining marks, and two
/// for the main East Asian and emoji blocks.
CONSTLR_ON_DEMAND constexpr int cell_width(int code) {
    if (code < 0x1100) return code >= 0x300 && code <= 0x36F ? 0 : 1;
    if (code >= 0xFE00 && code <= 0xFE0F) return 0;
    const bool wide = code <= 0x115F || (code >= 0x2E80 && code <= 0xA4CF) ||
                      (code >= 0xAC00 && code <= 0xD7A3) || (code >= 0xF900 && code <= 0xFAFF) ||
                      (code >= 0xFF01 && code <= 0xFF60) || (code >= 0x1F300 && code <= 0x1FAFF) ||
                      (code >= 0x20000 && code <= 0x3FFFD);
    return wide ? 2 : 1;
}

/// Appends the character at `cursor`, or its escape, and moves past it. Returns the cells it takes.
template <class Out>
constexpr int append_character(Out& out, const char*& cursor, const char* end) {
    const utf8_character character = decode_utf8(cursor, end);
    const int code = character.value;
    if (character.valid && !needs_escape(code)) {
        for (int index = 0; index < character.size; ++index) out += *cursor++;
        return cell_width(code);
    }
    cursor += character.size;
    out += '\\';
    if (code == '\n' || code == '\r' || code == '\t') {
        out += code == '\n' ? 'n' : code == '\r' ? 'r' : 't';
        return 2;
    }
    const bool is_byte = character.size == 1;
    out += is_byte ? 'x' : 'u';
    if (!is_byte) out += '{';
    append_hexadecimal(out, code, is_byte ? 2 : 4);
    if (!is_byte) out += '}';
    return is_byte ? 4 : 8;
}

/// Appends the text, with `\n`, `\r`, `\t`, `\xHH` or `\u{HHHH}` for what is not printable UTF-8.
template <class Out>
constexpr void append_escaped(Out& out, std::string_view text) {
    const char* const end = text.data() + text.size();
    for (const char* cursor = text.data(); cursor != end;) append_character(out, cursor, end);
}

template <class Out>
constexpr void append_number(Out& out, std::size_t number) {
    if (number >= 10) append_number(out, number / 10);
    out += static_cast<char>('0' + number % 10);
}

/// Appends `U+00A0, a no-break space`: the code point, and the name of one that is often pasted by mistake.
template <class Out>
constexpr void append_code_point(Out& out, int code) {
    append_escaped(out, "U+");
    append_hexadecimal(out, code, code > 0xFFFFF ? 6 : code > 0xFFFF ? 5 : 4);
    append_escaped(out, code == 0xA0 || code == 0x202F     ? ", a no-break space"
                        : code >= 0x2018 && code <= 0x201F ? ", a curly quote"
                        : code == 0x200B || code == 0xFEFF ? ", a zero-width space"
                        : code == 0x2013 || code == 0x2014 ? ", a dash"
                        : code == 0x2212                   ? ", a minus sign"
                                                           : "");
}

/// The start of the character that holds the byte at `inside`.
CONSTLR_ON_DEMAND constexpr const char* character_start(const char* begin, const char* inside,
                                                        const char* end) {
    for (int back = 1; back <= 3 && back <= inside - begin; ++back)
        if (decode_utf8(inside - back, end).size > back) return inside - back;
    return inside;
}

/// Appends the line that holds `offset`, a line feed, and a line with a caret under that place, and
/// tildes under the rest of `length` bytes. Three dots stand for what is more than 60 characters before it or
/// 40 after it.
template <class Out>
constexpr void append_excerpt(Out& out, std::string_view text, std::size_t offset, std::size_t length = 0) {
    const char* const begin = text.data() + byte_order_mark_size(text);
    const char* const end = text.data() + text.size();
    const char* caret = offset < text.size() ? text.data() + offset : end;
    caret = caret < begin ? begin : character_start(begin, caret, end);
    if (caret != begin && caret != end && caret[0] == '\n' && caret[-1] == '\r') --caret;

    constexpr int most_before = 60;
    constexpr int most_after = 40;
    const char* cursor = caret;
    const auto inside_line = [&] { return cursor != begin && cursor[-1] != '\n' && cursor[-1] != '\r'; };
    for (int count = 0; count < most_before && inside_line(); ++count)
        cursor = character_start(begin, cursor - 1, end);

    // What goes under each character: a tab under a tab, so that any tab stops will do.
    constexpr int tab = -1;
    int widths[most_before + 1]{};
    int count = 0;
    int underlined = 0;
    if (inside_line()) {
        append_escaped(out, "...");
        widths[count++] = 3;
    }
    for (int after = 0; cursor != end && *cursor != '\n' && *cursor != '\r';) {
        const bool before = cursor < caret;
        if (!before && after++ == most_after) {
            append_escaped(out, "...");
            break;
        }
        const bool is_marked = !before && static_cast<std::size_t>(cursor - caret) < length;
        const bool is_tab = *cursor == '\t';
        if (is_tab) out += *cursor++;
        const int width = is_tab ? tab : append_character(out, cursor, end);
        if (before) widths[count++] = width;
        if (is_marked) underlined += is_tab ? 1 : width;
    }
    out += '\n';
    for (int index = 0; index < count; ++index) {
        if (widths[index] == tab) out += '\t';
        for (int cell = 0; cell < widths[index]; ++cell) out += ' ';
    }
    out += '^';
    while (--underlined > 0) out += '~';
}

} // namespace constlr::detail
