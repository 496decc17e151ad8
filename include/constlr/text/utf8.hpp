// UTF-8 as RFC 3629 defines it: no overlong forms, no surrogates, nothing above U+10FFFF.
#pragma once

#include <constlr/support/attributes.hpp>

namespace constlr::detail {

inline constexpr int last_code_point = 0x10FFFF;
inline constexpr int first_surrogate = 0xD800;
inline constexpr int last_surrogate = 0xDFFF;

struct utf8_character {
    /// The code point, or the byte if it starts no valid sequence.
    int value;
    int size;
    bool valid;
};

/// The bytes of the sequence that a byte starts; 1 if it starts none.
constexpr int utf8_size(int lead) {
    return lead < 0xC2 || lead > 0xF4 ? 1 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
}

/// The bytes of the first character of a text that is not empty; 1 if they are no valid sequence. The second
/// byte tells an overlong form, a surrogate and a number past the last code point: table 3-7 of the Unicode
/// Standard.
CONSTLR_ON_DEMAND constexpr int character_size(const char* begin, const char* end) {
    const int lead = static_cast<unsigned char>(*begin);
    const int size = utf8_size(lead);
    int least = lead == 0xE0 ? 0xA0 : lead == 0xF0 ? 0x90 : 0x80;
    int most = lead == 0xED ? 0x9F : lead == 0xF4 ? 0x8F : 0xBF;
    for (int index = 1; index < size; ++index, least = 0x80, most = 0xBF) {
        const int byte = index < end - begin ? static_cast<unsigned char>(begin[index]) : 0;
        if (byte < least || byte > most) return 1;
    }
    return size;
}

/// The first character of a text that is not empty.
CONSTLR_ON_DEMAND constexpr utf8_character decode_utf8(const char* begin, const char* end) {
    const int lead = static_cast<unsigned char>(*begin);
    const int size = lead < 0x80 ? 1 : character_size(begin, end);
    if (size == 1) return {lead, 1, lead < 0x80};
    int value = lead & (0x7F >> size);
    for (int index = 1; index < size; ++index) value = value << 6 | (begin[index] & 0x3F);
    return {value, size, true};
}

} // namespace constlr::detail
