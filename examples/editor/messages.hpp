// Taking JSON-RPC messages apart, and putting them together.
#pragma once

#include "../json/output.hpp"
#include "positions.hpp"

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <string>
#include <string_view>
#include <utility>

namespace editor {

enum class error_code {
    parse_error = -32700,
    invalid_request = -32600,
    method_not_found = -32601,
    invalid_params = -32602,
    server_not_initialized = -32002,
};

/// Thrown for a message that cannot be served. The server tells the client, and goes on.
struct refusal {
    error_code code;
    std::string cause;
};

/// The member of this name, or null.
inline const json::value* find(const json::value& parent, std::string_view name) {
    if (const auto* members = parent.get<json::object>())
        for (const json::member& member : *members)
            if (member.name == name) return &member.value;
    return nullptr;
}

/// The member of this name, which must hold a `Content`.
template <class Content = json::object>
const json::value& required(const json::value& parent, const char* name) {
    const json::value* const found = find(parent, name);
    if (found != nullptr && found->get<Content>() != nullptr) return *found;
    throw refusal{error_code::invalid_params, json::quoted(name) + " is missing, or has the wrong type"};
}

inline const std::string& string_in(const json::value& parent, const char* name) {
    return *required<std::string>(parent, name).get<std::string>();
}

inline std::size_t count_in(const json::value& parent, const char* name) {
    const std::string_view digits = required<json::number>(parent, name).get<json::number>()->text;
    std::uint32_t count = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), count);
    if (problem == std::errc{} && end == digits.data() + digits.size()) return count;
    throw refusal{error_code::invalid_params, json::quoted(name) + " is not an unsigned integer of 32 bits"};
}

/// A value that is written as JSON already.
using json_text = std::string;

inline json_text object(std::initializer_list<std::pair<std::string_view, json_text>> members) {
    json_text out = "{";
    for (const auto& [name, value] : members)
        out.append(out.size() > 1 ? "," : "").append(json::quoted(name)).append(":").append(value);
    return out + '}';
}

/// Adds to the elements of an array, which are written without their brackets.
inline void append_element(json_text& elements, const json_text& next) {
    elements.append(elements.empty() ? "" : ",").append(next);
}

inline json_text array(const json_text& elements) {
    return '[' + elements + ']';
}

inline json_text to_json(position place) {
    return object({{"line", std::to_string(place.line)}, {"character", std::to_string(place.character)}});
}

} // namespace editor
