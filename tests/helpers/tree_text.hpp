// Trees as short texts.
#pragma once

#include <constlr/tree.hpp>

#include <cstddef>
#include <string>

namespace helpers {

/// `name[children]`; a token is its text, `+name` if it was inserted, and `-text` if it was deleted.
/// A node in a field has `field:` before it.
inline std::string outline_of(constlr::tree_node top) {
    std::string out;
    const auto enter = [&](constlr::tree_node node, std::size_t depth) {
        if (depth > 0 && !out.ends_with('[')) out += ' ';
        if (!node.field_name().empty()) out.append(node.field_name()).append(":");
        out.append(node.is_inserted() ? "+" : node.is_deleted() ? "-" : "");
        out.append(node.is_token() && !node.is_inserted() ? node.text() : node.name())
            .append(node.is_token() ? "" : "[");
    };
    constlr::walk(top, enter,
                  [&](constlr::tree_node node, std::size_t /*depth*/) { out += node.is_token() ? "" : "]"; });
    return out;
}

/// The tokens with the text between them. A token that is out of order leaves a mark.
inline std::string text_from_tokens(const constlr::concrete_tree& tree) {
    std::string out;
    constlr::walk(tree.root(), [&](constlr::tree_node node, std::size_t /*depth*/) {
        if (!node.is_token()) return;
        out += node.where().begin < out.size()
                   ? "(out of order)"
                   : tree.text().substr(out.size(), node.where().begin - out.size());
        out += node.text();
    });
    return out.size() < tree.text().size() ? out.append(tree.text().substr(out.size())) : out;
}

/// Whether, from a node down, each span lies inside its parent's and after its sibling's. An empty node at
/// the start of its parent is exempt from the first: it stands at the end of the token before it.
inline bool has_nested_spans(constlr::tree_node top) {
    bool holds = true;
    constlr::walk(top, [&](constlr::tree_node node, std::size_t /*depth*/) {
        const constlr::span outer = node.where();
        std::size_t reached = 0;
        for (const constlr::tree_node child : node.children()) {
            const constlr::span inner = child.where();
            holds = holds && reached <= inner.begin && inner.begin <= inner.end && inner.end <= outer.end &&
                    (inner.begin >= outer.begin || inner.begin == inner.end);
            reached = inner.end;
        }
    });
    return holds;
}

} // namespace helpers
