// Letters and digits of ASCII, in no locale.
#pragma once

namespace constlr::detail {

constexpr bool is_ascii_letter(int byte) {
    return (byte | 0x20) >= 'a' && (byte | 0x20) <= 'z';
}

constexpr bool is_word_character(int byte) {
    return is_ascii_letter(byte) || (byte >= '0' && byte <= '9') || byte == '_';
}

/// The value of a digit in any base up to 36; 36 for any other byte.
constexpr int digit_value(int byte) {
    return byte >= '0' && byte <= '9' ? byte - '0' : is_ascii_letter(byte) ? (byte | 0x20) - 'a' + 10 : 36;
}

/// Appends the lowest `digits` hexadecimal digits of a number. `Out` is any type that takes `+= char`.
template <class Out>
constexpr void append_hexadecimal(Out& out, int number, int digits) {
    while (digits-- > 0) out += "0123456789ABCDEF"[number >> 4 * digits & 15];
}

} // namespace constlr::detail
