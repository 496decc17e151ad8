// The parts of Lua's lexical conventions that patterns cannot express, or cannot give a good message for.
#pragma once

#include "tree.hpp"

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>

namespace lua {

/// How much of `rest` belongs to a long string or comment: up to a closing bracket of the same level.
constexpr std::size_t find_long_bracket(std::string_view opening, std::string_view rest) {
    constexpr std::size_t none = std::string_view::npos;
    const std::size_t level = opening.size() - opening.find('[') - 2;
    for (std::size_t first = rest.find(']'); first != none; first = rest.find(']', first + 1)) {
        const std::size_t last = rest.find_first_not_of('=', first + 1);
        if (last != none && rest[last] == ']' && last - first - 1 == level) return last + 1;
    }
    return none;
}

/// Reads a string from left to right.
struct cursor {
    std::string_view rest;

    /// Takes the next byte if it is one of `choices`.
    constexpr bool take(std::string_view choices) {
        if (rest.empty() || choices.find(rest[0]) == std::string_view::npos) return false;
        rest.remove_prefix(1);
        return true;
    }

    /// Takes from `least` to `most` digits, whose value may not exceed `limit`.
    constexpr bool take_number(unsigned base, std::size_t least, std::size_t most, std::uint64_t limit) {
        std::uint64_t value = 0;
        std::size_t count = 0;
        for (; count < most && count < rest.size() && value <= limit; ++count) {
            const char byte = rest[count];
            const std::size_t digit = std::string_view{"0123456789abcdef"}.find(
                byte >= 'A' && byte <= 'F' ? static_cast<char>(byte - 'A' + 'a') : byte);
            if (digit >= base) break;
            value = value * base + digit;
        }
        rest.remove_prefix(count);
        return count >= least && value <= limit;
    }
};

/// What is wrong with the escapes or the end of a string in quotes; empty if nothing is.
constexpr std::string_view string_problem(std::string_view text) {
    for (cursor in{text.substr(1)}; !in.rest.empty();) {
        if (in.take(text.substr(0, 1))) return "";
        if (!in.take("\\")) {
            in.rest.remove_prefix(1);
        } else if (in.take("x")) {
            if (!in.take_number(16, 2, 2, 0xFF)) return "\\x needs two hexadecimal digits";
        } else if (in.take("u")) {
            if (!in.take("{") || !in.take_number(16, 1, text.size(), 0x7FFFFFFF) || !in.take("}"))
                return "\\u needs a hexadecimal number below 2^31 in braces";
        } else if (in.rest.substr(0, 1).find_first_of("0123456789") == 0) {
            if (!in.take_number(10, 1, 3, 255)) return "a decimal escape is above 255";
        } else if (!in.take("abfnrtvz\\\"'\r\n")) {
            return "the string has an invalid escape";
        }
    }
    return "the string is not closed";
}

inline constlr::fallible<node*> read_string(arena& tree, constlr::span where, std::string_view text) {
    const std::string_view problem = string_problem(text);
    if (!problem.empty()) return constlr::failure{problem};
    return tree.add(kind::string, where, text);
}

/// A file may start with a line like `#!/usr/bin/lua`. Spaces in its place keep every offset right.
inline std::string without_first_comment(std::string text) {
    const std::size_t begin = text.starts_with("\xEF\xBB\xBF") ? 3 : 0;
    const char line_end = text.find('\n') != std::string::npos ? '\n' : '\r';
    if (text[begin] != '#') return text;
    for (std::size_t index = begin; index < text.size() && text[index] != line_end; ++index)
        text[index] = ' ';
    return text;
}

} // namespace lua
