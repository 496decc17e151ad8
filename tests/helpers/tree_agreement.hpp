// Compares each way of moving in a tree with a plain walk through `children()`.
#pragma once

#include "tree_text.hpp"

#include <constlr/tree.hpp>

#include <algorithm>
#include <cstddef>
#include <initializer_list>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace helpers {

using field_names = std::initializer_list<std::string_view>;

/// The first question about a node or its children that gets a wrong answer, or nothing.
inline std::string_view wrong_answer_at(constlr::tree_node node, field_names names) {
    const std::vector<constlr::tree_node> children(node.children().begin(), node.children().end());
    const auto child_at = [&](std::size_t index) {
        return index < children.size() ? std::optional{children[index]} : std::nullopt;
    };
    for (std::size_t index = 0; index < children.size(); ++index) {
        const constlr::tree_node child = children[index];
        if (child.parent() != node) return "parent";
        if (child.next_sibling() != child_at(index + 1)) return "next_sibling";
        if (child.previous_sibling() != child_at(index - 1)) return "previous_sibling";
        if (child.has_error() && !node.has_error()) return "has_error of a parent";
        if ((child.is_skipped() || child.is_deleted()) && !child.field_name().empty()) return "field_name";
    }
    if ((node.is_inserted() || node.is_deleted() || node.is(constlr::error)) && !node.has_error())
        return "has_error of a leaf";
    for (const std::string_view name : names) {
        std::vector<constlr::tree_node> members;
        for (const constlr::tree_node child : children)
            if (child.field_name() == name) members.push_back(child);
        const auto found = node.fields(name);
        if (!std::equal(members.begin(), members.end(), found.begin(), found.end())) return "fields";
        if (node.field(name) != (members.empty() ? std::nullopt : std::optional{members[0]})) return "field";
    }
    // A comment lies under the smallest node that covers it, so only the root can begin with one.
    const bool begins_with_comment =
        !children.empty() && children[0].is_skipped() && children[0].where().begin == node.where().begin;
    return begins_with_comment && node.parent() ? "the place of a skipped leaf" : "";
}

/// The same for a whole tree.
inline std::string wrong_answer_in(const constlr::concrete_tree& tree, field_names names) {
    const constlr::tree_node root = tree.root();
    if (root.parent() || root.next_sibling() || root.previous_sibling() || !root.field_name().empty())
        return "the root";
    if (!has_nested_spans(root)) return "where";
    if (text_from_tokens(tree) != tree.text()) return "the order of the tokens";

    std::string wrong;
    std::size_t count = 0;
    // A node is entered after those above it, so the smallest one is written last.
    std::vector<constlr::tree_node> smallest(tree.text().size() + 2, root);
    constlr::walk(root, [&](constlr::tree_node node, std::size_t /*depth*/) {
        ++count;
        if (wrong.empty()) wrong = wrong_answer_at(node, names);
        for (std::size_t offset = node.where().begin; offset < node.where().end; ++offset)
            smallest[offset] = node;
    });
    for (std::size_t offset = 0; offset < smallest.size() && wrong.empty(); ++offset)
        if (tree.at(offset) != smallest[offset]) wrong = "at " + std::to_string(offset);
    return wrong.empty() && count != tree.size() ? "size" : wrong;
}

} // namespace helpers
