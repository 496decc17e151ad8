// A syntax tree for Lua. Its nodes live in one arena, so values on the parser's stack are pointers,
// and a tree of any depth is freed without recursion.
#pragma once

#include <constlr/constlr.hpp>

#include <deque>
#include <optional>
#include <string_view>

namespace lua {

/// The comments give a node's children.
enum class kind {
    block, // statement...
    list,  // names, variables, expressions or parameters
    error, // (stands for text that was passed over)
    empty,
    assignment, // list list
    label,      // name
    break_loop,
    go_to,           // name
    scope,           // block
    while_loop,      // expression block
    repeat_loop,     // block expression
    conditional,     // branch... [block]
    branch,          // expression block
    numeric_for,     // name expression expression [expression] block
    generic_for,     // list list block
    define_function, // (name | field | method) function
    local_function,  // name function
    local,           // list [list]
    attribute,       // name
    return_values,   // [list]
    name,
    constant,
    numeral,
    string,
    ellipsis,
    function,    // list block
    table,       // (expression | keyed_entry | named_entry)...
    keyed_entry, // expression expression
    named_entry, // name expression
    binary,      // expression expression
    unary,       // expression
    parentheses, // expression
    index,       // expression expression
    field,       // expression name
    method,      // expression name
    call,        // expression list
    method_call, // expression name list
};

struct node {
    lua::kind kind;
    constlr::span where;
    /// A name, literal, operator or attribute, as it was written.
    std::string_view text;
    node* first_child;
    node* next_sibling;
};

/// Siblings that have no parent yet.
struct nodes {
    node* first = nullptr;
    node* last = nullptr;

    nodes() = default;
    nodes(node* only) : first{only}, last{only} {}
    nodes(std::optional<node*> maybe) : nodes{maybe.value_or(nullptr)} {}

    void push_back(nodes more) {
        if (!more.first) return;
        (last ? last->next_sibling : first) = more.first;
        last = more.last;
    }
};

class arena {
public:
    // Inlined into each of a hundred rules, these would only slow the compiler down.
    [[gnu::noinline]] node* add(kind what, constlr::span where, auto... parts) {
        std::string_view text;
        nodes children;
        (take(parts, text, children), ...);
        return keep({what, where, text, children.first, nullptr});
    }

private:
    static void take(std::string_view part, std::string_view& text, nodes& /*children*/) { text = part; }
    static void take(nodes part, std::string_view& /*text*/, nodes& children) { children.push_back(part); }

    [[gnu::noinline]] node* keep(const node& made) { return &nodes_.emplace_back(made); }

    std::deque<node> nodes_;
};

/// The action that makes a node from the values of a rule. A text becomes the node's text, and every other
/// value a child.
template <kind Kind>
inline constexpr auto make =
    [](arena& tree, constlr::span where, auto... parts) { return tree.add(Kind, where, parts...); };

/// The conversion that makes a node of a token.
struct leaf {
    kind what;

    node* operator()(arena& tree, constlr::span where, std::string_view text) const {
        return tree.add(what, where, text);
    }
};

} // namespace lua
