// FIRST sets, left corners, and the detection of cycles and hidden left recursion.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/staging/digraph.hpp>
#include <constlr/staging/linked_lists.hpp>

namespace constlr::detail {

/// All the rules `B: A β` of one `B` and one nonterminal `A`, as the closure of an item set sees them.
struct left_corner {
    symbol_id symbol;
    /// The union of FIRST(β).
    set_id followers;
    /// Whether some β is nullable, so that the lookaheads of `B` pass to `A`.
    bool passes;
};

template <storage Storage>
struct first_sets {
    set_pool<Storage> sets;
    /// FIRST of each symbol, without the empty string.
    array<Storage, set_id> of_symbol{};
    /// For each item of a useful rule: FIRST of what follows the dot, and whether that is nullable.
    array<Storage, set_id> of_rest{};
    array<Storage, bool> rest_nullable{};
    /// For each nonterminal, its range of `corners`.
    array<Storage, index_range> corners_of{};
    array<Storage, left_corner> corners{};
    /// For each nonterminal, those that have it as a left corner. Node `n + 1` is that of corner `n`.
    linked_lists<Storage, symbol_id> corner_users;

    /// A rule on a derivation `A =>+ A`, or `no_rule`.
    rule_id cyclic_rule = no_rule;
    /// Whether `A =>+ α A β` for a nullable, non-empty α. Only then, or with a cycle, can a parser
    /// reduce forever.
    bool hidden_left_recursion = false;
};

/// The job that makes `first_sets`.
template <storage Storage>
class first_sets_job {
public:
    first_sets<Storage> result;
    bool done = false;

    constexpr explicit first_sets_job(const grammar<Storage>& input)
        : grammar_{&input}, related_{input.terminal_count}, finished_{input.terminal_count} {
        result.sets.set_bound(input.terminal_count);
    }

    constexpr int step() {
        const auto& input = *grammar_;
        if (begins_.variable_count < input.symbol_count) return add_symbols(input);
        if (related_ < input.symbol_count) return relate(input, symbol_id{related_});
        if (!begins_.solved) return begins_.advance(result.sets);
        if (!derives_.solved) return derives_.advance(result.sets);
        if (finished_ < input.symbol_count) return finish(input, symbol_id{finished_});
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return result.sets.words.size; }

private:
    static constexpr int batch = 1024;

    constexpr int add_symbols(const grammar<Storage>& input) {
        for (int added = 0; added < 64 && begins_.variable_count < input.symbol_count; ++added) {
            const int symbol = derives_.add_variable();
            result.of_symbol[symbol] =
                symbol < input.terminal_count ? result.sets.singleton(symbol) : empty_set;
            begins_.add_variable(result.of_symbol[symbol]);
        }
        return 128 + result.sets.take_effort();
    }

    /// FIRST(A) includes FIRST(X) for each rule `A: α X β` with a nullable α.
    constexpr int relate(const grammar<Storage>& input, symbol_id left) {
        int effort = 1;
        const int last = input.rules_of[left].last;
        for (; alternative_ < last && effort < batch; ++alternative_) {
            const numbered_rule& rule = input.rules[input.alternatives[alternative_]];
            int nullable_from = rule.item + rule.length;
            while (nullable_from > rule.item && input.nullable[input.after_dot[nullable_from - 1]])
                --nullable_from;
            for (int item = rule.item; item < rule.item + rule.length; ++item, ++effort) {
                const symbol_id symbol = input.after_dot[item];
                if (symbol < input.terminal_count) {
                    result.sets.add(symbol);
                    break;
                }
                begins_.include(left, symbol);
                if (item + 1 >= nullable_from) derives_.include(left, symbol);
                if (!input.nullable[symbol]) break;
            }
            effort += 2 + rule.item + rule.length - nullable_from;
        }
        if (alternative_ < last) return effort;
        begins_.value[left] = result.sets.take_draft();
        if (++related_ == input.symbol_count) alternative_ = 0;
        return effort + result.sets.take_effort();
    }

    constexpr int finish(const grammar<Storage>& input, symbol_id left) {
        result.of_symbol[left] = begins_.value[left];
        if (alternative_ == input.rules_of[left].first)
            result.corners_of[left].first = result.corner_users.size;
        int effort = 1;
        const int last = input.rules_of[left].last;
        for (; alternative_ < last && effort < batch; ++alternative_) {
            const numbered_rule& rule = input.rules[input.alternatives[alternative_]];
            set_id rest = empty_set;
            bool nullable = true;
            for (int item = rule.item + rule.length; item > rule.item; --item) {
                result.of_rest[item] = rest;
                result.rest_nullable[item] = nullable;
                const symbol_id symbol = input.after_dot[item - 1];
                if (input.nullable[symbol]) {
                    rest = result.sets.unite(rest, begins_.value[symbol]);
                    effort += 1 + result.sets.take_effort();
                } else {
                    rest = begins_.value[symbol];
                    nullable = false;
                }
            }
            result.of_rest[rule.item] = rest;
            result.rest_nullable[rule.item] = nullable;
            effort += rule.length + 1;
            if (input.after_dot[rule.item] < input.terminal_count) continue;
            add_corner(left, input.after_dot[rule.item], rule.item + 1);
            effort += 2 + note_recursion(input, input.alternatives[alternative_]) + result.sets.take_effort();
        }
        result.corners_of[left].last = result.corner_users.size;
        if (alternative_ == last) ++finished_;
        return effort;
    }

    constexpr void add_corner(symbol_id left, symbol_id symbol, int rest) {
        if (latest_corner_[symbol] <= result.corners_of[left].first) {
            result.corners[result.corner_users.size] = {symbol, result.of_rest[rest],
                                                        result.rest_nullable[rest]};
            latest_corner_[symbol] = result.corner_users.push(symbol, left);
            return;
        }
        left_corner& corner = result.corners[latest_corner_[symbol] - 1];
        corner.followers = result.sets.unite(corner.followers, result.of_rest[rest]);
        corner.passes = corner.passes || result.rest_nullable[rest];
    }

    constexpr int note_recursion(const grammar<Storage>& input, rule_id number) {
        const numbered_rule& rule = input.rules[number];
        int item = rule.item;
        for (; input.after_dot[item] >= input.terminal_count; ++item) {
            const symbol_id symbol = input.after_dot[item];
            if (item > rule.item && begins_.connected(rule.left, symbol)) result.hidden_left_recursion = true;
            if (result.rest_nullable[item + 1] && derives_.connected(rule.left, symbol))
                result.cyclic_rule = number;
            if (!input.nullable[symbol]) break;
        }
        return 1 + item - rule.item;
    }

    const grammar<Storage>* grammar_;
    // The relations `A =>+ X β` and `A =>+ X`. The second is used only to find cycles.
    digraph<Storage> begins_;
    digraph<Storage> derives_;
    array<Storage, int> latest_corner_{};
    int related_;
    int finished_;
    // The position in `grammar::alternatives`, which is read twice: to set up the equations, and to use their
    // solution.
    int alternative_ = 0;
};

} // namespace constlr::detail
