// A syntax tree that needs no actions: one flat array of nodes.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/dsl/failure.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr {

namespace detail {

/// Nodes lie in the order in which the parser finishes them, so a node's last child is just before it. The
/// first of the array is no node, and only has a link to the root.
struct stored_node {
    enum flag : std::uint16_t { token = 1, has_children = 2, last_child = 4, inserted = 8, deleted = 16 };

    std::uint32_t begin;
    std::uint32_t end;
    /// The next sibling, or from the last back to the first. Until it has a parent: the largest node so far
    /// that begins after it.
    std::uint32_t link;
    std::uint16_t symbol;
    std::uint16_t flags;
};

} // namespace detail

/// A node of a `concrete_tree`. It stays valid while the tree lives, also if that is moved.
class tree_node {
public:
    class iterator;
    class range;

    /// That of its terminal or nonterminal. Empty for deleted text that is no token.
    [[nodiscard]] constexpr std::string_view name() const { return (*names_)[stored().symbol]; }
    [[nodiscard]] constexpr span where() const { return {stored().begin, stored().end}; }
    [[nodiscard]] constexpr std::string_view text() const {
        return {text_ + stored().begin, std::size_t{stored().end - stored().begin}};
    }
    [[nodiscard]] constexpr bool is_token() const { return has(detail::stored_node::token); }
    /// Whether a repair made this token up; whether one passed over it.
    [[nodiscard]] constexpr bool is_inserted() const { return has(detail::stored_node::inserted); }
    [[nodiscard]] constexpr bool is_deleted() const { return has(detail::stored_node::deleted); }
    [[nodiscard]] constexpr range children() const;

    friend constexpr bool operator==(const tree_node&, const tree_node&) = default;

private:
    friend class concrete_tree;
    static constexpr std::uint32_t none = ~std::uint32_t{0};

    constexpr tree_node(const detail::stored_node* nodes, const char* text, const detail::name_list* names,
                        std::uint32_t index)
        : nodes_{nodes}, text_{text}, names_{names}, index_{index} {}

    [[nodiscard]] constexpr const detail::stored_node& stored() const { return nodes_[index_]; }
    [[nodiscard]] constexpr bool has(detail::stored_node::flag wanted) const {
        return (stored().flags & wanted) != 0;
    }

    const detail::stored_node* nodes_;
    const char* text_;
    const detail::name_list* names_;
    std::uint32_t index_;
};

/// Goes through the children of a node.
class tree_node::iterator {
public:
    using value_type = tree_node;
    using reference = tree_node;
    using pointer = const tree_node*;
    using difference_type = std::ptrdiff_t;
    using iterator_category = std::forward_iterator_tag;

    constexpr iterator() = default;
    constexpr tree_node operator*() const { return current_; }
    constexpr const tree_node* operator->() const { return &current_; }
    constexpr iterator& operator++() {
        current_.index_ = current_.has(detail::stored_node::last_child) ? none : current_.stored().link;
        return *this;
    }
    constexpr iterator operator++(int) {
        const iterator before = *this;
        ++*this;
        return before;
    }
    constexpr bool operator==(const iterator& other) const {
        return current_.index_ == other.current_.index_;
    }

private:
    friend tree_node;

    tree_node current_{nullptr, nullptr, nullptr, none};
};

/// The children of a node.
class tree_node::range {
public:
    [[nodiscard]] constexpr iterator begin() const { return first_; }
    [[nodiscard]] constexpr iterator end() const { return {}; }
    [[nodiscard]] constexpr bool empty() const { return first_ == end(); }

private:
    friend tree_node;

    iterator first_;
};

constexpr tree_node::range tree_node::children() const {
    range all;
    if (has(detail::stored_node::has_children))
        all.first_.current_ = {nodes_, text_, names_, nodes_[index_ - 1].link};
    return all;
}

/// The result of `parse_tree`. It refers to the text, or keeps it if that was a temporary string.
class concrete_tree {
public:
    constexpr concrete_tree(std::vector<detail::stored_node> nodes, std::string_view text,
                            const detail::name_list* names)
        : nodes_{std::move(nodes)}, text_{text}, names_{names} {}

    /// The same tree, which keeps its text in that copy.
    constexpr concrete_tree(concrete_tree&& tree, std::vector<char> copy)
        : nodes_{std::move(tree.nodes_)}, copy_{std::move(copy)}, names_{tree.names_} {}

    [[nodiscard]] constexpr tree_node root() const {
        return {nodes_.data(), text().data(), names_, static_cast<std::uint32_t>(nodes_.size() - 1)};
    }
    /// The whole input. What lies between two tokens, or beside the root, was skipped.
    [[nodiscard]] constexpr std::string_view text() const {
        return copy_.empty() ? text_ : std::string_view{copy_.data(), copy_.size()};
    }
    /// The number of nodes.
    [[nodiscard]] constexpr std::size_t size() const { return nodes_.size() - 1; }

private:
    std::vector<detail::stored_node> nodes_;
    std::string_view text_;
    std::vector<char> copy_;
    const detail::name_list* names_;
};

/// Calls `enter(node, depth)` for a node and each below it, in order, and `leave(node, depth)` after its
/// children. It does not recurse.
template <std::invocable<tree_node, std::size_t> Enter, std::invocable<tree_node, std::size_t> Leave>
constexpr void walk(tree_node top, Enter enter, Leave leave) {
    std::vector<tree_node::iterator> path;
    enter(top, std::size_t{0});
    for (tree_node::iterator next = top.children().begin();;) {
        if (next != tree_node::iterator{}) {
            path.push_back(next);
            enter(*next, path.size());
            next = next->children().begin();
            continue;
        }
        if (path.empty()) break;
        next = path.back();
        leave(*next++, path.size());
        path.pop_back();
    }
    leave(top, std::size_t{0});
}

/// The same, without `leave`.
template <std::invocable<tree_node, std::size_t> Enter>
constexpr void walk(tree_node top, Enter enter) {
    constlr::walk(top, enter, [](tree_node /*node*/, std::size_t /*depth*/) {});
}

} // namespace constlr
