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

/// The first character of a text that is not empty.
CONSTLR_ON_DEMAND constexpr utf8_character decode_utf8(const char* begin, const char* end) {
    const int lead = static_cast<unsigned char>(*begin);
    const utf8_character lone{lead, 1, lead < 0x80};
    const int size = utf8_size(lead);
    if (size == 1 || end - begin < size) return lone;
    int value = lead & (0x7F >> size);
    for (int index = 1; index < size; ++index) {
        const int byte = static_cast<unsigned char>(begin[index]);
        if (byte >> 6 != 2) return lone;
        value = value << 6 | (byte & 0x3F);
    }
    const bool overlong = value < 1 << (5 * size - 4) && size > 2;
    const bool surrogate = value >= first_surrogate && value <= last_surrogate;
    return overlong || surrogate || value > last_code_point ? lone : utf8_character{value, size, true};
}

} // namespace constlr::detail
