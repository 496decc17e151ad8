// The name of a type, for a compile error.
#pragma once

#include <constlr/support/fixed_text.hpp>

#include <string_view>

namespace constlr::detail {

template <class T>
consteval auto enclosing_name() {
#if defined(_MSC_VER) && !defined(__clang__)
    return std::string_view{__FUNCSIG__};
#else
    return std::string_view{__PRETTY_FUNCTION__};
#endif
}

/// What follows the first group in angle brackets, and any blank.
constexpr std::string_view after_brackets(std::string_view text) {
    std::size_t index = 0;
    for (int depth = 0; index < text.size(); ++index) {
        depth += text[index] == '<' ? 1 : 0;
        if (text[index] == '>' && --depth == 0) break;
    }
    text.remove_prefix(index < text.size() ? index + 1 : index);
    if (text.starts_with(' ')) text.remove_prefix(1);
    return text;
}

/// As the compiler spells it, but with the usual names for strings and containers.
template <class T>
consteval fixed_text<200> type_name() {
    const std::string_view sample = enclosing_name<double>();
    const std::size_t before = text_before(sample, "double").size();
    std::string_view rest = enclosing_name<T>();
    rest = rest.substr(before, rest.size() - (sample.size() - 6));

    constexpr std::string_view aliases[][2] = {{"__cxx11::", ""},
                                               {"__1::", ""},
                                               {"basic_string<char>", "string"},
                                               {"basic_string_view<char>", "string_view"},
                                               {"{anonymous}::", ""},
                                               {"(anonymous namespace)::", ""}};
    fixed_text<200> name;
    while (!rest.empty()) {
        const std::size_t left = rest.size();
        for (const auto& alias : aliases) {
            if (!rest.starts_with(alias[0])) continue;
            name << alias[1];
            rest.remove_prefix(alias[0].size());
        }
        if (rest.starts_with(", std::allocator<")) rest = after_brackets(rest);
        if (rest.size() < left) continue;
        name << rest[0];
        rest.remove_prefix(1);
    }
    return name;
}

} // namespace constlr::detail
