#include "harness/arena_tree.hpp"

#include <deque>
#include <functional>
#include <string_view>
#include <vector>

namespace {

struct block {
    alignas(node*) char bytes[1U << 18U];
    /// Room for a pointer past the end to be formed.
    char slack[256];
};

std::deque<block> blocks;
std::size_t blocks_in_use = 0;

} // namespace

char* arena::next = nullptr;
char* arena::end = nullptr;

void arena::clear() {
    blocks_in_use = 0;
    grow();
}

void arena::grow() {
    if (blocks_in_use == blocks.size()) blocks.emplace_back();
    next = blocks[blocks_in_use++].bytes;
    end = next + sizeof(block::bytes);
}

checksum checksum_of(const node* root) {
    checksum sum = 0;
    for (std::vector<const node*> waiting{root}; !waiting.empty();) {
        const node* const next = waiting.back();
        waiting.pop_back();
        sum = mix(sum, next == nullptr ? 0 : mix(next->kind + 1, next->count));
        if (next == nullptr) continue;
        if (next->kind == leaf_node::leaf_kind) {
            const std::string_view text{static_cast<const leaf_node*>(next)->text, next->count};
            sum = mix(sum, static_cast<checksum>(std::hash<std::string_view>{}(text)));
        } else {
            const auto* const children = reinterpret_cast<const node* const*>(next + 1);
            waiting.insert(waiting.end(), children, children + next->count);
        }
    }
    return sum;
}
