// A syntax tree that needs no actions, and the ways to move in it.
#pragma once

#include <constlr/dsl/failure.hpp>
#include <constlr/tree/stored_tree.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <iterator>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr {

/// A node of a `concrete_tree`. It stays valid while the tree lives, also if that is moved.
class tree_node {
    using stored_node = detail::stored_node;

public:
    class iterator;
    class range;

    /// The name that `as` gave its rule, or else that of its terminal or nonterminal. Empty for deleted text
    /// that is no token.
    [[nodiscard]] constexpr std::string_view name() const { return words_->names[stored().shape]; }
    /// A number for its name; see `node_kind`.
    [[nodiscard]] constexpr int kind() const { return words_->shapes[stored().shape].kind; }

    /// Whether it is a node of this terminal, literal or nonterminal, whatever its rule's name.
    template <detail::has_role<detail::role::terminal, detail::role::nonterminal> Symbol>
    [[nodiscard]] constexpr bool is(const Symbol& symbol) const {
        const std::size_t own = words_->shapes[stored().shape].symbol;
        if constexpr (detail::literal_like<Symbol>) {
            const std::string_view spelling = detail::static_text_of(symbol).view();
            return own < words_->spellings.count && !spelling.empty() && words_->spellings[own] == spelling;
        } else {
            return symbol.mention.kind == detail::entry_kind::end
                       ? own == detail::end_of_input
                       : words_->names[own] == symbol.mention.name.view();
        }
    }

    [[nodiscard]] constexpr span where() const { return {stored().begin, stored().end}; }
    [[nodiscard]] constexpr std::string_view text() const {
        return {text_ + stored().begin, std::size_t{stored().end - stored().begin}};
    }

    [[nodiscard]] constexpr bool is_token() const { return has(stored_node::token); }
    /// Whether a repair inserted this token; whether a repair deleted it.
    [[nodiscard]] constexpr bool is_inserted() const { return has(stored_node::inserted); }
    [[nodiscard]] constexpr bool is_deleted() const { return has(stored_node::deleted); }
    /// Whether it is a match of a `skip(terminal)`.
    [[nodiscard]] constexpr bool is_skipped() const { return has(stored_node::passed_over); }
    /// Whether an error lies in it or below it.
    [[nodiscard]] constexpr bool has_error() const { return has(stored_node::faulty); }

    [[nodiscard]] constexpr range children() const;
    /// The children in a field; the first of them.
    [[nodiscard]] constexpr range fields(std::string_view field_name) const;
    [[nodiscard]] constexpr std::optional<tree_node> field(std::string_view field_name) const;
    /// The name of the field that it is in, or an empty text.
    [[nodiscard]] constexpr std::string_view field_name() const {
        return words_->names[words_->no_field + stored().field()];
    }

    [[nodiscard]] constexpr std::optional<tree_node> parent() const { return other(stored().parent); }
    [[nodiscard]] constexpr std::optional<tree_node> next_sibling() const { return other(next_index()); }
    [[nodiscard]] constexpr std::optional<tree_node> previous_sibling() const {
        const bool is_first = stored().parent == 0 || nodes_[stored().parent].first == stored().first;
        return other(is_first ? 0 : stored().first - 1);
    }

    friend constexpr bool operator==(const tree_node&, const tree_node&) = default;

private:
    friend class concrete_tree;

    constexpr tree_node(const stored_node* nodes, const char* text, const detail::tree_vocabulary* words,
                        detail::node_index index)
        : nodes_{nodes}, text_{text}, words_{words}, index_{index} {}

    [[nodiscard]] constexpr const stored_node& stored() const { return nodes_[index_]; }
    [[nodiscard]] constexpr bool has(stored_node::flag wanted) const {
        return (stored().marks & wanted) != 0;
    }
    [[nodiscard]] constexpr detail::node_index next_index() const {
        return stored().next > index_ ? stored().next : 0;
    }

    [[nodiscard]] constexpr std::optional<tree_node> other(detail::node_index index) const {
        if (index == 0) return std::nullopt;
        return tree_node{nodes_, text_, words_, index};
    }

    const stored_node* nodes_;
    const char* text_;
    const detail::tree_vocabulary* words_;
    detail::node_index index_;
};

/// Goes through the children of a node, or those in one field.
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
        current_.index_ = current_.next_index();
        pass_other_fields();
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

    constexpr void pass_other_fields() {
        while (field_ != 0 && current_.index_ != 0 && current_.stored().field() != field_)
            current_.index_ = current_.next_index();
    }

    tree_node current_{nullptr, nullptr, nullptr, 0};
    /// 0 for all children.
    std::size_t field_ = 0;
};

/// The children of a node, or those in one field.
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
    if (stored().first != index_) all.first_.current_ = {nodes_, text_, words_, nodes_[index_ - 1].next};
    return all;
}

constexpr tree_node::range tree_node::fields(std::string_view field_name) const {
    range some = children();
    some.first_.field_ = words_->names.find(field_name, words_->no_field + 1) - words_->no_field;
    some.first_.pass_other_fields();
    return some;
}

constexpr std::optional<tree_node> tree_node::field(std::string_view field_name) const {
    return other(fields(field_name).first_.current_.index_);
}

/// The result of `parse_tree`. It refers to the text, or keeps it if that was a temporary string.
class concrete_tree {
public:
    constexpr concrete_tree(std::vector<detail::stored_node> nodes, std::string_view text,
                            const detail::tree_vocabulary* words)
        : nodes_{std::move(nodes)}, text_{text}, words_{words} {}

    /// Takes over a tree, and lets it own `copy` as its text.
    constexpr concrete_tree(concrete_tree&& tree, std::vector<char> copy)
        : nodes_{std::move(tree.nodes_)}, copy_{std::move(copy)}, words_{tree.words_} {}

    [[nodiscard]] constexpr tree_node root() const { return node(size()); }

    /// The smallest node that covers this byte, or else the root.
    [[nodiscard]] constexpr tree_node at(std::size_t offset) const {
        // The answer is the first node that ends after the offset, or an ancestor of that node.
        std::size_t found = 1;
        for (std::size_t last = size(); found < last;) {
            const std::size_t middle = found + (last - found) / 2;
            if (nodes_[middle].end > offset) {
                last = middle;
            } else {
                found = middle + 1;
            }
        }
        return node(climb(found, offset));
    }

    /// The whole input. What lies between two tokens, or beside the root, was skipped or is hidden.
    [[nodiscard]] constexpr std::string_view text() const {
        return copy_.empty() ? text_ : std::string_view{copy_.data(), copy_.size()};
    }
    /// The number of nodes.
    [[nodiscard]] constexpr std::size_t size() const { return nodes_.size() - 1; }

private:
    /// The nearest of `low` and its ancestors that begins no later than `offset`, or else the root.
    [[nodiscard]] constexpr std::size_t climb(std::size_t low, std::size_t offset) const {
        while (nodes_[low].begin > offset && low != size()) {
            // Left recursion makes long chains of first children, which are passed in one step: `high` is the
            // top of the chain that `low` is in.
            const std::size_t before = nodes_[low].first - 1;
            std::size_t high = before == 0 ? size() : nodes_[before].next;
            if (nodes_[high].begin > offset) {
                low = high == size() ? high : nodes_[high].parent;
                continue;
            }
            // The answer is within the chain, as when a hidden token covers the offset. Search from both
            // ends.
            for (low = nodes_[low].parent; nodes_[low].begin > offset; low = nodes_[low].parent) {
                const std::size_t first_child = nodes_[high - 1].next;
                if (nodes_[first_child].begin > offset) return high;
                high = first_child;
            }
        }
        return low;
    }

    [[nodiscard]] constexpr tree_node node(std::size_t index) const {
        return {nodes_.data(), text().data(), words_, static_cast<detail::node_index>(index)};
    }

    std::vector<detail::stored_node> nodes_;
    std::string_view text_;
    std::vector<char> copy_;
    const detail::tree_vocabulary* words_;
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
