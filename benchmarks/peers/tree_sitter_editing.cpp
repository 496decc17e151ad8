// tree-sitter on the texts of bench-editing: each from nothing, and each from the tree of the text before.
#include "harness/editing.hpp"

#include <tree_sitter/api.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

extern "C" const TSLanguage* tree_sitter_python();

namespace {

using owned_tree = std::unique_ptr<TSTree, decltype([](TSTree* tree) { ts_tree_delete(tree); })>;

owned_tree parse(const TSTree* before, const std::string& text) {
    static TSParser* const parser = [] {
        TSParser* const made = ts_parser_new();
        ts_parser_set_language(made, tree_sitter_python());
        return made;
    }();
    return owned_tree{
        ts_parser_parse_string(parser, before, text.data(), static_cast<std::uint32_t>(text.size()))};
}

/// An error is a missing token, or an `ERROR` node that lies in no other.
editing::reading reading_of(const TSTree* tree, double seconds) {
    constexpr std::size_t outside = ~std::size_t{0};
    editing::function_finder functions;
    std::size_t errors = 0;
    std::size_t depth = 0;
    std::size_t depth_of_error = outside;
    TSTreeCursor cursor = ts_tree_cursor_new(ts_tree_root_node(tree));
    for (bool goes_on = true; goes_on;) {
        const TSNode node = ts_tree_cursor_current_node(&cursor);
        const std::string_view type = ts_node_type(node);
        functions.visit(type == "function_definition", type, depth, ts_node_start_byte(node),
                        ts_node_end_byte(node));
        if (depth <= depth_of_error) {
            depth_of_error = type == "ERROR" || ts_node_is_missing(node) ? depth : outside;
            errors += depth_of_error == outside ? 0 : 1;
        }
        ++depth;
        if (ts_tree_cursor_goto_first_child(&cursor)) continue;
        for (--depth; goes_on && !ts_tree_cursor_goto_next_sibling(&cursor); --depth)
            goes_on = ts_tree_cursor_goto_parent(&cursor);
    }
    ts_tree_cursor_delete(&cursor);
    return {true, errors, functions.found(), seconds};
}

editing::reading read_whole(const std::string& text) {
    owned_tree tree;
    const double seconds = editing::seconds_for([&] { tree = parse(nullptr, text); });
    return reading_of(tree.get(), seconds);
}

TSPoint point_at(std::string_view text, std::size_t offset) {
    const std::string_view before = text.substr(0, offset);
    return {static_cast<std::uint32_t>(std::ranges::count(before, '\n')),
            static_cast<std::uint32_t>(offset - (before.rfind('\n') + 1))};
}

/// The smallest edit that makes one text of the other.
TSInputEdit edit_between(std::string_view old_text, std::string_view new_text) {
    const auto start =
        static_cast<std::uint32_t>(std::ranges::mismatch(old_text, new_text).in1 - old_text.begin());
    auto old_end = static_cast<std::uint32_t>(old_text.size());
    auto new_end = static_cast<std::uint32_t>(new_text.size());
    for (; old_end > start && new_end > start && old_text[old_end - 1] == new_text[new_end - 1]; --old_end)
        --new_end;
    return {start,
            old_end,
            new_end,
            point_at(old_text, start),
            point_at(old_text, old_end),
            point_at(new_text, new_end)};
}

editing::reading read_change(const std::string& text) {
    static std::string last_text;
    static owned_tree last_tree;
    const TSInputEdit edit = edit_between(last_text, text);
    owned_tree tree;
    const double seconds = editing::seconds_for([&] {
        if (last_tree) ts_tree_edit(last_tree.get(), &edit);
        tree = parse(last_tree.get(), text);
    });
    last_text = text;
    last_tree.swap(tree);
    return reading_of(last_tree.get(), seconds);
}

const bool entered = [] {
    editing::peers() = {{"tree-sitter, full", read_whole}, {"tree-sitter, incremental", read_change}};
    return true;
}();

} // namespace
