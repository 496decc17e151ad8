// Which nonterminals derive the empty string, and which derive any string of terminals at all.
#pragma once

#include <constlr/grammar/source.hpp>

namespace constlr::detail {

/// Marks the left side of every rule whose right side is all marked, until nothing changes.
///
/// A rule waits at its first unmarked symbol and goes on from there once that is marked, so every
/// symbol of every rule is read once.
template <storage Storage>
struct derivation_search {
    array<Storage, bool> marked_symbols{};
    array<Storage, bool> marked_rules{};

    /// With terminals marked the search finds the productive symbols, without them the nullable ones.
    constexpr void start(const grammar_source<Storage>& source, bool mark_terminals) {
        for (int symbol = 0; symbol < source.symbol_count; ++symbol)
            marked_symbols[symbol] = mark_terminals && source.symbols[symbol].is_terminal;
        unread_ = source.rule_count;
    }

    [[nodiscard]] constexpr bool complete() const { return unread_ == 0 && ready_count_ == 0; }

    /// Searches a little more, and returns the effort.
    constexpr int advance(const grammar_source<Storage>& source) {
        int effort = 0;
        for (; effort < 256 && (unread_ > 0 || ready_count_ > 0); ++effort) {
            const int rule = ready_count_ > 0 ? ready_[--ready_count_] : source.rule_count - unread_--;
            const declared_rule& declared = source.rules[rule];
            int position = largest(positions_[rule], declared.right.first);
            for (; position < declared.right.last && marked_symbols[source.right_sides[position]]; ++effort)
                ++position;
            positions_[rule] = position;
            marked_rules[rule] = position == declared.right.last;
            if (position < declared.right.last) {
                next_waiting_[rule] = waiting_[source.right_sides[position]];
                waiting_[source.right_sides[position]] = rule + 1;
            } else if (!marked_symbols[declared.left]) {
                marked_symbols[declared.left] = true;
                for (int entry = waiting_[declared.left]; entry != 0; entry = next_waiting_[entry - 1])
                    ready_[ready_count_++] = entry - 1;
            }
        }
        return 2 * effort;
    }

private:
    array<Storage, int> positions_{};
    array<Storage, int> waiting_{};
    array<Storage, int> next_waiting_{};
    array<Storage, int> ready_{};
    int ready_count_ = 0;
    int unread_ = 0;
};

} // namespace constlr::detail
