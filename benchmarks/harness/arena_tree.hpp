// A tree whose nodes lie in an arena, as a compiler's do.
#pragma once

#include "harness/checksum.hpp"

#include <cstddef>
#include <cstdint>
#include <new>

struct node {
    std::uint32_t kind;
    std::uint32_t count;
};

/// Some of the children may be null.
template <std::size_t Count>
struct parent_node : node {
    node* children[Count];
};

/// Its `count` is the length of its text.
struct leaf_node : node {
    static constexpr std::uint32_t leaf_kind = ~0U;
    const char* text;
};

/// There is one, which each parse starts afresh.
struct arena {
    static char* next;
    static char* end;

    static void clear();
    /// Goes on to another block.
    [[gnu::cold]] static void grow();

    static void* allocate(std::size_t size) {
        if (next + size > end) [[unlikely]]
            grow();
        next += size;
        return next - size;
    }
};

template <class... Children>
inline node* make_node(std::uint32_t kind, Children... children) {
    if constexpr (sizeof...(Children) == 0) {
        return new (arena::allocate(sizeof(node))) node{kind, 0};
    } else {
        using made = parent_node<sizeof...(Children)>;
        return new (arena::allocate(sizeof(made))) made{{kind, sizeof...(Children)}, {children...}};
    }
}

inline node* make_leaf(const char* text, std::size_t size) {
    return new (arena::allocate(sizeof(leaf_node)))
        leaf_node{{leaf_node::leaf_kind, static_cast<std::uint32_t>(size)}, text};
}

checksum checksum_of(const node* root);
