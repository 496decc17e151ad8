// Whether two terminals can both come next after some input.
//
// A row of the table does not tell, since LALR(1) merges the lookaheads of states that stand in different
// contexts. So the reductions that each terminal causes are simulated. Where they pop the state that the
// search stands on, it goes on with each state that can be below that one on the stack.
#pragma once

#include <constlr/automaton/predecessors.hpp>
#include <constlr/automaton/shift_sets.hpp>
#include <constlr/table/parse_table.hpp>

namespace constlr::detail {

/// Call `advance` while `busy`, both at first and after each `ask`. Then `found` is the answer.
template <storage Storage>
class next_terminals {
public:
    bool busy = true;
    bool found = false;

    constexpr next_terminals(const grammar<Storage>& input, const parse_table<Storage>& table)
        : grammar_{&input}, table_{&table}, sets_{table.sets}, shift_sets_{input.terminal_count} {}

    constexpr void ask(symbol_id first, symbol_id second) {
        terminals_[0] = first;
        terminals_[1] = second;
        next_row_ = 0;
        busy = true;
    }

    /// Returns the effort.
    constexpr int advance() {
        effort_ = 6;
        if (!predecessors_.complete(*table_->states)) {
            effort_ += predecessors_.advance(*table_->states);
        } else if (summarised_ < table_->state_count) {
            summarise(table_->reachable[summarised_++]);
        } else if (side_ < 2) {
            simulate();
        } else if (below_.state != no_state) {
            go_below();
        } else if (next_node_ < nodes_.count) {
            begin_node();
        } else if (next_start_ != 0) {
            add_node({starts_.value[next_start_], {unread, unread}});
            next_start_ = starts_.next[next_start_];
        } else if (next_row_ < row_count_ && terminals_[0] != no_symbol) {
            find_row();
        } else {
            busy = false;
        }
        return effort_ + sets_.take_effort();
    }

    [[nodiscard]] constexpr int extent() const { return largest(nodes_.size, sets_.words.size); }

private:
    /// How far the parser has got with one terminal: it must pop `pops` more states and then go to `left`.
    struct progress {
        symbol_id left;
        int pops;

        friend constexpr bool operator==(progress, progress) = default;
    };

    static constexpr progress unread{no_symbol, 0};
    static constexpr progress shifted{no_symbol, -1};

    /// A state on the stack, and the progress with each terminal once the states above it are popped.
    struct node {
        state_id state;
        progress sides[2];
    };

    static constexpr int node_size = 7;

    /// Finds the terminals that have an action in a state. The search starts at each state that has more than
    /// one reduction or has a shift; any other just leads to one of those.
    constexpr void summarise(state_id state) {
        const automaton_state& described = table_->states->states[state];
        set_id row = sets_.subtract(shift_sets_.of(*table_->states, described, sets_, effort_),
                                    table_->rows[state].removed_shifts);
        const bool is_start = row != empty_set || described.reductions.last - described.reductions.first > 1;
        for (int index = described.reductions.first; index < described.reductions.last; ++index, effort_ += 2)
            row = sets_.unite(row, table_->reductions[index].cells);
        row_of_[state] = row;
        if (!is_start) return;
        if (starts_.first[row] == 0) rows_[row_count_++] = row;
        starts_.push(row, state);
    }

    constexpr void find_row() {
        for (; next_row_ < row_count_ && next_start_ == 0 && effort_ < 1000; effort_ += 2) {
            const set_id row = rows_[next_row_++];
            if (sets_.contains(row, terminals_[0]) && sets_.contains(row, terminals_[1]))
                next_start_ = starts_.first[row];
        }
    }

    constexpr void add_node(const node& added) {
        nodes_.values[nodes_.size++] = added.state;
        for (int side = 0; side < 2; ++side) {
            nodes_.values[nodes_.size++] = terminals_[side];
            nodes_.values[nodes_.size++] = added.sides[side].left;
            nodes_.values[nodes_.size++] = added.sides[side].pops;
        }
        nodes_.intern();
        effort_ += 10;
    }

    constexpr void begin_node() {
        const int first = node_size * next_node_++;
        current_.state = state_id{nodes_.values[first]};
        for (int side = 0; side < 2; ++side)
            current_.sides[side] = {symbol_id{nodes_.values[first + 3 * side + 2]},
                                    nodes_.values[first + 3 * side + 3]};
        side_ = 0;
    }

    /// Takes one action for the terminal of the current side.
    constexpr void simulate() {
        progress& side = current_.sides[side_];
        if (side == shifted) return end_side();
        if (height_ == 0) {
            stack_[height_++] = current_.state;
            reductions_ = 0;
        }
        if (side.pops >= height_) {
            side.pops -= height_;
            return end_side();
        }
        if (side != unread) {
            height_ -= side.pops;
            const state_id next = go_to(stack_[height_ - 1], side.left);
            stack_[height_++] = next;
        }
        const state_id top = stack_[height_ - 1];
        // Conflicts can make a table reduce without end, and the terminal is then never shifted.
        if (!sets_.contains(row_of_[top], terminals_[side_]) || ++reductions_ > 2 * table_->state_count) {
            height_ = 0;
            side_ = 2;
            return;
        }
        side = shifted;
        const index_range reductions = table_->states->states[top].reductions;
        for (int index = reductions.first; index < reductions.last; ++index, effort_ += 2) {
            if (!sets_.contains(table_->reductions[index].cells, terminals_[side_])) continue;
            const numbered_rule& rule = grammar_->rules[table_->states->reductions[index].rule];
            side = {rule.left, rule.length};
        }
    }

    /// Unlike `automaton::successor` it passes over the lists of keywords, which are most of a large state.
    constexpr state_id go_to(state_id state, symbol_id left) {
        const automaton<Storage>& states = *table_->states;
        state_id next = find_target(states.states[state].own, left);
        const index_range lists = states.closures[states.states[state].closure].lists;
        for (int index = lists.first; index < lists.last && next == no_state; ++index, effort_ += 2) {
            const transition_list& list = states.lists[states.shared_lists[index]];
            if (list.keywords_of == no_symbol) next = find_target(list.targets, left);
        }
        return next;
    }

    constexpr state_id find_target(index_range targets, symbol_id left) {
        const automaton<Storage>& states = *table_->states;
        for (int index = targets.first; index < targets.last; ++index, ++effort_)
            if (states.states[states.targets[index]].symbol == left) return states.targets[index];
        return no_state;
    }

    constexpr void end_side() {
        height_ = 0;
        if (++side_ < 2) return;
        // Two equal reductions lead to one state, at which the search starts anyway.
        if (current_.sides[0] != current_.sides[1]) {
            below_ = predecessors_.first(current_.state);
        } else if (current_.sides[0] == shifted) {
            found = true;
            busy = false;
        }
    }

    constexpr void go_below() {
        if (table_->number[below_.state] >= 0)
            add_node({below_.state, {current_.sides[0], current_.sides[1]}});
        below_ = predecessors_.next(below_);
    }

    const grammar<Storage>* grammar_;
    const parse_table<Storage>* table_;
    set_pool<Storage> sets_;
    shift_sets<Storage> shift_sets_;
    predecessors<Storage> predecessors_;
    // By state: the terminals that have an action. Then the different such sets, and the start states of
    // each.
    array<Storage, set_id> row_of_{};
    array<Storage, set_id> rows_{};
    linked_lists<Storage, state_id> starts_;
    // The nodes that have been reached, each with its two terminals.
    sequence_pool<Storage, int> nodes_;
    // The current node's state, and the states that the simulation has pushed on it.
    array<Storage, state_id> stack_{};
    node current_{};
    predecessor_cursor below_{no_state, 0};
    symbol_id terminals_[2]{no_symbol, no_symbol};
    int side_ = 2;
    int height_ = 0;
    int reductions_ = 0;
    int summarised_ = 0;
    int row_count_ = 0;
    int next_row_ = 0;
    int next_start_ = 0;
    int next_node_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
