// A tree as indented text, JSON and DOT.
#pragma once

#include <constlr/text/escape.hpp>
#include <constlr/text/report_format.hpp>
#include <constlr/tree/concrete_tree.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace constlr {

namespace detail {

inline std::string_view mark_of(tree_node node) {
    return node.is_inserted()  ? "inserted"
           : node.is_deleted() ? "deleted"
           : node.is_skipped() ? "skipped"
                               : "";
}

/// A node's field and name. A token also gets its text, if that differs from its name, and its `mark_of`.
inline std::string caption(tree_node node) {
    std::string words;
    append_escaped(words, node.field_name());
    if (!words.empty()) words += ": ";
    append_escaped(words, node.name());
    if (node.is_token() && !node.text().empty() && node.text() != node.name()) {
        append_escaped(words.append(words.empty() ? "'" : " '"), node.text());
        words += '\'';
    }
    if (!mark_of(node).empty()) words.append(" (").append(mark_of(node)).append(")");
    return words;
}

inline std::string tree_as_text(tree_node top) {
    // Past this depth a number takes the place of more blanks, or the size would be quadratic.
    constexpr std::size_t deepest = 40;
    std::string out;
    walk(top, [&](tree_node node, std::size_t depth) {
        out.append(2 * (depth < deepest ? depth : deepest), ' ');
        if (depth > deepest) out.append("[").append(std::to_string(depth)).append("] ");
        out.append(caption(node)).append("\n");
    });
    return out;
}

inline std::string tree_as_json(tree_node top) {
    std::string out;
    const auto enter = [&](tree_node node, std::size_t /*depth*/) {
        if (out.ends_with('}')) out += ',';
        out.append("{\"name\":")
            .append(json_string(node.name()))
            .append(",\"begin\":")
            .append(std::to_string(node.where().begin));
        out.append(",\"end\":").append(std::to_string(node.where().end));
        if (!mark_of(node).empty()) out.append(",\"").append(mark_of(node)).append("\":true");
        if (!node.field_name().empty()) out.append(",\"field\":").append(json_string(node.field_name()));
        if (node.has_error()) out.append(",\"has_error\":true");
        out.append(node.is_token() ? ",\"text\":" + json_string(node.text()) : ",\"children\":[");
    };
    walk(top, enter, [&](tree_node node, std::size_t /*depth*/) { out += node.is_token() ? "}" : "]}"; });
    return out += '\n';
}

inline std::string tree_as_dot(tree_node top) {
    std::string out = "digraph tree {\n  ordering=out;\n";
    std::vector<std::size_t> path;
    std::size_t count = 0;
    walk(top, [&](tree_node node, std::size_t depth) {
        path.resize(depth);
        const std::string number = std::to_string(count);
        out.append("  ")
            .append(number)
            .append(" [label=")
            .append(dot_label(caption(node)))
            .append(node.is_token() ? ", shape=box];\n" : "];\n");
        if (depth > 0)
            out.append("  ").append(std::to_string(path.back())).append(" -> ").append(number).append(";\n");
        path.push_back(count++);
    });
    return out += "}\n";
}

} // namespace detail

/// A node and all below it, as indented text, JSON or DOT.
inline std::string report(tree_node top, report_format format = report_format::text) {
    return format == report_format::json  ? detail::tree_as_json(top)
           : format == report_format::dot ? detail::tree_as_dot(top)
                                          : detail::tree_as_text(top);
}

} // namespace constlr
