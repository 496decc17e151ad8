// Numbers, case and lists in the text of a request.
#pragma once

#include <charconv>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace http {

/// A number below 2^40, or nothing.
inline std::optional<std::uint64_t> read_number(std::string_view digits, int base) {
    constexpr std::uint64_t absurd = std::uint64_t{1} << 40U;
    std::uint64_t number = 0;
    const auto [end, problem] = std::from_chars(digits.data(), digits.data() + digits.size(), number, base);
    if (problem != std::errc{} || end != digits.data() + digits.size() || number >= absurd)
        return std::nullopt;
    return number;
}

/// Changes only the ASCII letters, whatever the locale.
inline std::string lower_case(std::string_view text) {
    std::string lower{text};
    for (char& letter : lower)
        letter = letter >= 'A' && letter <= 'Z' ? static_cast<char>(letter - 'A' + 'a') : letter;
    return lower;
}

/// The elements between commas, without the blanks around them or the empty ones: RFC 9110, section 5.6.1.
inline std::vector<std::string_view> list_elements(std::string_view list) {
    std::vector<std::string_view> elements;
    for (std::size_t first = 0; (first = list.find_first_not_of(", \t")) != std::string_view::npos;) {
        const std::string_view element = list.substr(first, list.find(',', first) - first);
        elements.push_back(element.substr(0, element.find_last_not_of(" \t") + 1));
        list.remove_prefix(first + element.size());
    }
    return elements;
}

} // namespace http
