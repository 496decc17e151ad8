// The numbers of a peer's tokens, by name.
#pragma once

#include <cstddef>

struct token_name {
    const char* name;
    int kind;
};

template <std::size_t Count>
constexpr int find_kind(const token_name (&names)[Count], const char* name, int otherwise) {
    for (const token_name& known : names)
        if (__builtin_strcmp(known.name, name) == 0) return known.kind;
    return otherwise;
}
