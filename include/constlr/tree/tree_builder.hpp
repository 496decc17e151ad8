// Building a `concrete_tree` from the bottom up, in constant time for each node.
#pragma once

#include <constlr/tree/concrete_tree.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr::detail {

template <class = void>
class tree_builder {
public:
    constexpr void begin(std::string_view text) {
        text_ = text;
        nodes_.reserve(text.size() / 4 + 16);
        add({0, 0}, 0, 0);
    }

    /// The index that the next node will have.
    [[nodiscard]] CONSTLR_INLINE constexpr std::uint32_t size() const { return size_; }

    CONSTLR_INLINE constexpr void add_token(std::size_t terminal, span where, bool is_inserted) {
        if (!deleted_.empty()) [[unlikely]]
            add_deleted();
        add(where, terminal, stored_node::token | (is_inserted ? stored_node::inserted : 0));
    }

    /// It joins the tree with the next token, so that it does not widen the nodes that end before it.
    constexpr void note_deleted(std::size_t terminal, span where) { deleted_.push_back({where, terminal}); }

    /// Adds the token `error`, which takes the place of the deleted tokens that it covers.
    constexpr void add_error(span where) {
        std::erase_if(deleted_, [&](const deleted_token& token) { return token.where.begin < where.end; });
        add(where, error_terminal, stored_node::token);
    }

    /// The nodes without a parent, from `first` on, become the children of a new one. If it `collapses` and
    /// would have one child, that takes its place.
    CONSTLR_INLINE constexpr void add_parent(std::size_t symbol, std::uint32_t first, bool collapses) {
        stored_node* const nodes = nodes_.data();
        const std::uint32_t last = size_ - 1;
        span where{nodes[last].end, nodes[last].end};
        if (first == size_) return add(where, symbol, 0);
        const std::uint32_t first_child = nodes[first - 1].link;
        if (collapses && first_child == last) return;
        std::uint32_t child = first_child;
        while (nodes[child].begin == nodes[child].end && child != last) [[unlikely]]
            child = nodes[child].link;
        where.begin = nodes[child].begin;
        nodes[first - 1].link = size_;
        nodes[last].link = first_child;
        nodes[last].flags |= stored_node::last_child;
        add(where, symbol, stored_node::has_children);
    }

    constexpr void drop_from(std::uint32_t first) {
        nodes_.resize(size_ = first);
        nodes_.back().link = first;
    }

    constexpr concrete_tree finish(std::size_t start, const name_list& names) {
        const bool has_root = nodes_[0].link == size_ - 1;
        if (has_root && !deleted_.empty() && (nodes_.back().flags & stored_node::token) == 0) {
            // The root is opened again, to take in what was deleted after its last token.
            start = nodes_.back().symbol;
            nodes_[0].link = nodes_[size_ - 2].link;
            drop_from(size_ - 1);
            nodes_.back().flags &= static_cast<std::uint16_t>(~stored_node::last_child);
        }
        if (!has_root || !deleted_.empty()) {
            add_deleted();
            add_parent(start, 1, false);
        }
        return {std::move(nodes_), text_, &names};
    }

private:
    struct deleted_token {
        span where;
        std::size_t terminal;
    };

    CONSTLR_INLINE constexpr void add(span where, std::size_t symbol, int flags) {
        nodes_.push_back({static_cast<std::uint32_t>(where.begin), static_cast<std::uint32_t>(where.end),
                          ++size_, static_cast<std::uint16_t>(symbol), static_cast<std::uint16_t>(flags)});
    }

    CONSTLR_COLD constexpr void add_deleted() {
        for (const deleted_token& token : deleted_)
            add(token.where, token.terminal, stored_node::token | stored_node::deleted);
        deleted_.clear();
    }

    std::string_view text_;
    std::vector<stored_node> nodes_;
    std::uint32_t size_ = 0;
    std::vector<deleted_token> deleted_;
};

} // namespace constlr::detail
