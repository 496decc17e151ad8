// What the JSON examples print about a tree.
#pragma once

#include "value.hpp"

#include <cstddef>
#include <string>
#include <string_view>

namespace json {

/// A line for each kind of value, with its count. The names of members do not count as strings.
inline std::string counts(const value& root) {
    constexpr const char* kinds[] = {"nulls", "booleans", "numbers", "strings", "arrays", "objects"};
    std::size_t totals[std::size(kinds)]{};
    const auto enter = [&](const value& item, const std::string* /*name*/) {
        ++totals[item.content.index()];
    };
    walk(root, enter, [](const value& /*item*/) {});

    std::string out;
    for (std::size_t kind = 0; kind < std::size(kinds); ++kind)
        out.append(kinds[kind]).append(": ").append(std::to_string(totals[kind])).append("\n");
    return out;
}

inline std::string quoted(std::string_view characters) {
    constexpr std::string_view digits = "0123456789abcdef";
    std::string out = "\"";
    for (const char character : characters) {
        if (const auto byte = static_cast<unsigned char>(character); byte < ' ' || byte == 0x7F) {
            out += {'\\', 'u', '0', '0', digits[byte / 16U], digits[byte % 16U]};
        } else {
            if (character == '"' || character == '\\') out += '\\';
            out += character;
        }
    }
    return out + '"';
}

/// The tree as one line of JSON.
inline std::string to_text(const value& root) {
    std::string out;
    const auto enter = [&](const value& item, const std::string* name) {
        if (!out.empty() && out.back() != '[' && out.back() != '{') out += ',';
        if (name) out += json::quoted(*name) + ':';
        if (item.get<std::nullptr_t>()) out += "null";
        if (const auto* truth = item.get<bool>()) out += *truth ? "true" : "false";
        if (const auto* numeral = item.get<number>()) out += numeral->text;
        if (const auto* characters = item.get<std::string>()) out += json::quoted(*characters);
        if (item.get<array>()) out += '[';
        if (item.get<object>()) out += '{';
    };
    const auto leave = [&](const value& item) {
        if (item.get<array>()) out += ']';
        if (item.get<object>()) out += '}';
    };
    walk(root, enter, leave);
    return out + '\n';
}

} // namespace json
