// The LR(0) automaton: the canonical collection of item sets, by closure and goto (Knuth 1965;
// Aho, Lam, Sethi and Ullman, section 4.6).
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/automaton/closure.hpp>
#include <constlr/automaton/keyword_rules.hpp>

namespace constlr::detail {

/// The job that makes the LR(0) automaton.
///
/// goto(state, X) takes items from the kernel and from the closure. Where the kernel has none, the
/// target depends on the closure alone and is found once for all states that share it. Where the
/// kernel has some, the closure's part is kept as a fragment, to be merged with them.
template <storage Storage>
class lr0_job {
public:
    automaton<Storage> result;
    bool done = false;

    constexpr lr0_job(const grammar<Storage>& input, const first_sets<Storage>& first)
        : grammar_{&input}, first_{&first}, classified_{input.terminal_count} {
        sets_.set_bound(input.terminal_count);
        for (int symbol = 0; symbol < input.symbol_count; ++symbol) buckets_[symbol] = 0;
        closure_keys_.intern();
        result.closure_count = 1;
        result.kernels.values[result.kernels.size++] = start_item;
        state_of_draft(no_symbol);
    }

    constexpr int step() {
        if (classified_ < grammar_->symbol_count)
            return rules_.classify(*grammar_, symbol_id{classified_++}, sets_);
        effort_ = 6;
        expand(*grammar_, state_id{expanded_++});
        done = expanded_ == result.kernels.count;
        return effort_ + sets_.take_effort();
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(result.extent(), largest(fragment_item_count_, sets_.words.size));
    }

private:
    struct fragment {
        symbol_id symbol;
        index_range items;
    };

    /// What a closure keeps for the states that share it.
    struct closure_parts {
        index_range fragments;
        index_range empty_rules;
    };

    constexpr state_id state_of_draft(symbol_id symbol) {
        const int known = result.kernels.count;
        effort_ += 3 + result.kernels.size - result.kernels.begin[known];
        const state_id state{result.kernels.intern()};
        if (state == known) result.states[state] = {symbol, 0, {}, {}};
        return state;
    }

    /// Most kernels are one item, and need no hashing.
    constexpr state_id state_of_item(int item, symbol_id symbol) {
        if (state_of_item_[item] == initial_state) {
            result.kernels.values[result.kernels.size++] = item_id{item};
            state_of_item_[item] = state_of_draft(symbol);
        }
        return state_of_item_[item];
    }

    /// Moves the dot of an item over `symbol`, and puts it at the front of that symbol's bucket.
    constexpr void advance(int item, symbol_id symbol) {
        if (buckets_[symbol] == 0) moved_over_[moved_count_++] = symbol;
        next_in_bucket_[item + 1] = buckets_[symbol];
        buckets_[symbol] = item + 1;
    }

    /// The state whose kernel is a bucket, which this empties, merged with some fragment items.
    constexpr state_id go_to(symbol_id symbol, int first, int last) {
        int item = buckets_[symbol];
        buckets_[symbol] = 0;
        if (first == last && next_in_bucket_[item] == 0) return state_of_item(item, symbol);
        auto& kernels = result.kernels;
        int size = kernels.size;
        for (; item != 0; item = next_in_bucket_[item]) {
            while (first < last && fragment_items_[first] < item)
                kernels.values[size++] = fragment_items_[first++];
            kernels.values[size++] = item_id{item};
        }
        while (first < last) kernels.values[size++] = fragment_items_[first++];
        kernels.size = size;
        return state_of_draft(symbol);
    }

    constexpr void expand(const grammar<Storage>& input, state_id state) {
        const int first_slot = result.kernels.begin[state];
        const int last_slot = result.kernels.begin[state + 1];
        const int first_reduction = result.reduction_count;
        const int closure = closure_of(input, first_slot, last_slot);

        // Going backwards leaves each bucket in order.
        for (int slot = last_slot - 1; slot >= first_slot; --slot) {
            const item_id item = result.kernels.values[slot];
            if (input.after_dot[item] != no_symbol) {
                advance(item, input.after_dot[item]);
            } else {
                result.reductions[result.reduction_count++] = {input.rule_of[item], slot - first_slot};
            }
        }
        const int first_target = result.target_count;
        if (closure != 0) {
            const closure_parts parts = parts_[closure];
            for (int index = parts.empty_rules.first; index < parts.empty_rules.last; ++index)
                result.reductions[result.reduction_count++] = {empty_rules_[index], -1};
            for (int index = parts.fragments.first; index < parts.fragments.last; ++index) {
                const fragment part = fragments_[index];
                result.targets[result.target_count++] = go_to(part.symbol, part.items.first, part.items.last);
            }
        }
        for (int index = moved_count_ - 1; index >= 0; --index) {
            const symbol_id symbol = moved_over_[index];
            if (buckets_[symbol] != 0) result.targets[result.target_count++] = go_to(symbol, 0, 0);
        }
        moved_count_ = 0;
        if (result.reduction_count - first_reduction > 1) sort_reductions(first_reduction);
        result.states[state] = {result.states[state].symbol,
                                closure,
                                {first_target, result.target_count},
                                {first_reduction, result.reduction_count}};
        effort_ += 2 * (last_slot - first_slot + result.target_count - first_target);
    }

    /// Shell's sort, by rule: a state can have thousands of reductions, in any order.
    constexpr void sort_reductions(int first) {
        int gap = 1;
        while (gap < (result.reduction_count - first) / 3) gap = 3 * gap + 1;
        for (; gap > 0; gap /= 3) {
            for (int next = first + gap; next < result.reduction_count; ++next, ++effort_) {
                const complete_item moved = result.reductions[next];
                int index = next;
                for (; index - gap >= first && result.reductions[index - gap].rule > moved.rule; ++effort_) {
                    result.reductions[index] = result.reductions[index - gap];
                    index -= gap;
                }
                result.reductions[index] = moved;
            }
        }
    }

    /// Two kernels share a closure if the same nonterminals follow their dots, and the same of the
    /// terminals that those can begin with.
    constexpr int closure_of(const grammar<Storage>& input, int first_slot, int last_slot) {
        const int first_key = closure_keys_.size;
        for (int slot = first_slot; slot < last_slot; ++slot) {
            const symbol_id symbol = input.after_dot[result.kernels.values[slot]];
            if (symbol < input.terminal_count || in_kernel_of_[symbol] == expanded_) continue;
            in_kernel_of_[symbol] = expanded_;
            closure_keys_.values[closure_keys_.size++] = symbol;
        }
        const int last_seed = closure_keys_.size;
        if (first_key == last_seed) return 0;

        for (int slot = first_slot; slot < last_slot; ++slot) {
            const symbol_id symbol = input.after_dot[result.kernels.values[slot]];
            if (symbol == no_symbol || in_kernel_of_[symbol] == expanded_) continue;
            int seed = first_key;
            while (seed < last_seed &&
                   !first_->sets.contains(first_->of_symbol[closure_keys_.values[seed]], symbol))
                ++seed;
            effort_ += 1 + seed - first_key;
            if (seed == last_seed) continue;
            in_kernel_of_[symbol] = expanded_;
            closure_keys_.values[closure_keys_.size++] = symbol;
        }
        const int closure = closure_keys_.intern();
        if (closure == result.closure_count) add_closure(input, result.closure_count++);
        return closure;
    }

    constexpr void add_closure(const grammar<Storage>& input, int closure) {
        const index_range key{closure_keys_.begin[closure], closure_keys_.begin[closure + 1]};
        for (int index = key.first; index < key.last; ++index)
            if (closure_keys_.values[index] >= input.terminal_count) search_.add(closure_keys_.values[index]);
        const int first_member = result.member_count;
        effort_ += search_.close(input, *first_, result.members, result.member_count);
        const index_range members{first_member, result.member_count};
        const int first_list = result.shared_list_count;
        const int first_empty_rule = empty_rule_count_;
        const int first_fragment = fragment_count_;

        // Going backwards leaves each bucket in order.
        bool has_keywords = false;
        for (int member = members.last - 1; member >= members.first; --member) {
            const index_range rules = rules_.ordinary_of[result.members[member]];
            has_keywords = has_keywords || rules_.keywords_of[result.members[member]] != empty_set;
            for (int index = rules.last - 1; index >= rules.first; --index) {
                const item_id item = rules_.ordinary[index];
                if (input.after_dot[item] != no_symbol) {
                    advance(item, input.after_dot[item]);
                } else {
                    empty_rules_[empty_rule_count_++] = input.rule_of[item];
                }
            }
            effort_ += 1 + 2 * (rules.last - rules.first);
        }
        if (has_keywords) add_keywords(input, key, members);

        const int first_target = result.target_count;
        int target = first_target;
        for (int index = moved_count_ - 1; index >= 0; --index) {
            const symbol_id symbol = moved_over_[index];
            if (in_kernel_of_[symbol] == expanded_) {
                keep_fragment(symbol);
            } else {
                result.targets[target++] = go_to(symbol, 0, 0);
            }
        }
        moved_count_ = 0;
        result.target_count = target;
        result.shared_lists[result.shared_list_count++] = result.list_count;
        result.lists[result.list_count++] = {{first_target, result.target_count}, no_symbol};
        result.closures[closure] = {members, {first_list, result.shared_list_count}};
        parts_[closure] = {{first_fragment, fragment_count_}, {first_empty_rule, empty_rule_count_}};
    }

    constexpr void keep_fragment(symbol_id symbol) {
        const int first = fragment_item_count_;
        for (int item = buckets_[symbol]; item != 0; item = next_in_bucket_[item])
            fragment_items_[fragment_item_count_++] = item_id{item};
        buckets_[symbol] = 0;
        fragments_[fragment_count_++] = {symbol, {first, fragment_item_count_}};
    }

    /// A keyword that no other item of the state expects leads to the state `A: keyword .`. The
    /// others join the buckets as ordinary items.
    constexpr void add_keywords(const grammar<Storage>& input, index_range key, index_range members) {
        for (int index = 0; index < moved_count_; ++index)
            if (moved_over_[index] < input.terminal_count) sets_.add(moved_over_[index]);
        for (int index = key.first; index < key.last; ++index)
            if (closure_keys_.values[index] < input.terminal_count) sets_.add(closure_keys_.values[index]);
        set_id contested = sets_.take_draft();
        set_id seen = empty_set;
        for (int member = members.first; member < members.last; ++member) {
            const set_id keywords = rules_.keywords_of[result.members[member]];
            if (keywords == empty_set) continue;
            contested = sets_.unite(contested, sets_.intersect(seen, keywords));
            seen = sets_.unite(seen, keywords);
        }
        for (int member = members.first; member < members.last; ++member) {
            const symbol_id left = result.members[member];
            if (rules_.keywords_of[left] == empty_set) continue;
            const set_id shared = sets_.intersect(rules_.keywords_of[left], contested);
            for (int keyword = sets_.next(shared); keyword >= 0; keyword = sets_.next(shared, keyword + 1))
                advance_in_order(rules_.item(left, keyword), symbol_id{keyword});
            result.shared_lists[result.shared_list_count++] =
                keyword_list(left, sets_.subtract(rules_.keywords_of[left], shared));
        }
    }

    constexpr void advance_in_order(item_id item, symbol_id symbol) {
        effort_ += 4;
        int before = buckets_[symbol];
        if (before == 0 || before > item) return advance(item, symbol);
        while (next_in_bucket_[before] != 0 && next_in_bucket_[before] <= item)
            before = next_in_bucket_[before];
        next_in_bucket_[item + 1] = next_in_bucket_[before];
        next_in_bucket_[before] = item + 1;
    }

    constexpr int keyword_list(symbol_id left, set_id keywords) {
        keyword_keys_.values[keyword_keys_.size++] = left;
        keyword_keys_.values[keyword_keys_.size++] = keywords;
        const int known = keyword_keys_.count;
        if (const int key = keyword_keys_.intern(); key < known) return keyword_lists_[key];

        const int first_target = result.target_count;
        for (int keyword = sets_.next(keywords); keyword >= 0; keyword = sets_.next(keywords, keyword + 1))
            result.targets[result.target_count++] =
                state_of_item(rules_.item(left, keyword) + 1, symbol_id{keyword});
        effort_ += 2 * (result.target_count - first_target);
        result.lists[result.list_count] = {{first_target, result.target_count}, left};
        return keyword_lists_[known] = result.list_count++;
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    keyword_rules<Storage> rules_;
    closure_search<Storage> search_;
    set_pool<Storage> sets_;

    sequence_pool<Storage, symbol_id> closure_keys_;
    array<Storage, closure_parts> parts_{};
    array<Storage, fragment> fragments_{};
    array<Storage, item_id> fragment_items_{};
    array<Storage, rule_id> empty_rules_{};
    int fragment_count_ = 0;
    int fragment_item_count_ = 0;
    int empty_rule_count_ = 0;

    sequence_pool<Storage, int> keyword_keys_;
    array<Storage, int> keyword_lists_{};
    array<Storage, state_id> state_of_item_{};

    // For each symbol, a list of the items whose dot has just moved over it.
    array<Storage, int> buckets_{};
    array<Storage, int> next_in_bucket_{};
    array<Storage, symbol_id> moved_over_{};
    int moved_count_ = 0;
    // Equal to `expanded_` for the symbols in the key of the closure at hand.
    array<Storage, int> in_kernel_of_{};

    int classified_;
    int expanded_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
