// From the text of a token, which its pattern has checked, to its value.
#pragma once

#include "value.hpp"

#include <constlr/constlr.hpp>

#include <algorithm>
#include <charconv>
#include <chrono>
#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <limits>
#include <string>
#include <string_view>

namespace toml {

inline std::string without_underscores(std::string_view text) {
    std::string digits{text.substr(text[0] == '+' ? 1 : 0)};
    std::erase(digits, '_');
    return digits;
}

inline constlr::fallible<std::int64_t> read_integer(std::string_view text) {
    const std::string digits = without_underscores(text);
    const int base = digits.starts_with("0x")   ? 16
                     : digits.starts_with("0o") ? 8
                     : digits.starts_with("0b") ? 2
                                                : 10;
    std::int64_t number = 0;
    if (std::from_chars(digits.data() + (base == 10 ? 0 : 2), digits.data() + digits.size(), number, base)
            .ec != std::errc{})
        return constlr::failure{"the integer does not fit in 64 bits"};
    return number;
}

/// Whether a float without an exponent has enough digits to round to infinity, or to zero though it is not
/// zero. The library's own conversion refuses such a number, so it goes to `read_float`.
inline constexpr auto may_be_out_of_range = [](std::string_view text) {
    return text.size() > std::size_t{std::numeric_limits<double>::max_exponent10};
};

/// The nearest `double`, as IEEE 754 rounds: infinity for a number that is too large.
inline double read_float(std::string_view text) {
    return std::strtod(without_underscores(text).c_str(), nullptr);
}

inline void append_utf8(std::string& out, std::uint32_t code) {
    const unsigned more = code < 0x80 ? 0 : code < 0x800 ? 1 : code < 0x10000 ? 2 : 3;
    out += static_cast<char>(more == 0 ? code : 0xFF80U >> more | code >> 6 * more);
    for (unsigned left = more; left-- > 0;) out += static_cast<char>(0x80U | (code >> 6 * left & 63U));
}

/// Of all four kinds. A line end just after the opening of a multi-line string is not part of it.
inline constlr::fallible<std::string> read_string(std::string_view text) {
    const bool is_literal = text[0] == '\'';
    const std::size_t quotes = text.size() >= 6 && text[1] == text[0] ? 3 : 1;
    text = text.substr(quotes, text.size() - 2 * quotes);
    if (quotes == 3) text.remove_prefix(text.starts_with("\r\n") ? 2 : text.starts_with('\n') ? 1 : 0);

    std::string out;
    for (std::size_t escape = 0; !is_literal && (escape = text.find('\\')) != std::string_view::npos;) {
        out += text.substr(0, escape);
        const char letter = text[escape + 1];
        text.remove_prefix(escape + 2);
        if (const std::size_t known = std::string_view{"btnfr\"\\"}.find(letter);
            known != std::string_view::npos) {
            out += "\b\t\n\f\r\"\\"[known];
        } else if (letter == 'u' || letter == 'U') {
            std::uint32_t code = 0;
            const std::size_t digits = letter == 'u' ? 4 : 8;
            std::from_chars(text.data(), text.data() + digits, code, 16);
            if (code > 0x10FFFF || (code >= 0xD800 && code <= 0xDFFF))
                return constlr::failure{"the escape is no Unicode character"};
            append_utf8(out, code);
            text.remove_prefix(digits);
        } else {
            text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
        }
    }
    out += text;
    return out;
}

inline constlr::fallible<date_time> read_date_time(std::string_view text) {
    const auto take = [&](std::size_t digits, std::size_t separators) {
        int number = 0;
        std::from_chars(text.data(), text.data() + digits, number);
        text.remove_prefix(std::min(digits + separators, text.size()));
        return number;
    };
    date_time made;
    if (text[4] == '-') {
        const auto [year, month, day] = made.date.emplace(date{take(4, 1), take(2, 1), take(2, 1)});
        if (!(std::chrono::year{year} / month / day).ok()) return constlr::failure{"there is no such date"};
    }
    if (text.empty()) return made;
    time& clock = made.time.emplace(time{take(2, 1), take(2, 1), take(2, 0), 0});
    if (clock.hour > 23 || clock.minute > 59 || clock.second > 60)
        return constlr::failure{"there is no such time"};
    if (text.starts_with('.')) {
        text.remove_prefix(1);
        for (int unit = 100'000'000; !text.empty() && text[0] >= '0' && text[0] <= '9'; unit /= 10)
            clock.nanosecond += unit * take(1, 0);
    }
    if (text.size() == 1) made.offset_minutes = 0;
    if (text.size() <= 1) return made;
    const int sign = text[0] == '-' ? -1 : 1;
    text.remove_prefix(1);
    const int hours = take(2, 1);
    const int minutes = take(2, 0);
    if (hours > 23 || minutes > 59) return constlr::failure{"there is no such offset"};
    made.offset_minutes = sign * (60 * hours + minutes);
    return made;
}

} // namespace toml
