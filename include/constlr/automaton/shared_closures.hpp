// An optimisation of the LR(0) construction. Many states have the same closure, so the transitions that
// depend on the closure alone are found once, and shared.
#pragma once

#include <constlr/automaton/goto.hpp>
#include <constlr/automaton/keyword_rules.hpp>
#include <constlr/grammar/first_sets.hpp>

namespace constlr::detail {

/// GOTO(I, X) takes items from the kernel of I and from its closure. Where the kernel has none, the
/// transition is shared. Where it has some, the closure's items are set aside, to be merged with them.
template <storage Storage>
class shared_closures {
public:
    int effort = 0;

    constexpr shared_closures(const grammar<Storage>& input, const first_sets<Storage>& first)
        : grammar_{&input}, first_{&first}, classified_{input.terminal_count} {
        sets_.set_bound(input.terminal_count);
        keys_.intern();
    }

    /// `prepare` sorts the rules of one more nonterminal into keyword rules and others.
    [[nodiscard]] constexpr bool is_prepared() const { return classified_ == grammar_->symbol_count; }
    constexpr int prepare() { return rules_.classify(*grammar_, symbol_id{classified_++}, sets_); }

    /// The number of a kernel's closure, which is `states.closure_count` if it is new. Two kernels share a
    /// closure if the same nonterminals follow their dots, and they agree on which terminals of those
    /// nonterminals' FIRST sets follow a dot too.
    constexpr int find(const automaton<Storage>& states, index_range kernel) {
        const grammar<Storage>& input = *grammar_;
        const int first_key = keys_.size;
        ++visit_;
        for (int slot = kernel.first; slot < kernel.last; ++slot) {
            const symbol_id symbol = input.after_dot[states.kernels.values[slot]];
            if (symbol < input.terminal_count || in_key_[symbol] == visit_) continue;
            in_key_[symbol] = visit_;
            keys_.values[keys_.size++] = symbol;
        }
        const int last_nonterminal = keys_.size;
        if (first_key == last_nonterminal) return 0;

        for (int slot = kernel.first; slot < kernel.last; ++slot) {
            const symbol_id symbol = input.after_dot[states.kernels.values[slot]];
            if (symbol == no_symbol || in_key_[symbol] == visit_) continue;
            int key = first_key;
            while (key < last_nonterminal &&
                   !first_->sets.contains(first_->of_symbol[keys_.values[key]], symbol))
                ++key;
            effort += 1 + key - first_key;
            if (key == last_nonterminal) continue;
            in_key_[symbol] = visit_;
            keys_.values[keys_.size++] = symbol;
        }
        return keys_.intern();
    }

    /// Stores the new closure that `find` has just numbered, given the nonterminals whose rules it adds.
    constexpr void add(automaton<Storage>& states, goto_kernels<Storage>& gotos, index_range members) {
        const int closure = states.closure_count++;
        const int first_list = states.shared_list_count;
        const int first_empty_rule = empty_rule_count_;
        const int first_overlap = overlap_count_;
        if (move_dots(states, gotos, members)) add_keywords(states, gotos, closure, members);

        for (int index = gotos.symbol_count - 1; index >= 0; --index) {
            const symbol_id symbol = gotos.symbols[index];
            if (in_key_[symbol] == visit_) overlaps_[overlap_count_++] = {symbol, gotos.set_aside(symbol)};
        }
        const int first_target = states.target_count;
        gotos.go_to_all(states);
        states.shared_lists[states.shared_list_count++] = states.list_count;
        states.lists[states.list_count++] = {{first_target, states.target_count}, no_symbol};
        states.closures[closure] = {members, {first_list, states.shared_list_count}};
        overlaps_of_[closure] = {first_overlap, overlap_count_};
        empty_rules_of_[closure] = {first_empty_rule, empty_rule_count_};
        effort += sets_.take_effort();
    }

    /// Adds the transitions that take items both from the closure and from the kernel in `gotos`.
    constexpr void merge_into_gotos(automaton<Storage>& states, goto_kernels<Storage>& gotos,
                                    int closure) const {
        const index_range range = overlaps_of_[closure];
        for (int index = range.first; index < range.last; ++index) {
            const overlap part = overlaps_[index];
            states.targets[states.target_count++] =
                gotos.go_to(states, part.symbol, part.items.first, part.items.last);
        }
    }

    constexpr void add_empty_rules(automaton<Storage>& states, int closure) const {
        const index_range range = empty_rules_of_[closure];
        for (int index = range.first; index < range.last; ++index)
            states.reductions[states.reduction_count++] = {empty_rules_[index], -1};
    }

    [[nodiscard]] constexpr int extent() const { return sets_.words.size; }

private:
    /// The closure's items for a symbol that also follows a dot in the kernel.
    struct overlap {
        symbol_id symbol;
        index_range items;
    };

    /// Moves the dot of every closure item, except in keyword rules. Returns whether the closure has keyword
    /// rules.
    constexpr bool move_dots(const automaton<Storage>& states, goto_kernels<Storage>& gotos,
                             index_range members) {
        const grammar<Storage>& input = *grammar_;
        bool has_keywords = false;
        for (int member = members.last - 1; member >= members.first; --member) {
            const symbol_id left = states.members[member];
            const index_range rules = rules_.ordinary_of[left];
            if (rules_.keywords_of[left] != empty_set) has_keywords = true;
            gotos.move_dots(input, rules_.ordinary, rules);
            for (int index = rules.last - 1; input.nullable[left] && index >= rules.first; --index) {
                if (input.after_dot[rules_.ordinary[index]] == no_symbol)
                    empty_rules_[empty_rule_count_++] = input.rule_of[rules_.ordinary[index]];
            }
            effort += 1 + 2 * (rules.last - rules.first);
        }
        return has_keywords;
    }

    /// A keyword that no other item of the state expects leads to the state `A: keyword .`, whatever the
    /// closure. The other keywords join the buckets as ordinary items.
    constexpr void add_keywords(automaton<Storage>& states, goto_kernels<Storage>& gotos, int closure,
                                index_range members) {
        const set_id contested = expected_twice(states, gotos, closure, members);
        for (int member = members.first; member < members.last; ++member) {
            const symbol_id left = states.members[member];
            if (rules_.keywords_of[left] == empty_set) continue;
            const set_id shared = sets_.intersect(rules_.keywords_of[left], contested);
            for (int keyword = sets_.next(shared); keyword >= 0; keyword = sets_.next(shared, keyword + 1))
                gotos.move_dot_in_order(rules_.item(left, keyword), symbol_id{keyword});
            states.shared_lists[states.shared_list_count++] =
                keyword_list(states, gotos, left, sets_.subtract(rules_.keywords_of[left], shared));
        }
    }

    /// The terminals that follow the dot in an ordinary item, or in the keyword rules of two different
    /// nonterminals.
    constexpr set_id expected_twice(const automaton<Storage>& states, const goto_kernels<Storage>& gotos,
                                    int closure, index_range members) {
        const int terminal_count = grammar_->terminal_count;
        for (int index = 0; index < gotos.symbol_count; ++index)
            if (gotos.symbols[index] < terminal_count) sets_.add(gotos.symbols[index]);
        for (int index = keys_.begin[closure]; index < keys_.begin[closure + 1]; ++index)
            if (keys_.values[index] < terminal_count) sets_.add(keys_.values[index]);
        set_id twice = sets_.take_draft();
        set_id seen = empty_set;
        for (int member = members.first; member < members.last; ++member) {
            const set_id keywords = rules_.keywords_of[states.members[member]];
            if (keywords == empty_set) continue;
            twice = sets_.unite(twice, sets_.intersect(seen, keywords));
            seen = sets_.unite(seen, keywords);
        }
        return twice;
    }

    /// The list of transitions by the rules `left: keyword`, which closures share.
    constexpr int keyword_list(automaton<Storage>& states, goto_kernels<Storage>& gotos, symbol_id left,
                               set_id keywords) {
        keyword_keys_.values[keyword_keys_.size++] = left;
        keyword_keys_.values[keyword_keys_.size++] = keywords;
        const int known = keyword_keys_.count;
        if (const int key = keyword_keys_.intern(); key < known) return keyword_lists_[key];

        const int first_target = states.target_count;
        for (int keyword = sets_.next(keywords); keyword >= 0; keyword = sets_.next(keywords, keyword + 1))
            states.targets[states.target_count++] =
                gotos.state_of_item(states, rules_.item(left, keyword) + 1, symbol_id{keyword});
        effort += 2 * (states.target_count - first_target);
        states.lists[states.list_count] = {{first_target, states.target_count}, left};
        return keyword_lists_[known] = states.list_count++;
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    keyword_rules<Storage> rules_;
    set_pool<Storage> sets_;
    int classified_;

    // By closure.
    sequence_pool<Storage, symbol_id> keys_;
    array<Storage, index_range> overlaps_of_{};
    array<Storage, index_range> empty_rules_of_{};
    array<Storage, overlap> overlaps_{};
    array<Storage, rule_id> empty_rules_{};
    int overlap_count_ = 0;
    int empty_rule_count_ = 0;

    sequence_pool<Storage, int> keyword_keys_;
    array<Storage, int> keyword_lists_{};

    // Equal to `visit_` for the symbols in the key that `find` made last.
    array<Storage, int> in_key_{};
    int visit_ = 0;
};

} // namespace constlr::detail
