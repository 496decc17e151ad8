// From a `parse_table` to a `packed_table`: default reductions, fused shift-reduce, and the
// elimination of unit rules (after Pager, "Eliminating Unit Productions from LR Parsers", 1977).
#pragma once

#include <constlr/automaton/start_states.hpp>
#include <constlr/grammar/first_sets.hpp>
#include <constlr/table/packing/packed_table.hpp>
#include <constlr/table/parse_table.hpp>

#include <type_traits>

namespace constlr::detail {

/// The job that makes a `packed_table`.
///
/// A unit rule `B: X` that leaves the values alone is idle. If it is the default of goto(s, X), then
/// on the terminals that state has no cell for, the parser would only move on to goto(s, B). So the
/// two become one packed state, a chain, with the cells of the first laid over those of the second.
///
/// With `listed_rows` each state has rows of its own, in which most idle rules are skipped. With
/// `sparse_rows` a chain is followed only within one list of transitions, which many states share.
template <storage Storage, template <class> class ActionRows>
class packing_job {
public:
    packed_table<Storage, ActionRows> result{};
    bool done = false;

    /// `signatures` has, for each rule, a number for what it does to the values; 0 for nothing.
    /// `every_reduction` keeps every rule apart and skips none, for a caller who watches them all.
    constexpr packing_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                          const parse_table<Storage>& table, const array<Storage, int>& signatures,
                          bool every_reduction)
        : grammar_{&input}, first_{&first}, table_{&table}, signatures_{&signatures},
          every_reduction_{every_reduction} {
        result.terminal_count = input.terminal_count;
        result.nonterminal_count = input.symbol_count - input.terminal_count;
        result.recovers = input.used[error_terminal];
        result.shifts_end = input.rule_with_end != no_rule;
        result.explores =
            input.source->asks_for_glr && table.shift_reduce_conflicts + table.reduce_reduce_conflicts > 0;
        if constexpr (shares) result.actions.set_columns(result.terminal_count + 1);
    }

    constexpr int step() {
        effort_ = 4;
        if (classified_ < grammar_->rule_count) {
            classify(rule_id{classified_++});
        } else if (summarised_ < table_->state_count) {
            const state_id number = table_->reachable[summarised_++];
            summaries_[number] = summarise(number);
        } else if (chain_count_ == 0 || chain_count_ < grammar_->source->start_count) {
            result.first_shift = first_reduce + result.reduction_count;
            result.first_state = result.first_shift + result.reduction_count;
            add_initial_state();
        } else if (result.first_state + chain_count_ > largest_cell) {
            result.state_count = chain_count_;
            done = true;
        } else {
            pack(take_waiting());
            done = ++result.state_count == chain_count_;
        }
        if constexpr (shares) effort_ += result.actions.take_effort();
        return effort_;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(result.actions.extent(), result.gotos.extent());
    }

private:
    static constexpr bool shares = !std::is_same_v<ActionRows<Storage>, listed_rows<Storage>>;

    struct summary {
        /// The number of its default reduction, from 1; 0 if it has none.
        int reduction;
        /// The left side of its default, if that is idle; else `end_of_input`, which has no move in
        /// `arrivals_`.
        symbol_id passes_to;
        bool only_reduces;
        /// The latest result of `arrival` for the state, or 0; and the move for `passes_to` that it had then.
        int move;
        int rest;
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
        /// Whether any state of the chain has transitions over nonterminals.
        bool has_gotos;
        bool packed;
    };

    constexpr void classify(rule_id number) {
        const numbered_rule& rule = grammar_->rules[number];
        if (number == start_rule || !rule.useful) return;
        const int signature = (*signatures_)[number];
        classes_.values[classes_.size++] = rule.left << 8 | rule.length;
        classes_.values[classes_.size++] = every_reduction_ ? number : signature;
        const int known = classes_.intern();
        if (known == result.reduction_count) {
            result.reductions[result.reduction_count++] = {rule.left - result.terminal_count, rule.length,
                                                           signature, number, false};
            idle_[known] = rule.length == 1 && signature == 0 && !every_reduction_;
            if (rule.length == 0) result.has_empty_rules = true;
        }
        reduction_of_rule_[number] = known;
    }

    constexpr void add_initial_state() {
        if (grammar_->source->start_count < 2) return void(chain(initial_state, 0));
        const start_states own = states_of_start(*grammar_, *table_->states, chain_count_);
        chain(own.first, 0);
        // `write_transitions` takes this move as known, and so writes it in place of the shift of `$end`.
        summaries_[own.last] = {0, end_of_input, false, accept_cell, 0};
        effort_ += 2 * grammar_->symbol_count;
    }

    /// The default is the rule with most cells. As in Bison, a state that shifts `error` has none,
    /// so that recovery starts there. With hidden left recursion a default could loop on a wrong token.
    constexpr summary summarise(state_id number) {
        const index_range reductions = table_->states->states[number].reductions;
        const table_row& row = table_->rows[number];
        if (reductions.first == reductions.last || first_->hidden_left_recursion ||
            (result.recovers && table_->sets.contains(row.shifts, error_terminal)))
            return {};
        int best = reductions.first;
        int with_cells = 0;
        for (int index = reductions.first; index < reductions.last; ++index) {
            if (table_->reductions[index].cells == empty_set) continue;
            if (with_cells++ == 0 || table_->sets.size(table_->reductions[index].cells) >
                                         table_->sets.size(table_->reductions[best].cells))
                best = index;
            effort_ += with_cells * table_->sets.width / 2;
        }
        if (with_cells == 0) return {};
        const rule_id rule = table_->states->reductions[best].rule;
        const int reduction = reduction_of_rule_[rule];
        return {reduction + 1, idle_[reduction] ? grammar_->rules[rule].left : end_of_input,
                with_cells == 1 && !is_explored(number) && row.shifts == empty_set &&
                    row.errors == empty_set && result.reductions[reduction].length > 0,
                0, 0};
    }

    /// The cell that reduces by the reduction of that number.
    constexpr int use(int reduction) {
        if (!result.reductions[reduction].used) result.reductions[reduction].used = true;
        return first_reduce + reduction;
    }

    constexpr int chain(state_id state, int rest) {
        bool has_gotos = table_->states->states[state].closure != 0;
        if (rest >= result.first_state) {
            // A chain has one row of GOTO.
            const link next = chains_[rest - result.first_state];
            if ((has_gotos && next.has_gotos) || is_explored(next.state) ||
                (result.recovers && may_shift_error(next.state))) {
                rest = 0;
            } else if (next.has_gotos) {
                has_gotos = true;
            }
        }
        int known = first_chain_[state];
        int passed = 0;
        for (; known != 0 && chains_[known - 1].rest != rest; ++passed) known = next_chain_[known - 1];
        if (passed != 0) effort_ += passed;
        if (known == 0) {
            chains_[chain_count_] = {state, rest, has_gotos, false};
            waiting_[waiting_count_++] = chain_count_;
            next_chain_[chain_count_] = first_chain_[state];
            known = first_chain_[state] = ++chain_count_;
        }
        return result.first_state + known - 1;
    }

    /// Such a state can only be the first of a chain, so the parser stops in it at each of its conflicts.
    [[nodiscard]] constexpr bool is_explored(state_id state) const {
        return result.explores && table_->has_conflict(state);
    }

    /// Recovery looks for a state on the stack that shifts `error`, so no chain may gain that shift.
    [[nodiscard]] constexpr bool may_shift_error(state_id state) const {
        const auto& kernels = table_->states->kernels;
        for (int slot = kernels.begin[state]; slot < kernels.begin[state + 1]; ++slot)
            if (first_->sets.contains(first_->of_rest[kernels.values[slot]], error_terminal)) return true;
        return false;
    }

    /// The move for a transition to `target`, after skipping unit rules that have no action.
    constexpr int arrival(state_id target) {
        int length = 0;
        while (arrivals_[summaries_[target].passes_to] < 0) {
            path_[length++] = target;
            target = state_id{~arrivals_[summaries_[target].passes_to]};
        }
        for (int move = arrivals_[summaries_[target].passes_to];; target = path_[--length]) {
            if (summaries_[target].move == 0 || summaries_[target].rest != move) {
                summaries_[target].rest = move;
                if (!summaries_[target].only_reduces) {
                    move = chain(target, move);
                } else if (move == 0) {
                    move = use(summaries_[target].reduction - 1) + result.reduction_count;
                }
                summaries_[target].move = move;
            }
            move = summaries_[target].move;
            if (length == 0) return move;
            arrivals_[table_->states->states[target].symbol] = move;
        }
    }

    /// Lets `arrival` follow these transitions, until `clear_view`.
    constexpr void bring_into_view(index_range range) {
        const auto& states = *table_->states;
        for (int index = range.first; index < range.last; ++index) {
            if (const symbol_id symbol = states.states[states.targets[index]].symbol;
                symbol >= result.terminal_count)
                arrivals_[symbol] = ~states.targets[index];
        }
    }

    /// Writes transitions that are in view into the rows being built, except the shifts in `removed`.
    constexpr void write_transitions(index_range range, set_id removed, listed_rows<Storage>& gotos) {
        const auto& states = *table_->states;
        const int terminals = result.terminal_count;
        for (int index = range.first; index < range.last; ++index) {
            const state_id target = states.targets[index];
            const symbol_id symbol = states.states[target].symbol;
            if (symbol >= terminals) {
                if (arrivals_[symbol] < 0) arrivals_[symbol] = arrival(target);
                gotos.set(symbol - terminals, arrivals_[symbol]);
            } else if (removed != empty_set && table_->sets.contains(removed, symbol)) {
                continue;
            } else if (summaries_[target].move != 0 &&
                       summaries_[target].rest == arrivals_[summaries_[target].passes_to]) {
                result.actions.set(symbol, summaries_[target].move);
            } else if (table_->number[target] >= 0) {
                result.actions.set(symbol, arrival(target));
            }
        }
        effort_ += 5 * (range.last - range.first);
    }

    /// Forgets the transitions in view, which are the cells of `gotos` from `first` on.
    constexpr void clear_view(const listed_rows<Storage>& gotos, int first) {
        for (int index = first; index < gotos.size; ++index)
            arrivals_[result.terminal_count + gotos.cells[index].column] = 0;
    }

    /// Starts the drafts with the transitions that a closure shares between its states.
    constexpr void overlay_closure(int closure) {
        const auto& states = *table_->states;
        const index_range lists = states.closures[closure].lists;
        if (!closure_rows_[closure].made) {
            for (int index = lists.first; index < lists.last; ++index) {
                const int list = states.shared_lists[index];
                if (list_rows_[list].made) continue;
                bring_into_view(states.lists[list].targets);
                write_transitions(states.lists[list].targets, empty_set, list_gotos_);
                clear_view(list_gotos_, list_gotos_.begin[list_gotos_.count]);
                list_rows_[list] = {true, result.actions.finish(), list_gotos_.finish()};
            }
            for (int index = lists.first; index < lists.last; ++index)
                result.actions.overlay(list_rows_[states.shared_lists[index]].actions);
            closure_rows_[closure] = {true, result.actions.finish(), blank_row};
        }
        result.actions.overlay(closure_rows_[closure].actions);
        for (int index = lists.first; index < lists.last; ++index, ++effort_)
            result.gotos.overlay(list_rows_[states.shared_lists[index]].gotos, list_gotos_);
    }

    /// In the draft of GOTO, replaces each idle reduction with the cell that it would lead to.
    constexpr void skip_idle_gotos() {
        auto& cells = result.gotos.cells;
        const int first = result.gotos.begin[result.gotos.count];
        const int last = result.gotos.size;
        for (int index = first; index < last; ++index) place_of_[cells[index].column] = index;
        int effort = 2 * (last - first);
        for (int index = first; index < last; ++index) {
            for (int move = cells[index].value; move < result.first_state && idle_[move - result.first_shift];
                 ++effort)
                cells[index].value = move =
                    cells[place_of_[result.reductions[move - result.first_shift].left]].value;
        }
        effort_ += effort;
    }

    constexpr void write_cells(set_id terminals, int cell) {
        if (terminals == empty_set) return;
        for (int terminal = table_->sets.next(terminals); terminal >= 0;
             terminal = table_->sets.next(terminals, terminal + 1)) {
            result.actions.set(terminal, cell);
            effort_ += 2;
        }
    }

    constexpr rows state_rows(state_id number) {
        if (state_rows_[number].made) return state_rows_[number];
        const auto& states = *table_->states;
        const automaton_state& state = states.states[number];
        const table_row& row = table_->rows[number];
        if constexpr (shares) {
            if (state.closure != 0) {
                overlay_closure(state.closure);
                write_cells(row.removed_shifts, 0);
            }
        }
        // Without shared rows, the state writes the transitions of its closure as its own.
        const index_range lists = states.closures[shares ? 0 : state.closure].lists;
        const int first_goto = result.gotos.size;
        for (int index = lists.first; index < lists.last; ++index)
            bring_into_view(states.lists[states.shared_lists[index]].targets);
        if (state.closure != 0) bring_into_view(state.own);
        for (int index = lists.first; index < lists.last; ++index)
            write_transitions(states.lists[states.shared_lists[index]].targets, row.removed_shifts,
                              result.gotos);
        write_transitions(state.own, row.removed_shifts, result.gotos);
        if (state.closure != 0) {
            clear_view(result.gotos, first_goto);
            if constexpr (shares) skip_idle_gotos();
        }

        // Left blank, a `nonassoc` error would become the default reduction.
        write_cells(row.errors, error_cell);
        for (int index = state.reductions.first; index < state.reductions.last; ++index) {
            const int reduction = reduction_of_rule_[states.reductions[index].rule];
            if (const set_id cells = table_->reductions[index].cells;
                cells != empty_set && reduction + 1 != summaries_[number].reduction)
                write_cells(cells, use(reduction));
        }
        if (number == table_->accepting_state) result.actions.set(end_of_input, accept_cell);
        return state_rows_[number] = {true, result.actions.finish(), result.gotos.finish()};
    }

    /// The newest chain that can be packed. Depth first, the states of one construct get neighbouring numbers
    /// and rows, and so share cache lines; breadth first, the common ones would lie among the rare.
    constexpr int take_waiting() {
        while (chains_[waiting_[waiting_count_ - 1]].packed) --waiting_count_;
        int number = waiting_[waiting_count_ - 1];
        for (int rest = 0; (rest = chains_[number].rest - result.first_state) >= 0 && !chains_[rest].packed;)
            number = rest;
        chains_[number].packed = true;
        return number;
    }

    constexpr void pack(int number) {
        const link first = chains_[number];
        rows made = state_rows(first.state);
        const int reduction = summaries_[first.state].reduction;
        int default_cell = first.rest - result.reduction_count;
        int closure = table_->states->states[first.state].closure;
        int goto_origin = first.state;
        if (first.rest == 0) {
            default_cell = reduction == 0 ? error_cell : use(reduction - 1);
        } else if (first.rest >= result.first_state) {
            const int rest = first.rest - result.first_state;
            result.actions.overlay(chain_rows_[rest]);
            result.actions.overlay(made.actions);
            made.actions = result.actions.finish();
            if (made.gotos == blank_row) made.gotos = result.states[rest].gotos;
            default_cell = result.states[rest].default_cell;
            if (closure == 0) {
                closure = result.states[rest].closure;
                goto_origin = result.states[rest].goto_origin;
            }
            if constexpr (!shares) effort_ += result.actions.length(made.actions);
        }
        int actions = chain_rows_[number] = made.actions;
        if constexpr (shares) actions = result.actions.publish(made.actions);
        result.states[number] = {actions, made.gotos, default_cell, closure, first.state, goto_origin, 0};
        if (is_explored(first.state)) add_choices(number, made.actions);
    }

    /// Adds the states that stand in for one with conflicts, and marks its cells.
    constexpr void add_choices(int number, row_id resolved) {
        const packed_state own = result.states[number];
        const state_id state{own.origin};
        const auto add = [&](int actions, int default_cell) {
            result.states[chain_count_] = {actions,         own.gotos, default_cell, own.closure, state,
                                           own.goto_origin, 0};
            chains_[chain_count_++].packed = true;
            ++result.state_count;
        };
        const auto finish_row = [&] {
            const row_id row = result.actions.finish();
            if constexpr (shares) return result.actions.publish(row);
            return int{row};
        };
        result.states[number].first_choice = result.first_state + chain_count_;
        add(own.actions, own.default_cell);
        // An empty rule leaves such a state on the stack, where recovery may look for the shift of `error`.
        if (const int cell = result.actions.cell(own.actions, error_terminal); cell >= result.first_shift)
            result.actions.set(error_terminal, cell);
        const int recovering = finish_row();
        const index_range reductions = table_->states->states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            const rule_id rule = table_->states->reductions[index].rule;
            add(recovering, rule == start_rule ? error_cell : use(reduction_of_rule_[rule]));
        }
        result.actions.overlay(resolved);
        const set_id conflicts[] = {table_->rows[state].shift_reduce, table_->rows[state].reduce_reduce};
        for (const set_id terminals : conflicts)
            for (int terminal = table_->sets.next(terminals); terminal >= 0;
                 terminal = table_->sets.next(terminals, terminal + 1), effort_ += 6)
                if (table_->is_explored(state, terminal)) result.actions.set(terminal, conflict_cell);
        result.states[number].actions = finish_row();
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const parse_table<Storage>* table_;
    const array<Storage, int>* signatures_;
    bool every_reduction_;

    sequence_pool<Storage, int> classes_;
    array<Storage, int> reduction_of_rule_{};
    array<Storage, bool> idle_{};
    array<Storage, summary> summaries_{};
    array<Storage, rows> list_rows_{};
    listed_rows<Storage> list_gotos_;
    array<Storage, rows> closure_rows_{};
    array<Storage, rows> state_rows_{};
    array<Storage, row_id> chain_rows_{};
    array<Storage, int> place_of_{};

    // The chains, and for each state a list of those that it heads.
    array<Storage, link> chains_{};
    array<Storage, int> first_chain_{};
    array<Storage, int> next_chain_{};
    int chain_count_ = 0;
    // A stack of the chains that may not be packed yet.
    array<Storage, int> waiting_{};
    int waiting_count_ = 0;

    // By nonterminal: the move of the transition in view; or the complement of its target until that is
    // found; or 0 if there is no such transition.
    array<Storage, int> arrivals_{};
    array<Storage, state_id> path_{};

    int classified_ = 0;
    int summarised_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
