// What the generated Bison and Lemon parsers need, apart from a lexer.
#pragma once

#include "harness/contestant.hpp"

#include <algorithm>
#include <cstdint>
#include <span>
#include <stdexcept>

/// The value type of a grammar without actions, so that the peers copy nothing.
struct no_value {};

/// The build defines VALUE as `checksum`, `long` or `no_value`.
using value = VALUE;

constexpr checksum to_checksum(no_value) {
    return 0;
}

constexpr checksum to_checksum(long result) {
    return static_cast<checksum>(result);
}

/// An entry of the generated array `token_names`.
struct token_name {
    std::string_view name;
    std::uint16_t kind;
};

constexpr std::uint16_t find_kind(std::span<const token_name> names, std::string_view name) {
    const auto found = std::ranges::find(names, name, &token_name::name);
    if (found == names.end()) throw std::runtime_error{"no such token: " + std::string{name}};
    return found->kind;
}

/// A token in the parser's own numbering. Kind 0 ends the input, so no bounds check is needed.
struct raw_token {
    std::uint16_t kind;
    [[no_unique_address]] value payload;
};

template <class Value = value>
std::vector<raw_token> as_raw_tokens(std::span<const token_name> names, std::string_view text) {
    std::vector<raw_token> tokens = as_tokens(text, [&](std::string_view name, checksum number) {
        Value payload{};
        if constexpr (!std::is_empty_v<Value>) payload = number;
        return raw_token{find_kind(names, name), payload};
    });
    tokens.push_back({});
    return tokens;
}
