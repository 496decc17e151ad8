// The terminals that close what is open on a stack, innermost first, and so end the input. This is the
// continuation of Röhrich, "Methods for the automatic construction of error correcting parsers" (1980).
#pragma once

#include <constlr/repair/repairable_parse.hpp>
#include <constlr/repair/shared_stacks.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace constlr::detail {

/// The cheapest string of terminals that each symbol derives. A terminal costs 1 and its penalty.
template <class = void>
class cheapest_strings {
public:
    static constexpr std::int64_t impossible = std::int64_t{1} << 40U;

    /// By item: the cost of the symbols after its dot. By nonterminal: the first item of its cheapest rule.
    std::vector<std::int64_t> cost_of_rest;
    std::vector<std::uint32_t> cheapest_rule;

    constexpr explicit cheapest_strings(const repair_tables& grammar)
        : cost_of_rest(grammar.items.item_count, 0), cheapest_rule(grammar.items.symbol_count, 0) {
        const item_tables& items = grammar.items;
        std::vector<std::int64_t> cost(items.symbol_count, impossible);
        for (std::size_t terminal = 0; terminal < grammar.tables.terminal_count; ++terminal)
            if (const int penalty = grammar.insertion_penalties[terminal]; penalty != never_inserted)
                cost[terminal] = 1 + penalty;
        // A rule with the end of input closes nothing in the middle of a text.
        cost[end_of_input] = avoidance_penalty;
        // Rules mostly use those that are written after them, so a few passes from the last to the first
        // suffice.
        for (bool has_changed = true; has_changed;) {
            has_changed = false;
            std::size_t left = 0;
            for (std::size_t item = items.item_count; item-- > 0;) {
                if (items.after_dot[item] >= items.symbol_count) {
                    left = items.after_dot[item] - items.symbol_count;
                } else {
                    const std::int64_t sum = cost_of_rest[item + 1] + cost[items.after_dot[item]];
                    cost_of_rest[item] = sum < impossible ? sum : impossible;
                }
                const bool starts_rule = item == 0 || items.after_dot[item - 1] >= items.symbol_count;
                if (!starts_rule || cost_of_rest[item] >= cost[left]) continue;
                cost[left] = cost_of_rest[item];
                cheapest_rule[left] = static_cast<std::uint32_t>(item);
                has_changed = true;
            }
        }
    }
};

/// Gives the closing terminals of a stack, one by one. They follow from the LR(0) items alone, so a parser
/// whose conflicts were resolved may reject one.
template <class = void>
class completion {
public:
    constexpr completion(const repair_tables& grammar, const cheapest_strings<>& strings,
                         shared_stacks<>& stacks, trial parser)
        : tables_{&grammar.tables}, items_{&grammar.items}, strings_{&strings}, stack_{&stacks, parser.stack},
          move_{parser.move} {}

    /// The next terminal, or `end_of_input` if there is none.
    constexpr std::size_t next() {
        while (!has_terminal_in_rule())
            if (move_ == finished || !close_innermost()) return end_of_input;
        return items_->after_dot[pending_.back()++];
    }

    /// Whether the rule that is being completed needs more terminals.
    constexpr bool has_terminal_in_rule() {
        for (; !pending_.empty(); ++stack_.all->steps) {
            const std::size_t symbol = items_->after_dot[pending_.back()];
            if (symbol < tables_->terminal_count) return true;
            if (symbol >= items_->symbol_count) {
                pending_.pop_back();
            } else {
                ++pending_.back();
                pending_.push_back(strings_->cheapest_rule[symbol]);
            }
        }
        return false;
    }

private:
    static constexpr std::size_t finished = 0;
    static constexpr std::uint32_t no_item = ~std::uint32_t{0};

    /// A node of the search in `close_innermost`: a sequence of rules to finish. All but the last begin at
    /// the top entry of the stack, and the last may begin lower.
    struct way {
        std::int64_t cost;
        /// Of the last rule: its item, or `no_item` if the table reduces it without a lookahead; the number
        /// of entries that it pops; its left side.
        std::uint32_t item;
        std::size_t pops;
        std::size_t left;
        /// The index of the way that this one continues.
        std::size_t previous;
        bool is_expanded;

        [[nodiscard]] constexpr bool leaves_entry() const { return pops > 0 || left == 0; }
    };

    /// Finds the cheapest way to pop the top entry, by Dijkstra's algorithm, and adds its items to
    /// `pending_`.
    CONSTLR_COLD constexpr bool close_innermost() {
        ways_.assign(1, {0, no_item, 0, ~std::size_t{0}, 0, true});
        expand(0, move_);
        for (;;) {
            std::size_t best = 0;
            for (std::size_t index = 1; index < ways_.size(); ++index)
                if (!ways_[index].is_expanded && (best == 0 || ways_[index].cost < ways_[best].cost))
                    best = index;
            stack_.all->steps += 1 + ways_.size() / 4;
            if (best == 0) return false;
            ways_[best].is_expanded = true;
            if (ways_[best].leaves_entry()) return take(best), true;
            expand(best, tables_->go_to(stack_.top(), ways_[best].left));
        }
    }

    constexpr void take(std::size_t last) {
        for (std::size_t index = last; index != 0; index = ways_[index].previous)
            if (ways_[index].item != no_item) pending_.push_back(ways_[index].item);
        stack_.pop(ways_[last].pops);
        move_ = ways_[last].left == 0 ? finished : tables_->go_to(stack_.top(), ways_[last].left);
    }

    constexpr void expand(std::size_t from, std::size_t move) {
        const std::int64_t cost = ways_[from].cost;
        if (move < tables_->first_state)
            return add({cost, no_item, tables_->length_of(move) - 1, tables_->left_of(move), from, false});
        const std::uint32_t state = items_->origin[move - tables_->first_state];
        for (std::uint32_t slot = items_->kernel_start[state]; slot < items_->kernel_start[state + 1];
             ++slot) {
            const std::uint32_t item = items_->kernels[slot];
            if (strings_->cost_of_rest[item] == cheapest_strings<>::impossible) continue;
            std::size_t first = item;
            while (first > 0 && items_->after_dot[first - 1] < items_->symbol_count) --first;
            std::size_t last = item;
            while (items_->after_dot[last] < items_->symbol_count) ++last;
            add({cost + strings_->cost_of_rest[item], item, item == first ? 0 : item - first - 1,
                 items_->after_dot[last] - items_->symbol_count - tables_->terminal_count, from, false});
        }
    }

    constexpr void add(const way& found) {
        stack_.all->steps += 1 + ways_.size() / 4;
        for (way& known : ways_) {
            if (known.left != found.left || known.pops != found.pops) continue;
            if (found.cost < known.cost) known = found;
            return;
        }
        ways_.push_back(found);
    }

    const plain_tables* tables_;
    const item_tables* items_;
    const cheapest_strings<>* strings_;
    /// The parser as it will be once the pending items are finished.
    shared_stacks<>::cursor stack_;
    std::size_t move_;
    /// The items whose symbols after the dot are still to be given. The next one is at the back.
    std::vector<std::uint32_t> pending_;
    std::vector<way> ways_;
};

} // namespace constlr::detail
