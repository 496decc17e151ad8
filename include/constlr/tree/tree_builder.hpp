// Builds a `concrete_tree` from the bottom up, in constant time for each node.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/lexer/skip_listener.hpp>
#include <constlr/tree/concrete_tree.hpp>
#include <constlr/tree/field_ranges.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr::detail {

/// The state of a tree when a symbol began: the index of the next node, and the number of errors so far. The
/// symbol's nodes are those from that index on.
struct tree_mark {
    node_index node;
    std::uint32_t errors;
};

/// Skipped and deleted leaves are called extras. They are held back until the next token is shifted, and are
/// then added just before that token's mark. Thus each ends up under the smallest node that covers it.
///
/// Until an extra has a parent, its member `parent` holds the index of the first of the consecutive extras
/// that it belongs to. That lets `last_proper_node` pass over them in one step.
template <class = void>
class tree_builder final : public skip_listener {
public:
    constexpr void begin(std::string_view text, const int* field_of_leaf) {
        text_ = text;
        fields_.field_of_leaf = field_of_leaf;
        // Source code has about one node for three bytes. Spare room costs less than growing the array, but a
        // huge text that is mostly comments must not ask for gigabytes.
        storage_.reserve((text.size() < longest_reserved ? text.size() : longest_reserved) / 2 + 32);
        add({0, 0}, 0, 0, 0);
    }

    [[nodiscard]] CONSTLR_INLINE constexpr tree_mark mark() const { return mark_; }

    /// Adds a token, unless it `is_hidden`, and returns its mark.
    CONSTLR_INLINE constexpr tree_mark add_token(std::size_t terminal, span where, bool is_inserted,
                                                 bool is_hidden) {
        unsigned flags = stored_node::token;
        if (is_anything_waiting_) [[unlikely]]
            flags |= add_waiting(where.begin);
        if (is_inserted) flags |= stored_node::inserted | stored_node::faulty;
        const tree_mark before = mark_;
        if (flags != stored_node::token) [[unlikely]]
            ++mark_.errors;
        if (!is_hidden) add(where, terminal, flags, before.node);
        return before;
    }

    constexpr void note_skipped(std::size_t terminal, span where) override {
        wait({where, terminal, stored_node::passed_over});
    }
    constexpr void note_deleted(std::size_t terminal, span where) {
        wait({where, terminal, stored_node::deleted | stored_node::faulty});
    }
    /// Makes the next token count as an error.
    constexpr void note_error() { is_error_waiting_ = is_anything_waiting_ = true; }

    /// Drops the skipped leaves from an offset on that are still held back, because a repair deletes that
    /// text.
    constexpr void forget_skips(std::size_t offset) {
        while (waiting_.size() > first_waiting_ && waiting_.back().where.begin >= offset &&
               waiting_.back().flags == stored_node::passed_over)
            waiting_.pop_back();
    }

    /// Adds the token `error`. It replaces the nodes from the mark `first` on, and the extras that it covers.
    CONSTLR_COLD constexpr tree_mark add_error(tree_mark first, span where, bool is_hidden) {
        std::vector<extra> before;
        for (node_index index = first.node; index < mark_.node && nodes_[index].end <= where.begin; ++index)
            if (const stored_node& node = nodes_[index]; node.is_extra())
                before.push_back({{node.begin, node.end}, node.shape, node.marks});
        mark_ = first;
        for (const extra& leaf : before) add_extra(leaf);
        note_error();
        const tree_mark made = add_token(error_terminal, where, false, is_hidden);
        while (first_waiting_ < waiting_.size() && waiting_[first_waiting_].where.begin < where.end)
            ++first_waiting_;
        return made;
    }

    /// Records that the nodes from `first` up to `end` stand at a position that may have a field.
    CONSTLR_INLINE constexpr void add_field(const field_position& what, node_index first, node_index end) {
        if (const node_index last = last_proper_node(end); last >= first)
            fields_.add(what, first, nodes_[last]);
    }

    [[nodiscard]] CONSTLR_INLINE constexpr bool has_noted_fields(tree_mark from) const {
        return fields_.has_any_from(from.node);
    }

    /// A shortcut for `add_field`, which sets the field directly. No `add_field` may have covered these
    /// nodes, and their parent must be the next node that is added.
    CONSTLR_INLINE constexpr void set_field(unsigned field, node_index first, node_index end) {
        for (node_index child = end - 1; child >= first; child = nodes_[child].first - 1)
            if (!nodes_[child].is_extra())
                nodes_[child].marks |= static_cast<std::uint16_t>(field << stored_node::flag_bits);
    }

    /// If there is only one node from a mark on, apart from extras, lets that stand for the symbol and
    /// returns true.
    CONSTLR_INLINE constexpr bool collapse(tree_mark from) {
        const node_index last = last_proper_node(mark_.node);
        if (last < from.node || last_proper_node(nodes_[last].first) >= from.node) return false;
        nodes_[last].next = 0;
        return true;
    }

    /// The nodes without a parent, from a mark on, become the children of a new one. The mark moves past the
    /// extras that lie before `where`.
    template <bool HasFields>
    CONSTLR_INLINE constexpr void add_parent(std::size_t shape, tree_mark& from, span where) {
        if (HasFields && fields_.has_any_from(from.node)) fields_.assign(nodes_, from.node, mark_.node - 1);
        if (from.node != mark_.node) {
            if (nodes_[from.node].begin < where.begin) [[unlikely]]
                where.begin = leave_out_leading_extras(from, where.begin);
            adopt(from.node);
        }
        add(where, shape, from.errors != mark_.errors ? unsigned{stored_node::faulty} : 0, from.node);
    }

    /// Puts all nodes without a parent under one root. That is the start symbol's node if there is one, and
    /// else a new node that covers `where`.
    constexpr concrete_tree finish(std::size_t shape, span where, bool is_whole,
                                   const tree_vocabulary& words) {
        const stored_node top = last_node();
        const bool is_one_node =
            is_whole && mark_.node > 1 && !top.is_extra() && last_proper_node(top.first) == 0;
        if (add_waiting(text_.size()) != 0) ++mark_.errors;
        if (is_one_node && top.first == 1 && last_node().first == 1) {
            if (mark_.errors != 0) last_node().marks |= stored_node::faulty;
            last_node().next = 0;
            return take_tree(words);
        }
        if (is_one_node && (top.marks & stored_node::token) == 0) {
            shape = top.shape;
            remove_root();
        } else if (fields_.has_any_from(1)) {
            fields_.assign(nodes_, 1, mark_.node - 1);
        }
        node_index first = 0;
        for (node_index child = mark_.node - 1; child > 0; child = nodes_[child].first - 1)
            if (nodes_[child].begin != nodes_[child].end) first = child;
        if (first != 0 && (nodes_[first].begin < where.begin || where.begin == where.end))
            where.begin = nodes_[first].begin;
        if (last_node().end > where.end) where.end = last_node().end;
        if (mark_.node > 1) adopt(1);
        add(where, shape, mark_.errors != 0 ? unsigned{stored_node::faulty} : 0, 1);
        return take_tree(words);
    }

private:
    static constexpr std::size_t longest_reserved = std::size_t{1} << 26U;

    struct extra {
        span where;
        std::size_t terminal;
        unsigned flags;
    };

    CONSTLR_INLINE constexpr void add(span where, std::size_t shape, unsigned flags, node_index first) {
        if (mark_.node == room_) [[unlikely]]
            make_room();
        nodes_[mark_.node++] = {where, first, shape, flags};
    }

    /// The vector grows a few hundred nodes at a time, which is quicker than `push_back` for each.
    CONSTLR_NOINLINE constexpr void make_room() {
        const std::size_t spare = storage_.capacity() - room_;
        storage_.resize(room_ += spare > 0 && spare < 256 ? static_cast<node_index>(spare) : 256);
        nodes_ = storage_.data();
    }

    [[nodiscard]] constexpr stored_node& last_node() const { return nodes_[mark_.node - 1]; }

    constexpr concrete_tree take_tree(const tree_vocabulary& words) {
        storage_.resize(mark_.node);
        return {std::move(storage_), text_, &words};
    }

    /// Links the nodes without a parent, from `first` on, to each other and to the next node.
    CONSTLR_INLINE constexpr void adopt(node_index first) {
        stored_node* const nodes = nodes_;
        const node_index parent = mark_.node;
        node_index next = 0;
        node_index child = parent - 1;
        do {
            nodes[child].parent = parent;
            nodes[child].next = next;
            next = child;
            child = nodes[child].first - 1;
        } while (child >= first);
        nodes[parent - 1].next = next;
    }

    /// The last node before `end` that has no parent and is no extra, or 0.
    [[nodiscard]] CONSTLR_INLINE constexpr node_index last_proper_node(node_index end) const {
        return nodes_[end - 1].is_extra() ? nodes_[end - 1].parent - 1 : end - 1;
    }

    /// Holds an extra back, in order of position. It may belong before others: a deleted `dedent` stands
    /// before the comments that were read ahead of it.
    constexpr void wait(const extra& leaf) {
        auto place = waiting_.end();
        while (place - waiting_.begin() > static_cast<std::ptrdiff_t>(first_waiting_) &&
               place[-1].where.end > leaf.where.end)
            --place;
        waiting_.insert(place, leaf);
        is_anything_waiting_ = true;
    }

    constexpr void add_extra(const extra& leaf) {
        const node_index first_of_row = last_proper_node(mark_.node) + 1;
        if ((leaf.flags & stored_node::faulty) != 0) ++mark_.errors;
        add(leaf.where, leaf.terminal, leaf.flags | stored_node::token, mark_.node);
        last_node().parent = first_of_row;
    }

    /// Adds the extras before an offset. Returns the flags for the token there.
    CONSTLR_NOINLINE constexpr unsigned add_waiting(std::size_t offset) {
        while (first_waiting_ < waiting_.size() && waiting_[first_waiting_].where.end <= offset)
            add_extra(waiting_[first_waiting_++]);
        is_anything_waiting_ = first_waiting_ < waiting_.size();
        if (!is_anything_waiting_) waiting_.resize(first_waiting_ = 0);
        return std::exchange(is_error_waiting_, false) ? unsigned{stored_node::faulty} : 0;
    }

    /// Keeps extras out of the start of a new node. The nodes of empty rules are made before the extras that
    /// precede the next token. If both would begin the new node, the extras are moved in front and stay
    /// outside it. Returns where the node begins. That is before `begin` if an empty token, such as an
    /// inserted one, stands before an extra.
    CONSTLR_NOINLINE constexpr std::size_t leave_out_leading_extras(tree_mark& from, std::size_t begin) {
        const auto is_before = [&](node_index index) {
            return index < mark_.node && nodes_[index].end <= begin;
        };
        node_index first_extra = from.node;
        while (is_before(first_extra) && (nodes_[first_extra].marks & stored_node::token) == 0) ++first_extra;
        node_index rest = first_extra;
        while (is_before(rest) && nodes_[rest].is_extra()) ++rest;
        if (const node_index count = rest - first_extra; count > 0) {
            const std::vector<stored_node> empty(nodes_ + from.node, nodes_ + first_extra);
            for (node_index index = first_extra; index < rest; ++index, ++from.node) {
                stored_node& leaf = nodes_[from.node] = nodes_[index];
                leaf.first = from.node;
                leaf.parent = last_proper_node(from.node) + 1;
                if ((leaf.marks & stored_node::faulty) != 0) ++from.errors;
            }
            const std::uint32_t offset = nodes_[from.node - 1].end;
            for (node_index index = from.node; stored_node node : empty) {
                node.begin = node.end = offset;
                node.first += count;
                node.next += count;
                node.parent += count;
                nodes_[index++] = node;
            }
        }
        for (node_index index = rest; is_before(index); ++index)
            if (nodes_[index].begin != nodes_[index].end) return nodes_[rest].begin;
        return begin;
    }

    /// Takes the start symbol's node out, so that a new one can also take in the extras around it.
    constexpr void remove_root() {
        const node_index root = last_proper_node(mark_.node);
        --mark_.node;
        for (node_index index = root; index < mark_.node; ++index)
            (nodes_[index] = nodes_[index + 1]).first = index;
    }

    std::string_view text_;
    std::vector<stored_node> storage_;
    stored_node* nodes_ = nullptr;
    node_index room_ = 0;
    tree_mark mark_{};
    bool is_anything_waiting_ = false;
    bool is_error_waiting_ = false;
    std::vector<extra> waiting_;
    std::size_t first_waiting_ = 0;
    field_ranges<> fields_;
};

} // namespace constlr::detail
