// Rules `A: terminal` of a nonterminal that has many, such as SQL's unreserved keywords. They make
// up most closure items of a large grammar, so the LR(0) construction handles them as sets.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/staging/set_pool.hpp>

namespace constlr::detail {

/// The useful rules of each nonterminal, split into keyword rules and ordinary ones.
template <storage Storage>
struct keyword_rules {
    /// For each nonterminal, the terminals of its keyword rules.
    array<Storage, set_id> keywords_of{};
    /// For each nonterminal, where the first items of its other rules are in `ordinary`.
    array<Storage, index_range> ordinary_of{};
    array<Storage, item_id> ordinary{};

    /// Splits the rules of one nonterminal, and returns the effort.
    constexpr int classify(const grammar<Storage>& input, symbol_id left, set_pool<Storage>& sets) {
        const index_range alternatives = input.rules_of[left];
        int candidates = 0;
        for (int index = alternatives.first; index < alternatives.last; ++index) {
            const numbered_rule& rule = input.rules[input.alternatives[index]];
            if (rule.length == 1 && input.after_dot[rule.item] < input.terminal_count) ++candidates;
        }
        const bool many = candidates >= fewest && item_count_ < most_items;
        items_of_[left] = item_count_;
        if (many) item_count_ += input.terminal_count;

        const int first = ordinary_count_;
        for (int index = alternatives.first; index < alternatives.last; ++index) {
            const numbered_rule& rule = input.rules[input.alternatives[index]];
            const symbol_id symbol = input.after_dot[rule.item];
            // A rule that is written twice is ordinary the second time.
            if (many && rule.length == 1 && symbol < input.terminal_count &&
                item(left, symbol) == start_item) {
                items_[items_of_[left] + symbol] = rule.item;
                sets.add(symbol);
            } else {
                ordinary[ordinary_count_++] = rule.item;
            }
        }
        keywords_of[left] = many ? sets.take_draft() : empty_set;
        ordinary_of[left] = {first, ordinary_count_};
        return 2 * (alternatives.last - alternatives.first + 1);
    }

    /// The item `left: . keyword`.
    [[nodiscard]] constexpr item_id item(symbol_id left, int keyword) const {
        return items_[items_of_[left] + keyword];
    }

private:
    // Fewer rules are quicker to handle one by one.
    static constexpr int fewest = 16;
    static constexpr int most_items = 1 << 16;

    array<Storage, int> items_of_{};
    array<Storage, item_id> items_{};
    int item_count_ = 0;
    int ordinary_count_ = 0;
};

} // namespace constlr::detail
