// A small tokenizer for JSON that knows nothing of constlr.
#pragma once

#include <algorithm>
#include <cstddef>
#include <string_view>
#include <vector>

namespace json {

enum class token_kind {
    left_brace,
    right_brace,
    left_bracket,
    right_bracket,
    comma,
    colon,
    null_word,
    true_word,
    false_word,
    number,
    string,
    unknown,
};

struct token {
    token_kind kind;
    std::string_view text;
    std::size_t offset = 0;
};

/// The length of the number that starts `text`, or 0.
inline std::size_t number_length(std::string_view text) {
    std::size_t length = 0;
    const auto take = [&](std::string_view choices) {
        const bool found = length < text.size() && choices.find(text[length]) != std::string_view::npos;
        if (found) ++length;
        return found;
    };
    const auto take_digits = [&] {
        const std::size_t before = length;
        while (take("0123456789")) {
        }
        return length > before;
    };
    take("-");
    if (!take("0") && !take_digits()) return 0;
    if (take(".") && !take_digits()) return 0;
    if (!take("eE")) return length;
    take("+-");
    return take_digits() ? length : 0;
}

/// The length of the string that starts `text`, or 0.
inline std::size_t string_length(std::string_view text) {
    if (!text.starts_with('"')) return 0;
    for (std::size_t index = 1; index < text.size(); index += text[index] == '\\' ? 2U : 1U)
        if (text[index] == '"') return index + 1;
    return 0;
}

inline token first_token(std::string_view text) {
    using enum token_kind;
    static constexpr token fixed[] = {{left_brace, "{"},    {right_brace, "}"},  {left_bracket, "["},
                                      {right_bracket, "]"}, {comma, ","},        {colon, ":"},
                                      {null_word, "null"},  {true_word, "true"}, {false_word, "false"}};
    for (const token& known : fixed)
        if (text.starts_with(known.text)) return {known.kind, text.substr(0, known.text.size())};
    if (const std::size_t length = number_length(text); length > 0) return {number, text.substr(0, length)};
    if (const std::size_t length = string_length(text); length > 0) return {string, text.substr(0, length)};
    return {unknown, text.substr(0, 1)};
}

/// The tokens of `text`, up to and including the first unknown one.
inline std::vector<token> tokenize(std::string_view text) {
    const std::size_t size = text.size();
    if (text.starts_with("\xEF\xBB\xBF")) text.remove_prefix(3);
    std::vector<token> tokens;
    while (tokens.empty() || tokens.back().kind != token_kind::unknown) {
        text.remove_prefix(std::min(text.find_first_not_of(" \t\r\n"), text.size()));
        if (text.empty()) break;
        tokens.push_back(first_token(text));
        tokens.back().offset = size - text.size();
        text.remove_prefix(tokens.back().text.size());
    }
    return tokens;
}

} // namespace json
