// Parses any bytes as Lua, with recovery, and checks that the spans of the tree nest.
#include "helpers/fuzzed_errors.hpp"
#include "lua/grammar.hpp"

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
    using fuzzing::require;
    const std::string_view text{reinterpret_cast<const char*>(data), size};
    lua::arena nodes;
    const auto chunk = fuzzing::parse_and_check_errors<lua::grammar>(text, nodes);
    if (!chunk.recovered()) return 0;

    for (std::vector<const lua::node*> waiting{*chunk.recovered()}; !waiting.empty();) {
        const lua::node& parent = *waiting.back();
        waiting.pop_back();
        require(parent.where.begin <= parent.where.end && parent.where.end <= size);
        require(parent.kind != lua::kind::error || !chunk.has_value());
        std::size_t reached = parent.where.begin;
        for (const lua::node* child = parent.first_child; child; child = child->next_sibling) {
            waiting.push_back(child);
            if (child->where.begin == child->where.end) continue;
            require(reached <= child->where.begin && child->where.end <= parent.where.end);
            reached = child->where.end;
        }
    }
    return 0;
}
