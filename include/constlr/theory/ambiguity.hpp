// One string with two derivations: the unifying counterexample of Isradisaikul and Myers, "Finding
// Counterexamples from Parsing Conflicts" (2015), section 5.
//
// Two parsers start at the conflict, one with each action, and work outwards over the same symbols
// until both have derived them from one nonterminal. Where the paper tries each state to the left in
// turn, this search carries the set of all that are still possible, and so needs no guiding path.
#pragma once

#include <constlr/conflicts/conflict.hpp>
#include <constlr/table/analysis.hpp>
#include <constlr/theory/state_sets.hpp>
#include <constlr/theory/syntax_tree.hpp>

#include <algorithm>
#include <array>
#include <functional>
#include <iterator>
#include <optional>
#include <queue>
#include <utility>
#include <vector>

namespace constlr::detail {

/// Two different trees with the same root symbol and the same leaves.
struct ambiguity {
    /// The first reduces by the conflict's `rule`; the second takes the other action.
    std::array<theory::syntax_tree, 2> trees;
    /// The number of leaves before the conflict.
    int dot = 0;
};

/// Searches for the ambiguities behind the conflicts of one table.
class ambiguity_search {
public:
    /// The steps of the latest search: one for each configuration tried, and one for every eight states
    /// visited.
    int spent = 0;

    /// `paths` must be prepared.
    ambiguity_search(const analysis& made, const example_search<heap_storage>& paths)
        : made_{&made}, grammar_{&made.grammar}, sets_{made.first.sets}, states_{made, paths} {
        find_empty_derivations();
    }

    /// Empty if no ambiguity is found within `budget` steps. The grammar may be ambiguous even then.
    std::optional<ambiguity> find(const conflict& subject, int budget) {
        terminal_ = subject.terminal;
        seen_ = {};
        nodes_.clear();
        queue_ = {};
        spent = 0;
        for (const item_id rival : rivals(subject)) {
            configuration start{states_.number_of({subject.state}), false, {}};
            start.sides = {side{end_of(subject.rule), {}}, side{rival, rest_of(rival)}};
            push(start, {move_kind::start, 0, rival}, -1, 0);
        }
        for (; !queue_.empty() && spent < budget; spent += states_.take_effort() / 8) {
            const int number = queue_.top().second;
            queue_.pop();
            const configuration at = unpack(number);
            if (unified(at)) return rebuild(subject.rule, number);
            expand(at, number);
        }
        return std::nullopt;
    }

private:
    /// One of the two parsers. The symbols read so far start at the dot of its `outermost` item. It must
    /// still read `pending`, on their right.
    struct side {
        item_id outermost;
        std::vector<symbol_id> pending;
    };

    struct configuration {
        /// The states that the stack can have at the left end of the symbols so far.
        int states;
        /// Whether the conflict's terminal has been matched.
        bool past_conflict;
        std::array<side, 2> sides;
    };

    /// `match` and `retreat` take one symbol on the right or left, for both parsers. The others are of
    /// one parser: it replaces its next nonterminal by a rule or by nothing, or climbs to an outer item.
    enum class move_kind { start, match, retreat, derive, erase, climb };

    struct move {
        move_kind kind;
        std::size_t parser;
        item_id item;
    };

    struct node {
        move last;
        int parent;
        int cost;
    };

    static constexpr std::size_t longest_pending = 2 * right_side_limit;

    [[nodiscard]] item_id end_of(rule_id rule) const {
        return item_id{grammar_->rules[rule].item + grammar_->rules[rule].length};
    }

    [[nodiscard]] symbol_id left_of(item_id item) const {
        return grammar_->rules[grammar_->rule_of[item]].left;
    }

    [[nodiscard]] std::vector<symbol_id> rest_of(int item) const {
        std::vector<symbol_id> rest;
        for (; grammar_->after_dot[item] != no_symbol; ++item) rest.push_back(grammar_->after_dot[item]);
        return rest;
    }

    [[nodiscard]] std::vector<item_id> rivals(const conflict& subject) const {
        if (subject.rival != no_rule) return {end_of(subject.rival)};
        const state_id target = made_->states.successor(subject.state, subject.terminal);
        if (target == no_state) return {end_of(start_rule)};
        std::vector<item_id> items;
        for (int slot = made_->states.kernels.begin[target]; slot < made_->states.kernels.begin[target + 1];
             ++slot)
            items.push_back(item_id{made_->states.kernels.values[slot] - 1});
        return items;
    }

    /// For each nullable nonterminal, the rule of a smallest tree with no leaves, and its size.
    void find_empty_derivations() {
        for (bool changed = true; std::exchange(changed, false);) {
            for (int number = 1; number < grammar_->rule_count; ++number) {
                const numbered_rule& rule = grammar_->rules[number];
                if (!rule.useful || !made_->first.rest_nullable[rule.item]) continue;
                int size = 1;
                for (const symbol_id symbol : rest_of(rule.item))
                    size += empty_sizes_[symbol] == 0 ? largest_empty_tree : empty_sizes_[symbol];
                if (size > largest_empty_tree ||
                    (empty_sizes_[rule.left] != 0 && empty_sizes_[rule.left] <= size))
                    continue;
                empty_sizes_[rule.left] = size;
                empty_rules_[rule.left] = rule.item;
                changed = true;
            }
        }
    }

    /// FIRST of some symbols, and whether they are nullable.
    std::pair<set_id, bool> first_of(const std::vector<symbol_id>& symbols) {
        set_id first = empty_set;
        for (const symbol_id symbol : symbols) {
            first = sets_.unite(first, made_->first.of_symbol[symbol]);
            if (!grammar_->nullable[symbol]) return {first, false};
        }
        return {first, true};
    }

    /// Whether the parsers can agree on the next terminal, as far as FIRST can tell.
    bool can_agree(const configuration& at) {
        const auto [one, one_open] = first_of(at.sides[0].pending);
        const auto [other, other_open] = first_of(at.sides[1].pending);
        if (!at.past_conflict)
            return (one_open || sets_.contains(one, terminal_)) &&
                   (other_open || sets_.contains(other, terminal_));
        return one_open || other_open || sets_.intersect(one, other) != empty_set;
    }

    [[nodiscard]] bool unified(const configuration& at) const {
        const auto complete = [&](const side& parser) {
            return parser.pending.empty() && grammar_->dot(parser.outermost) == 0;
        };
        return complete(at.sides[0]) && complete(at.sides[1]) &&
               left_of(at.sides[0].outermost) == left_of(at.sides[1].outermost);
    }

    /// An estimate of how far the parsers are from a common derivation: the symbols before the dots of their
    /// outermost items, plus the pending symbols outside their common prefix and suffix.
    [[nodiscard]] int distance_estimate(const side& one, const side& other) const {
        const auto [mine, theirs] =
            std::mismatch(one.pending.begin(), one.pending.end(), other.pending.begin(), other.pending.end());
        const auto [my_end, their_end] = std::mismatch(one.pending.rbegin(), std::reverse_iterator{mine},
                                                       other.pending.rbegin(), std::reverse_iterator{theirs});
        return static_cast<int>((my_end.base() - mine) + (their_end.base() - theirs)) +
               grammar_->dot(one.outermost) + grammar_->dot(other.outermost);
    }

    void push(const configuration& next, move last, int parent, int price) {
        ++spent;
        const auto& [one, other] = next.sides;
        if (one.pending.size() + other.pending.size() > longest_pending || !can_agree(next)) return;
        for (const int value : {next.states, next.past_conflict ? 1 : 0, int{one.outermost},
                                int{other.outermost}, count_of(one.pending)})
            seen_.values[seen_.size++] = value;
        for (const side& parser : next.sides)
            for (const symbol_id symbol : parser.pending) seen_.values[seen_.size++] = symbol;
        if (seen_.intern() < count_of(nodes_)) return;

        const int cost = price + (parent < 0 ? 0 : element(nodes_, parent).cost);
        queue_.emplace(cost + symbol_price * distance_estimate(one, other), count_of(nodes_));
        nodes_.push_back({last, parent, cost});
    }

    configuration unpack(int number) {
        int index = seen_.begin[number];
        configuration at{seen_.values[index], seen_.values[index + 1] != 0, {}};
        at.sides[0].outermost = item_id{seen_.values[index + 2]};
        at.sides[1].outermost = item_id{seen_.values[index + 3]};
        const int middle = index + 5 + seen_.values[index + 4];
        for (index += 5; index < seen_.begin[number + 1]; ++index)
            at.sides[index < middle ? 0 : 1].pending.push_back(symbol_id{seen_.values[index]});
        return at;
    }

    void expand(const configuration& at, int number) {
        const auto& [one, other] = at.sides;
        const bool runs_dry = one.pending.empty() || other.pending.empty();
        const bool matches = !runs_dry && one.pending[0] == other.pending[0] &&
                             (at.past_conflict || one.pending[0] == terminal_);
        if (runs_dry) widen(at, number);
        if (matches) {
            configuration next = at;
            for (side& parser : next.sides) parser.pending.erase(parser.pending.begin());
            next.past_conflict = true;
            push(next, {move_kind::match, 0, {}}, number, 0);
        }
        for (const std::size_t parser : {0U, 1U}) {
            if (at.sides[parser].pending.empty()) continue;
            const symbol_id symbol = at.sides[parser].pending[0];
            configuration next = at;
            std::vector<symbol_id>& pending = next.sides[parser].pending;
            pending.erase(pending.begin());
            if (empty_sizes_[symbol] != 0) push(next, {move_kind::erase, parser, {}}, number, 1);
            if (at.sides[1 - parser].pending.empty()) continue;
            for (int index = grammar_->rules_of[symbol].first; index < grammar_->rules_of[symbol].last;
                 ++index) {
                const item_id item = grammar_->rules[grammar_->alternatives[index]].item;
                pending = rest_of(item);
                pending.insert(pending.end(), at.sides[parser].pending.begin() + 1,
                               at.sides[parser].pending.end());
                push(next, {move_kind::derive, parser, item}, number, matches ? detour_price : 1);
            }
        }
    }

    /// Extends the search for a parser with nothing pending: back over one symbol or, if its dot is at the
    /// start of the rule, out to an enclosing item.
    void widen(const configuration& at, int number) {
        const auto at_left_end = [&](std::size_t parser) {
            return grammar_->dot(at.sides[parser].outermost) == 0;
        };
        if (!at_left_end(0) && !at_left_end(1)) {
            configuration next = at;
            next.states = states_.predecessors(at.states);
            for (side& parser : next.sides) parser.outermost = item_id{parser.outermost - 1};
            return push(next, {move_kind::retreat, 0, {}}, number, symbol_price);
        }
        for (const std::size_t parser : {0U, 1U}) {
            if (!at_left_end(parser) || (!at.sides[parser].pending.empty() && at_left_end(1 - parser)))
                continue;
            for (const auto& [item, holders] :
                 states_.parents(at.states, left_of(at.sides[parser].outermost))) {
                configuration next = at;
                next.states = holders;
                next.sides[parser].outermost = item;
                for (const symbol_id symbol : rest_of(item + 1)) next.sides[parser].pending.push_back(symbol);
                const bool piles_up = !at.sides[parser].pending.empty() && grammar_->dot(item) == 0 &&
                                      grammar_->after_dot[item + 1] != no_symbol;
                push(next, {move_kind::climb, parser, item}, number, piles_up ? detour_price : 1);
            }
        }
    }

    /// Gives a node the children of an item's rule, with `inner` after the dot if it is a node.
    /// Returns the children to the right of the dot and of `inner`.
    std::vector<int> grow(theory::syntax_tree& tree, int parent, item_id item, int inner = -1) const {
        const rule_id rule = grammar_->rule_of[item];
        std::vector<int> children;
        for (const symbol_id symbol : rest_of(grammar_->rules[rule].item))
            children.push_back(count_of(children) == grammar_->dot(item) && inner >= 0 ? inner
                                                                                       : leaf(tree, symbol));
        element(tree.nodes, parent).rule = rule;
        element(tree.nodes, parent).children = children;
        return {children.begin() + grammar_->dot(item) + (inner >= 0 ? 1 : 0), children.end()};
    }

    int leaf(theory::syntax_tree& tree, symbol_id symbol) const {
        tree.nodes.push_back({grammar_->name(symbol), -1, {}, {}});
        return count_of(tree.nodes) - 1;
    }

    void erase(theory::syntax_tree& tree, int erased) const {
        for (std::vector<int> pending{erased}; !pending.empty();) {
            const int parent = pending.back();
            pending.pop_back();
            int symbol = grammar_->terminal_count;
            while (element(tree.nodes, parent).symbol.view() != grammar_->name(symbol_id{symbol})) ++symbol;
            for (const int child : grow(tree, parent, empty_rules_[symbol])) pending.push_back(child);
        }
    }

    /// Replays the moves that led to a node, on trees.
    [[nodiscard]] ambiguity rebuild(rule_id reduced, int number) const {
        std::vector<move> moves;
        for (; number >= 0; number = element(nodes_, number).parent)
            moves.push_back(element(nodes_, number).last);
        moves.push_back({move_kind::climb, 0, end_of(reduced)});
        std::reverse(moves.begin(), moves.end());
        moves[1] = {move_kind::climb, 1, moves[1].item};

        ambiguity found;
        std::array<std::vector<int>, 2> pendings;
        for (const move& made : moves) {
            theory::syntax_tree& tree = found.trees[made.parser];
            std::vector<int>& pending = pendings[made.parser];
            if (made.kind == move_kind::retreat) {
                ++found.dot;
            } else if (made.kind == move_kind::climb) {
                const int inner = std::exchange(tree.root, leaf(tree, left_of(made.item)));
                for (const int child : grow(tree, tree.root, made.item, inner)) pending.push_back(child);
            } else {
                const int next = pending[0];
                pending.erase(pending.begin());
                if (made.kind == move_kind::match) pendings[1].erase(pendings[1].begin());
                if (made.kind == move_kind::erase) erase(tree, next);
                if (made.kind != move_kind::derive) continue;
                const std::vector<int> children = grow(tree, next, made.item);
                pending.insert(pending.begin(), children.begin(), children.end());
            }
        }
        return found;
    }

    // The costs of moves; all others cost 1. A detour seldom helps, and has many successors. It expands a
    // nonterminal that already matches, or adds one more postfix operator to the pending symbols.
    static constexpr int symbol_price = 2;
    static constexpr int detour_price = 18;
    /// Rules like `A: B B` can make the smallest empty tree exponentially large. Trees above this size are
    /// not used.
    static constexpr int largest_empty_tree = 1000;

    const analysis* made_;
    const grammar<heap_storage>* grammar_;
    set_pool<heap_storage> sets_;
    state_sets states_;
    array<heap_storage, int> empty_sizes_;
    array<heap_storage, item_id> empty_rules_;

    symbol_id terminal_ = no_symbol;
    /// Configuration `n` belongs to node `n`.
    sequence_pool<heap_storage, int> seen_;
    std::vector<node> nodes_;
    std::priority_queue<std::pair<int, int>, std::vector<std::pair<int, int>>, std::greater<>> queue_;
};

} // namespace constlr::detail
