// The characters of which keywords and names are made, in any script.
#pragma once

#include <constlr/regex/byte_set.hpp>
#include <constlr/text/unicode.hpp>

#include <string_view>

namespace constlr::detail {

/// Whether a character is a letter, a digit or `_`, or beyond ASCII has the property `XID_Continue`. A byte
/// that is not UTF-8 counts, since it may be a letter in another encoding.
CONSTLR_ON_DEMAND constexpr bool is_part_of_word(utf8_character character) {
    if (character.value < 0x80) return is_word_character(character.value);
    if (!character.valid) return true;
    constexpr const unicode_property& xid_continue =
        unicode_properties[sizeof unicode_properties / sizeof unicode_properties[0] - 2];
    static_assert(std::string_view{xid_continue.name} == "XID_Continue");
    return (xid_continue.kinds >> unicode_kind(character.value) & 1U) != 0;
}

/// Whether every character of a text is part of a word.
CONSTLR_ON_DEMAND constexpr bool is_word(std::string_view text) {
    const char* const end = text.data() + text.size();
    for (const char* cursor = text.data(); cursor != end;) {
        const utf8_character character = decode_utf8(cursor, end);
        if (!is_part_of_word(character)) return false;
        cursor += character.size;
    }
    return true;
}

} // namespace constlr::detail
