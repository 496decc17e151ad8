// A shortest viable prefix after which a terminal really can follow a reduction: the shortest
// lookahead-sensitive path of Isradisaikul and Myers, "Finding Counterexamples from Parsing
// Conflicts" (2015), section 4.
//
// The search runs backwards from the reduction, up through the items that could have called for
// it, until it finds the one that supplies the terminal. Any path to that item's state completes
// the example, so the distance from the initial state is an exact guide for A*.
#pragma once

#include <constlr/grammar/first_sets.hpp>
#include <constlr/staging/linked_lists.hpp>
#include <constlr/table/parse_table.hpp>

namespace constlr::detail {

/// `impossible` is a proof that there is no example; `abandoned` says that the budget ran out.
enum class search_status { running, found, impossible, abandoned };

/// Call `prepare` until `prepared`. Then, any number of times, `start`, and `advance` while running.
template <storage Storage>
class example_search {
public:
    search_status status = search_status::impossible;
    /// The states after the initial one. Without an example, a shortest path to the state.
    array<Storage, state_id> path{};
    int length = 0;

    constexpr example_search(const grammar<Storage>& input, const first_sets<Storage>& first,
                             const parse_table<Storage>& table)
        : grammar_{&input}, first_{&first}, table_{&table} {}

    [[nodiscard]] constexpr bool prepared() const { return visited_ == reached_count_; }
    [[nodiscard]] constexpr int extent() const { return largest(links_.size, node_count_); }

    /// Reverses the transitions of one more state, and returns the effort.
    constexpr int prepare() { return visit(*table_->states, reached_[visited_++]); }

    /// Looks for one prefix after which `terminal` can follow `rule`, and `also` if that is a rule.
    constexpr void start(state_id state, symbol_id terminal, rule_id rule, rule_id also = no_rule) {
        const auto end_of = [this](rule_id number) {
            return place_of(grammar_->rules[number].item + grammar_->rules[number].length);
        };
        for (; bucket_ <= last_bucket_; ++bucket_) buckets_[bucket_] = 0;
        bucket_ = last_bucket_ = node_count_ = spent_ = 0;
        ++search_;
        terminal_ = terminal;
        status = search_status::running;
        push({state, end_of(rule), also == no_rule ? supplied : end_of(also), 0, 0, 0});
    }

    /// Searches a little more, and returns the effort.
    constexpr int advance() {
        const int before = spent_;
        while (bucket_ <= last_bucket_ && buckets_[bucket_] == 0) ++bucket_;
        if (bucket_ > last_bucket_) return finish(search_status::impossible, 1);
        if (spent_ > budget) return finish(search_status::abandoned, 1);

        const int number = buckets_[bucket_];
        node at = nodes_[number];
        buckets_[bucket_] = at.next;
        if (at.one == supplied && at.other == supplied) return finish(search_status::found, number);
        if (is_new(number)) {
            at.parent = number;
            if (at.one >= grammar_->item_count || at.other >= grammar_->item_count) {
                climb(at, at.one >= grammar_->item_count ? at.one : at.other);
            } else {
                at = {at.state, step_back(at.one), step_back(at.other), at.cost + 1, number, 0};
                for_each_predecessor(at.state, [&](state_id predecessor) {
                    at.state = predecessor;
                    push(at);
                });
            }
        }
        return (spent_ += 4) - before;
    }

    /// Calls `visit(predecessor)` for each transition into a state, except those that precedence has removed.
    template <class Visitor>
    constexpr void for_each_predecessor(state_id state, const Visitor& visit) const {
        follow_links(state, table_->states->states[state].symbol, visit);
    }

private:
    /// A `place` says where the search is within a state. It is a kernel item; or `item_count` plus a
    /// nonterminal, for all of that nonterminal's closure items; or `supplied`, once the terminal is known to
    /// follow.
    static constexpr int supplied = -1;
    static constexpr int budget = std::is_same_v<Storage, constant_storage> ? 300'000 : 1'000'000;

    struct node {
        state_id state;
        int one;
        int other;
        int cost;
        int parent;
        /// The next node in the same bucket; once this node is visited, the next visited node of the same
        /// state.
        int next;
    };

    [[nodiscard]] constexpr int place_of(int item) const {
        const numbered_rule& rule = grammar_->rules[grammar_->rule_of[item]];
        return item == rule.item ? grammar_->item_count + rule.left : item;
    }

    [[nodiscard]] constexpr int step_back(int place) const {
        return place == supplied ? supplied : place_of(place - 1);
    }

    [[nodiscard]] constexpr bool is_removed(int state, symbol_id symbol) const {
        const set_id removed = table_->rows[state].removed_shifts;
        return removed != empty_set && symbol < grammar_->terminal_count &&
               table_->sets.contains(removed, symbol);
    }

    // Transitions are reversed as they are shared: a link leads from a state to a list, from there
    // to a closure, and from there to a state. Closures and lists are numbered after the states.
    constexpr int visit(const automaton<Storage>& states, state_id number) {
        const automaton_state& state = states.states[number];
        const int closure = states.kernels.count + state.closure;
        int effort = 3 + 2 * (state.own.last - state.own.first);
        reach(states, number, state.own, number, true);
        const bool fresh = links_.first[closure] == 0;
        links_.push(closure, number);
        const index_range lists = states.closures[state.closure].lists;
        for (int index = lists.first; index < lists.last; ++index, ++effort) {
            const int list = states.shared_lists[index];
            const int vertex = states.kernels.count + states.closure_count + list;
            if (!exhausted_[list]) {
                const index_range targets = states.lists[list].targets;
                exhausted_[list] = reach(states, number, targets, vertex, links_.first[vertex] == 0);
                effort += 2 * (targets.last - targets.first);
            }
            if (fresh) links_.push(vertex, closure);
        }
        return effort;
    }

    /// One step of a breadth-first search. Returns whether precedence has removed none of these transitions.
    constexpr bool reach(const automaton<Storage>& states, state_id from, index_range targets, int vertex,
                         bool linking) {
        bool all = true;
        for (int index = targets.first; index < targets.last; ++index) {
            const state_id target = states.targets[index];
            if (linking) links_.push(target, vertex);
            if (distances_[target] != 0) continue;
            if (is_removed(from, states.states[target].symbol)) {
                all = false;
                continue;
            }
            distances_[target] = distances_[from] + 1;
            nearest_[target] = from;
            reached_[reached_count_++] = target;
        }
        return all;
    }

    template <class Visitor>
    constexpr void follow_links(int vertex, symbol_id symbol, const Visitor& visit) const {
        for (int index = links_.first[vertex]; index != 0; index = links_.next[index]) {
            const int from = links_.value[index];
            if (from >= table_->states->kernels.count) {
                follow_links(from, symbol, visit);
            } else if (!is_removed(from, symbol)) {
                visit(state_id{from});
            }
        }
    }

    constexpr void push(node next) {
        const int bucket = next.cost + distances_[next.state];
        next.next = buckets_[bucket];
        nodes_[buckets_[bucket] = ++node_count_] = next;
        if (bucket > last_bucket_) last_bucket_ = bucket;
        spent_ += 4;
    }

    constexpr bool is_new(int number) {
        node& at = nodes_[number];
        at.next = searches_[at.state] == search_ ? last_seen_[at.state] : 0;
        for (int seen = at.next; seen != 0; seen = nodes_[seen].next, ++spent_)
            if (nodes_[seen].one == at.one && nodes_[seen].other == at.other) return false;
        searches_[at.state] = search_;
        last_seen_[at.state] = number;
        return true;
    }

    /// Replaces `place`, a nonterminal and a member of `next`, by each item that has it after the dot.
    constexpr void climb(node& next, int& place) {
        const auto& states = *table_->states;
        const symbol_id symbol{place - grammar_->item_count};
        const auto consider = [&](set_id followers, bool passes, int parent) {
            place = first_->sets.contains(followers, terminal_) ? supplied : parent;
            if (place == supplied || passes) push(next);
        };
        if (symbol == grammar_->accept_symbol()) consider(first_->of_symbol[end_of_input], false, 0);
        for (int slot = states.kernels.begin[next.state]; slot < states.kernels.begin[next.state + 1];
             ++slot, ++spent_) {
            const item_id item = states.kernels.values[slot];
            if (grammar_->after_dot[item] == symbol)
                consider(first_->of_rest[item + 1], first_->rest_nullable[item + 1], place_of(item));
        }
        const index_range members = states.closures[states.states[next.state].closure].members;
        const auto& users = first_->corner_users;
        for (int index = users.first[symbol]; index != 0; index = users.next[index]) {
            const int left = users.value[index];
            const int member = find_sorted(states.members, members, left);
            spent_ += 8;
            if (member == members.last || states.members[member] != left) continue;
            const left_corner corner = first_->corners[index - 1];
            consider(corner.followers, corner.passes, grammar_->item_count + left);
        }
    }

    constexpr int finish(search_status outcome, int number) {
        status = outcome;
        length = distances_[nodes_[number].state];
        for (state_id state = nodes_[number].state; state != initial_state; state = nearest_[state])
            path[distances_[state] - 1] = state;
        for (; number != 1; number = nodes_[number].parent) {
            const node& parent = nodes_[nodes_[number].parent];
            if (parent.cost < nodes_[number].cost) path[length++] = parent.state;
        }
        return 2 * length + 1;
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const parse_table<Storage>* table_;

    linked_lists<Storage, int> links_;
    array<Storage, int> distances_{};
    array<Storage, state_id> nearest_{};
    array<Storage, bool> exhausted_{};
    array<Storage, state_id> reached_{};
    int reached_count_ = 1;
    int visited_ = 0;

    // Nodes count from 1. The priority queue has a bucket for each length, and a node waits in that of the
    // shortest example through it.
    array<Storage, node> nodes_{};
    int node_count_ = 0;
    array<Storage, int> buckets_{};
    int bucket_ = 0;
    int last_bucket_ = 0;
    array<Storage, int> last_seen_{};
    array<Storage, int> searches_{};
    int search_ = 0;
    int spent_ = 0;
    symbol_id terminal_ = no_symbol;
};

} // namespace constlr::detail
