// The checks of numbers, strings and regular expressions, and the escapes in names.
#pragma once

#include "scopes.hpp"
#include "shape.hpp"

#include <constlr/constlr.hpp>

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace js {

constexpr bool starts_with_digit(std::string_view text) {
    return !text.empty() && text[0] >= '0' && text[0] <= '9';
}

/// Takes `xHH`, `uHHHH` or `u{H...}` off the front of `rest`, and gives its code point if it is valid.
inline std::optional<std::uint32_t> take_code_point(std::string_view& rest) {
    const bool has_braces = rest.starts_with("u{");
    const std::size_t length = rest[0] == 'x' ? 2 : 4;
    rest.remove_prefix(has_braces ? 2 : 1);
    const std::string_view digits = has_braces ? rest : rest.substr(0, length);
    std::uint32_t code = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), code, 16);
    const auto count = static_cast<std::size_t>(end - digits.data());
    rest.remove_prefix(count);
    if (problem != std::errc{} || code > 0x10FFFF || (has_braces ? !rest.starts_with('}') : count != length))
        return std::nullopt;
    if (has_braces) rest.remove_prefix(1);
    return code;
}

/// `octal` includes `\8` and `\9`, which are allowed in the same places.
enum class escape { valid, octal, invalid };

inline escape worst_escape(std::string_view rest) {
    escape worst = escape::valid;
    for (std::size_t at = rest.find('\\'); at != std::string_view::npos; at = rest.find('\\')) {
        rest.remove_prefix(at + 1);
        if (rest[0] == 'x' || rest[0] == 'u') {
            if (!take_code_point(rest)) return escape::invalid;
        } else {
            if (starts_with_digit(rest.substr(rest[0] == '0' ? 1 : 0))) worst = escape::octal;
            rest.remove_prefix(1);
        }
    }
    return worst;
}

inline void append_utf8(std::string& text, std::uint32_t code) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    text += static_cast<char>(more == 0 ? code : (0xFF80U >> more) | (code >> (6 * more)));
    for (unsigned left = more; left-- > 0;) text += static_cast<char>(0x80U | ((code >> (6 * left)) & 0x3FU));
}

/// What a name spells. An invalid escape gives NUL, which no name can have.
inline std::string unescaped(std::string_view rest) {
    std::string spelled;
    while (!rest.empty()) {
        const char next = rest[0];
        rest.remove_prefix(1);
        if (next == '\\') {
            append_utf8(spelled, take_code_point(rest).value_or(0));
        } else {
            spelled += next;
        }
    }
    return spelled;
}

inline constexpr auto check_string = [](surroundings& around, std::string_view text) -> checked {
    const escape worst = worst_escape(text);
    if (worst == escape::valid) return shape{is_string};
    if (worst == escape::invalid) return constlr::failure{"the string has an invalid escape"};
    around.current |= has_octal_escape;
    if (!around.has(is_strict)) return shape{is_string};
    return constlr::failure{"strict code cannot have octal escapes"};
};

inline constexpr auto check_number = [](surroundings& around, std::string_view text) {
    return other_if(text[0] != '0' || !starts_with_digit(text.substr(1)) || !around.has(is_strict),
                    "strict code cannot have numbers with a leading zero");
};

inline constexpr auto check_flags = [](std::string_view regex) -> checked {
    const std::string_view flags = regex.substr(regex.rfind('/') + 1);
    for (std::size_t index = 0; index < flags.size(); ++index) {
        if (std::string_view{"dgimsuy"}.find(flags[index]) == std::string_view::npos ||
            flags.find(flags[index]) != index)
            return constlr::failure{"the flag '", flags.substr(index, 1), "' is unknown or repeated"};
    }
    return shape{};
};

} // namespace js
