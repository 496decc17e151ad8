// From a `parse_table` to a `packed_table`: default reductions, fused shift-reduce, and the
// elimination of unit rules (after Pager, "Eliminating Unit Productions from LR Parsers", 1977).
#pragma once

#include <constlr/grammar/first_sets.hpp>
#include <constlr/table/packed_table.hpp>
#include <constlr/table/parse_table.hpp>

namespace constlr::detail {

struct packing_options {
    /// Keeps every rule apart and skips none, for a caller who watches all reductions.
    bool every_reduction;
    /// Gives each state rows of its own, in which more unit rules can be skipped. Otherwise a chain
    /// of them is followed only within one list of transitions, whose rows many states share.
    bool thorough;
};

/// The job that makes a `packed_table`.
///
/// A unit rule `B: X` that leaves the values alone is idle. If it is the default of goto(s, X), then
/// on the terminals that state has no cell for, the parser would only move on to goto(s, B). So the
/// two become one packed state, a chain, with the cells of the first laid over those of the second.
template <storage Storage>
class packing_job {
public:
    packed_table<Storage> result;
    bool done = false;

    /// `signatures` has, for each rule, a number for what it does to the values; 0 for nothing.
    constexpr packing_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                          const parse_table<Storage>& table, const array<Storage, int>& signatures,
                          packing_options options)
        : grammar_{&input}, first_{&first}, table_{&table}, signatures_{&signatures}, options_{options} {
        result.terminal_count = input.terminal_count;
        result.nonterminal_count = input.symbol_count - input.terminal_count;
        result.recovers = input.used[error_terminal];
        result.actions.set_columns(result.terminal_count + 1);
        result.gotos.set_columns(result.nonterminal_count);
    }

    constexpr int step() {
        effort_ = 4;
        if (classified_ < grammar_->rule_count) {
            classify(rule_id{classified_++});
        } else if (summarised_ < table_->state_count) {
            summarise(table_->reachable[summarised_++]);
        } else if (chain_count_ == 0) {
            result.first_shift = first_reduce + result.reduction_count;
            result.first_state = result.first_shift + result.reduction_count;
            chain(initial_state, 0);
        } else {
            pack(chains_[result.state_count]);
            if (result.first_state + chain_count_ > result.actions.largest_cell)
                result.problem << "the parser is past the limit of 65,535 states and reductions";
            done = result.state_count == chain_count_ || !result.problem.empty();
        }
        return effort_ + result.actions.take_effort() + result.gotos.take_effort();
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(result.actions.extent(), result.gotos.extent());
    }

private:
    struct summary {
        int default_move;
        /// The left side of its default, if that is idle and the state can be part of a chain.
        symbol_id passes_to;
        bool only_reduces;
    };

    struct rows {
        bool made;
        row_id actions;
        row_id gotos;
    };

    /// A state, and the move that stands in for its default; 0 if it keeps that.
    struct link {
        state_id state;
        int rest;
    };

    constexpr void classify(rule_id number) {
        const numbered_rule& rule = grammar_->rules[number];
        if (number == start_rule || !rule.useful) return;
        const int signature = (*signatures_)[number];
        classes_.values[classes_.size++] = rule.left << 8 | rule.length;
        classes_.values[classes_.size++] = options_.every_reduction ? number : signature;
        const int known = classes_.intern();
        if (known == result.reduction_count)
            result.reductions[result.reduction_count++] = {rule.left - result.terminal_count, rule.length,
                                                           signature, number, false};
        move_of_rule_[number] = first_reduce + known;
        result.has_empty_rules = result.has_empty_rules || rule.length == 0;
    }

    /// The default is the rule with most cells. As in Bison, a state that shifts `error` has none,
    /// so that recovery starts there. With hidden left recursion a default could loop on a wrong token.
    constexpr void summarise(state_id number) {
        const automaton_state& state = table_->states->states[number];
        const table_row& row = table_->rows[number];
        summaries_[number] = {error_move, no_symbol, false};
        if (state.reductions.first == state.reductions.last || first_->hidden_left_recursion ||
            (result.recovers && table_->sets.contains(row.shifts, error_terminal)))
            return;
        int best = state.reductions.first;
        int with_cells = 0;
        for (int index = state.reductions.first; index < state.reductions.last; ++index) {
            if (table_->reductions[index].cells == empty_set) continue;
            if (with_cells++ == 0 || table_->sets.size(table_->reductions[index].cells) >
                                         table_->sets.size(table_->reductions[best].cells))
                best = index;
            effort_ += with_cells * table_->sets.width / 2;
        }
        if (with_cells == 0) return;
        const rule_id number_of_rule = table_->states->reductions[best].rule;
        const numbered_rule& rule = grammar_->rules[number_of_rule];
        const bool only_reduces =
            with_cells == 1 && row.shifts == empty_set && row.errors == empty_set && rule.length > 0;
        const bool idle =
            rule.length == 1 && (*signatures_)[number_of_rule] == 0 && !options_.every_reduction;
        summaries_[number] = {move_of_rule_[number_of_rule],
                              idle && (only_reduces || state.closure == 0) ? rule.left : no_symbol,
                              only_reduces};
    }

    constexpr int use(int move) {
        if (move >= first_reduce && move < result.first_state)
            result.reductions[move - first_reduce].used = true;
        return move;
    }

    constexpr int chain(state_id state, int rest) {
        int known = first_chain_[state];
        for (; known != 0 && chains_[known - 1].rest != rest; ++effort_) known = next_chain_[known - 1];
        if (known == 0) {
            chains_[chain_count_] = {state, rest};
            next_chain_[chain_count_] = first_chain_[state];
            known = first_chain_[state] = ++chain_count_;
        }
        return result.first_state + known - 1;
    }

    /// Recovery looks for a state on the stack that shifts `error`, so no chain may gain that shift.
    [[nodiscard]] constexpr bool may_shift_error(int move) const {
        if (!result.recovers || move < result.first_state) return false;
        const auto& kernels = table_->states->kernels;
        const state_id state = chains_[move - result.first_state].state;
        for (int slot = kernels.begin[state]; slot < kernels.begin[state + 1]; ++slot)
            if (first_->sets.contains(first_->of_rest[kernels.values[slot]], error_terminal)) return true;
        return false;
    }

    /// The state or reduction that a transition over `symbol` comes to, among the transitions in view.
    constexpr int arrival(symbol_id symbol) {
        int length = 0;
        for (; symbol != no_symbol && in_view_[symbol] == view_ && arrivals_[symbol] == 0; ++length) {
            path_[length] = symbol;
            symbol = summaries_[targets_[symbol]].passes_to;
        }
        int move = symbol != no_symbol && in_view_[symbol] == view_ ? arrivals_[symbol] : 0;
        for (effort_ += 2 * length; length > 0; arrivals_[path_[length]] = move) {
            const state_id target = targets_[path_[--length]];
            if (summaries_[target].only_reduces) {
                if (move == 0) move = use(summaries_[target].default_move);
            } else {
                move = chain(target, move != 0 && !may_shift_error(move) ? move : 0);
            }
        }
        return move;
    }

    constexpr void bring_into_view(index_range range) {
        const auto& states = *table_->states;
        for (int index = range.first; index < range.last; ++index) {
            const state_id target = states.targets[index];
            if (table_->number[target] < 0) continue;
            const symbol_id symbol = states.states[target].symbol;
            viewed_[viewed_count_++] = symbol;
            in_view_[symbol] = view_;
            targets_[symbol] = target;
            arrivals_[symbol] = 0;
        }
        effort_ += range.last - range.first;
    }

    /// Writes the transitions in view into the drafts, and empties the view.
    constexpr void write_view() {
        for (int index = 0; index < viewed_count_; ++index) {
            const symbol_id symbol = viewed_[index];
            const int move = arrival(symbol);
            if (symbol >= result.terminal_count) {
                result.gotos.set(symbol - result.terminal_count, move);
            } else {
                result.actions.set(symbol, move < result.first_state ? move + result.reduction_count : move);
            }
        }
        effort_ += 2 * viewed_count_;
        viewed_count_ = 0;
        ++view_;
    }

    constexpr rows take_drafts() { return {true, result.actions.finish(), result.gotos.finish()}; }

    constexpr void overlay(const rows& part) {
        result.actions.overlay(part.actions);
        result.gotos.overlay(part.gotos);
    }

    constexpr rows closure_rows(int closure) {
        if (closure_rows_[closure].made) return closure_rows_[closure];
        const auto& states = *table_->states;
        const index_range lists = states.closures[closure].lists;
        for (int index = lists.first; index < lists.last; ++index) {
            if (list_rows_[states.shared_lists[index]].made) continue;
            bring_into_view(states.lists[states.shared_lists[index]].targets);
            write_view();
            list_rows_[states.shared_lists[index]] = take_drafts();
        }
        for (int index = lists.first; index < lists.last; ++index)
            overlay(list_rows_[states.shared_lists[index]]);
        return closure_rows_[closure] = take_drafts();
    }

    constexpr void write_cells(set_id terminals, int move) {
        if (terminals == empty_set) return;
        for (int terminal = table_->sets.next(terminals); terminal >= 0;
             terminal = table_->sets.next(terminals, terminal + 1)) {
            result.actions.set(terminal, move);
            effort_ += 2;
        }
    }

    constexpr rows state_rows(state_id number) {
        if (state_rows_[number].made) return state_rows_[number];
        const auto& states = *table_->states;
        const automaton_state& state = states.states[number];
        if (options_.thorough) {
            const index_range lists = states.closures[state.closure].lists;
            for (int index = lists.first; index < lists.last; ++index)
                bring_into_view(states.lists[states.shared_lists[index]].targets);
        } else if (state.closure != 0) {
            overlay(closure_rows(state.closure));
        }
        bring_into_view(state.own);
        write_view();

        write_cells(table_->rows[number].removed_shifts, 0);
        // Left blank, a `nonassoc` error would become the default reduction.
        write_cells(table_->rows[number].errors, error_move);
        for (int index = state.reductions.first; index < state.reductions.last; ++index) {
            const int move = move_of_rule_[states.reductions[index].rule];
            if (move != summaries_[number].default_move)
                write_cells(table_->reductions[index].cells, use(move));
        }
        if (number == table_->accepting_state) result.actions.set(end_of_input, accept_move);
        return state_rows_[number] = take_drafts();
    }

    constexpr void pack(link first) {
        rows made = state_rows(first.state);
        int default_move = first.rest != 0 ? first.rest : use(summaries_[first.state].default_move);
        if (first.rest >= result.first_state) {
            const int rest = first.rest - result.first_state;
            result.actions.overlay(chain_rows_[rest].actions);
            result.actions.overlay(made.actions);
            made = {true, result.actions.finish(), chain_rows_[rest].gotos};
            default_move = result.states[rest].default_move;
        }
        chain_rows_[result.state_count] = made;
        result.states[result.state_count++] = {result.actions.publish(made.actions),
                                               result.gotos.publish(made.gotos), default_move,
                                               made.actions != blank_row || default_move == error_move};
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const parse_table<Storage>* table_;
    const array<Storage, int>* signatures_;
    packing_options options_;

    sequence_pool<Storage, int> classes_;
    array<Storage, int> move_of_rule_{};
    array<Storage, summary> summaries_{};
    array<Storage, rows> list_rows_{};
    array<Storage, rows> closure_rows_{};
    array<Storage, rows> state_rows_{};
    array<Storage, rows> chain_rows_{};

    // The chains, and for each state a list of those that it heads.
    array<Storage, link> chains_{};
    array<Storage, int> first_chain_{};
    array<Storage, int> next_chain_{};
    int chain_count_ = 0;

    // The transitions in view, by symbol.
    array<Storage, symbol_id> viewed_{};
    array<Storage, int> in_view_{};
    array<Storage, state_id> targets_{};
    array<Storage, int> arrivals_{};
    array<Storage, symbol_id> path_{};
    int viewed_count_ = 0;
    int view_ = 1;

    int classified_ = 0;
    int summarised_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
