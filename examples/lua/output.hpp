// A syntax tree as text.
#pragma once

#include "tree.hpp"

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace lua {

constexpr std::string_view name_of(kind what) {
    switch (what) {
    case kind::block: return "block";
    case kind::list: return "list";
    case kind::error: return "error";
    case kind::empty: return "empty";
    case kind::assignment: return "assignment";
    case kind::label: return "label";
    case kind::break_loop: return "break_loop";
    case kind::go_to: return "go_to";
    case kind::scope: return "scope";
    case kind::while_loop: return "while_loop";
    case kind::repeat_loop: return "repeat_loop";
    case kind::conditional: return "conditional";
    case kind::branch: return "branch";
    case kind::numeric_for: return "numeric_for";
    case kind::generic_for: return "generic_for";
    case kind::define_function: return "define_function";
    case kind::local_function: return "local_function";
    case kind::local: return "local";
    case kind::attribute: return "attribute";
    case kind::return_values: return "return_values";
    case kind::name: return "name";
    case kind::constant: return "constant";
    case kind::numeral: return "numeral";
    case kind::string: return "string";
    case kind::ellipsis: return "ellipsis";
    case kind::function: return "function";
    case kind::table: return "table";
    case kind::keyed_entry: return "keyed_entry";
    case kind::named_entry: return "named_entry";
    case kind::binary: return "binary";
    case kind::unary: return "unary";
    case kind::parentheses: return "parentheses";
    case kind::index: return "index";
    case kind::field: return "field";
    case kind::method: return "method";
    case kind::call: return "call";
    case kind::method_call: return "method_call";
    }
    return "";
}

/// A line for each node, before those of its children: its kind, its span, and its text unless it
/// is a string, which could hold anything. Past 40 levels a number takes the place of indentation.
inline std::string outline(const node& root) {
    std::string out;
    for (std::vector<const node*> path{&root}; !path.empty();) {
        const node* const next = path.back();
        if (!next) {
            path.pop_back();
            continue;
        }
        const std::size_t depth = path.size() - 1;
        out += depth <= 40 ? std::string(2 * depth, ' ') : std::to_string(depth).append(": ");
        out.append(name_of(next->kind)).append(" ").append(std::to_string(next->where.begin));
        out.append("-").append(std::to_string(next->where.end));
        if (!next->text.empty() && next->kind != kind::string) out.append(" ").append(next->text);
        out += '\n';
        path.back() = next->next_sibling;
        path.push_back(next->first_child);
    }
    return out;
}

} // namespace lua
