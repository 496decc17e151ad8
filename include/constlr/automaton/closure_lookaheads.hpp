// The LR(1) closure: the lookaheads of the items that a closure adds, given those of the kernel.
#pragma once

#include <constlr/grammar/first_sets.hpp>

namespace constlr::detail {

/// All the items `B: . γ` of one state have the same lookaheads, so they are kept by nonterminal.
///
/// Call `clear`, then `add_item` for each kernel item, then `close`. The sets are those of a pool
/// that started as a copy of `first_sets::sets`.
template <storage Storage>
class closure_lookaheads {
public:
    /// The nonterminals whose rules the closure adds, in order of discovery.
    array<Storage, symbol_id> members{};
    int member_count = 0;
    /// For each symbol, the lookaheads of its rules; the empty set if it is no member.
    array<Storage, set_id> of_member{};

    constexpr void clear() {
        while (member_count > 0) {
            of_member[members[--member_count]] = empty_set;
            is_member_[members[member_count]] = false;
        }
        while (pending_count_ > 0) is_pending_[pending_[--pending_count_]] = false;
    }

    /// The item `A: α . B β` gives `B` FIRST(β), and its own lookaheads if β is nullable.
    constexpr void add_item(const grammar<Storage>& input, const first_sets<Storage>& first,
                            set_pool<Storage>& sets, item_id item, set_id lookaheads) {
        if (input.after_dot[item] < input.terminal_count) return;
        const set_id rest = first.of_rest[item + 1];
        add(sets, input.after_dot[item], first.rest_nullable[item + 1] ? sets.unite(rest, lookaheads) : rest);
    }

    /// Gives a nonterminal more lookaheads, and makes it a member.
    constexpr void add(set_pool<Storage>& sets, symbol_id nonterminal, set_id lookaheads) {
        const set_id before = of_member[nonterminal];
        if (!is_member_[nonterminal]) {
            is_member_[nonterminal] = true;
            members[member_count++] = nonterminal;
            of_member[nonterminal] = lookaheads;
        } else if ((of_member[nonterminal] = sets.unite(before, lookaheads)) == before) {
            return;
        }
        if (is_pending_[nonterminal]) return;
        is_pending_[nonterminal] = true;
        pending_[pending_count_++] = nonterminal;
    }

    [[nodiscard]] constexpr bool closed() const { return pending_count_ == 0; }

    /// Passes some lookaheads on to left corners, and returns the effort. A job calls this until `closed`.
    constexpr int advance(const first_sets<Storage>& first, set_pool<Storage>& sets) {
        int effort = 0;
        while (pending_count_ > 0 && effort < 256) {
            const symbol_id left = pending_[--pending_count_];
            is_pending_[left] = false;
            const index_range corners = first.corners_of[left];
            for (int index = corners.first; index < corners.last; ++index) {
                const left_corner corner = first.corners[index];
                add(sets, corner.symbol,
                    corner.passes ? sets.unite(corner.followers, of_member[left]) : corner.followers);
            }
            effort += 1 + 4 * (corners.last - corners.first);
        }
        return effort + sets.take_effort();
    }

    constexpr void close(const first_sets<Storage>& first, set_pool<Storage>& sets) {
        while (pending_count_ > 0) advance(first, sets);
    }

private:
    array<Storage, bool> is_member_{};
    array<Storage, bool> is_pending_{};
    array<Storage, symbol_id> pending_{};
    int pending_count_ = 0;
};

} // namespace constlr::detail
