// From an automaton and its lookaheads to a table: precedence, pruning and the count of conflicts.
#pragma once

#include <constlr/automaton/barred_sets.hpp>
#include <constlr/automaton/lookaheads.hpp>
#include <constlr/automaton/shift_sets.hpp>
#include <constlr/grammar/precedence.hpp>
#include <constlr/table/parse_table.hpp>

namespace constlr::detail {

/// The job that makes a `parse_table`, as Bison 3.8 would. It resolves only the states that can
/// still be reached, since the conflicts of the others do not count.
template <storage Storage>
class resolution_job {
public:
    parse_table<Storage> result;
    bool done = false;

    constexpr resolution_job(const grammar<Storage>& input, const automaton<Storage>& states,
                             const lookaheads<Storage>& sets)
        : result{&states, sets.sets}, grammar_{&input}, lookaheads_{&sets},
          shift_sets_{input.terminal_count} {
        reached_[initial_state] = true;
        found_count_ = 1;
    }

    constexpr int step() {
        const auto& states = *result.states;
        effort_ = 4;
        if (visited_ < found_count_) {
            visit(states, found_[visited_++]);
            return effort_ + result.sets.take_effort();
        }
        for (int batch = 0; batch < 64 && numbered_ < states.kernels.count; ++batch, ++numbered_) {
            result.number[numbered_] = reached_[numbered_] ? result.state_count : -1;
            if (reached_[numbered_]) result.reachable[result.state_count++] = state_id{numbered_};
        }
        done = numbered_ == states.kernels.count;
        return 32;
    }

    [[nodiscard]] constexpr int extent() const { return result.sets.words.size; }

private:
    /// For a rule of one precedence level: the lookaheads for which precedence chooses a shift, the reduction
    /// or an error.
    struct verdicts {
        bool known;
        set_id shift;
        set_id reduce;
        set_id error;
    };

    constexpr void visit(const automaton<Storage>& states, state_id number) {
        const automaton_state& state = states.states[number];
        set_id removed = empty_set;
        if (state.reductions.first < state.reductions.last) removed = resolve(states, number);
        if (state.own.first == state.own.last) return;

        reach(states, state.own, removed);
        const index_range lists = states.closures[state.closure].lists;
        for (int index = lists.first; index < lists.last; ++index, ++effort_) {
            const int list = states.shared_lists[index];
            if (!list_reached_[list])
                list_reached_[list] = reach(states, states.lists[list].targets, removed);
        }
    }

    /// Marks as reachable the targets of the transitions that precedence has not removed. Returns whether
    /// none was removed.
    constexpr bool reach(const automaton<Storage>& states, index_range targets, set_id removed) {
        bool all = true;
        for (int index = targets.first; index < targets.last; ++index) {
            const state_id target = states.targets[index];
            if (reached_[target]) continue;
            if (removed != empty_set && states.states[target].symbol < grammar_->terminal_count &&
                result.sets.contains(removed, states.states[target].symbol)) {
                all = false;
                continue;
            }
            reached_[target] = true;
            found_[found_count_++] = target;
        }
        effort_ += targets.last - targets.first;
        return all;
    }

    constexpr verdicts verdicts_of(int level) {
        if (verdicts_[level].known) return verdicts_[level];
        if (ranked_count_ < 0) list_ranked(*grammar_);
        for (int index = 0; index < ranked_count_; ++index)
            decisions_[index] = decide(level, grammar_->declaration(ranked_[index]));
        effort_ += 3 * ranked_count_;
        return verdicts_[level] = {true, terminals_decided(decision::shift),
                                   terminals_decided(decision::reduce), terminals_decided(decision::error)};
    }

    constexpr void list_ranked(const grammar<Storage>& input) {
        ranked_count_ = 0;
        for (int terminal = 0; terminal < input.terminal_count; ++terminal)
            if (input.source->symbols[input.declaration_of[terminal]].level != 0)
                ranked_[ranked_count_++] = symbol_id{terminal};
        effort_ += input.terminal_count / 2;
    }

    constexpr set_id terminals_decided(decision wanted) {
        for (int index = 0; index < ranked_count_; ++index)
            if (decisions_[index] == wanted) result.sets.add(ranked_[index]);
        return result.sets.take_draft();
    }

    /// Fills the row of a state with reductions, and returns the shifts that it loses.
    constexpr set_id resolve(const automaton<Storage>& states, state_id number) {
        auto& sets = result.sets;
        index_range reductions = states.states[number].reductions;
        table_row row{shift_sets_.of(states, states.states[number], sets, effort_), {}, {}, {}, {}};
        if (states.reductions[reductions.first].rule == start_rule) {
            result.accepting_state = number;
            result.reductions[reductions.first++] = {sets.singleton(end_of_input), empty_set, empty_set};
            row.shifts = sets.unite(row.shifts, sets.singleton(end_of_input));
        }
        const bool may_be_barred = grammar_->source->barred_count > 0;
        set_id barred = empty_set;
        if (row.shifts == empty_set && reductions.last - reductions.first == 1 && !may_be_barred) {
            const set_id all = lookaheads_->of_reduction[reductions.first];
            result.reductions[reductions.first] = {all, all, all};
            return empty_set;
        }

        // Reductions are taken in order of rules. Once one has removed a shift, later ones are not compared
        // with that shift.
        for (int index = reductions.first; index < reductions.last; ++index, effort_ += 8) {
            set_id all = lookaheads_->of_reduction[index];
            if (may_be_barred) {
                const set_id lost =
                    sets.intersect(all, barred_before(*grammar_, states.reductions[index].rule, sets));
                all = sets.subtract(all, lost);
                barred = sets.unite(barred, lost);
            }
            const int level = grammar_->rules[states.reductions[index].rule].level;
            const set_id contested = level == 0 ? empty_set : sets.intersect(all, row.shifts);
            result.reductions[index] = {all, all, empty_set};
            if (contested == empty_set) continue;
            const verdicts verdict = verdicts_of(level);
            const set_id errors = sets.intersect(contested, verdict.error);
            const set_id removed = sets.unite(sets.intersect(contested, verdict.reduce), errors);
            result.reductions[index].surviving =
                sets.subtract(all, sets.unite(sets.intersect(contested, verdict.shift), errors));
            row.shifts = sets.subtract(row.shifts, removed);
            row.removed_shifts = sets.unite(row.removed_shifts, removed);
            row.errors = sets.unite(row.errors, errors);
        }
        assign_cells(row, reductions);
        if (barred != empty_set) forbid(row, reductions, barred);
        result.rows[number] = row;
        return row.removed_shifts;
    }

    /// Resolves each cell: an error from `nonassoc` wins over a shift, and a shift over the earliest rule.
    constexpr void assign_cells(table_row& row, index_range reductions) {
        auto& sets = result.sets;
        set_id reduced = empty_set;
        for (int index = reductions.first; index < reductions.last; ++index, effort_ += 8) {
            const set_id surviving = result.reductions[index].surviving;
            const set_id shifted = sets.intersect(surviving, row.shifts);
            const set_id repeated = sets.intersect(surviving, reduced);
            result.reductions[index].cells =
                sets.subtract(surviving, sets.unite(sets.unite(shifted, repeated), row.errors));
            row.shift_reduce = sets.unite(row.shift_reduce, shifted);
            row.reduce_reduce = sets.unite(row.reduce_reduce, repeated);
            result.reduce_reduce_conflicts += sets.size(repeated);
            reduced = sets.unite(reduced, surviving);
        }
        result.shift_reduce_conflicts += sets.size(row.shift_reduce);
    }

    /// Makes errors of the barred cells that no other action has, or a default reduction would take them.
    constexpr void forbid(table_row& row, index_range reductions, set_id barred) {
        barred = result.sets.subtract(barred, row.shifts);
        for (int index = reductions.first; index < reductions.last; ++index)
            barred = result.sets.subtract(barred, result.reductions[index].cells);
        row.errors = result.sets.unite(row.errors, barred);
    }

    const grammar<Storage>* grammar_;
    const lookaheads<Storage>* lookaheads_;
    shift_sets<Storage> shift_sets_;
    array<Storage, verdicts> verdicts_{};
    array<Storage, symbol_id> ranked_{};
    array<Storage, decision> decisions_{};
    int ranked_count_ = -1;
    array<Storage, bool> list_reached_{};
    array<Storage, bool> reached_{};
    array<Storage, state_id> found_{};
    int found_count_ = 0;
    int visited_ = 0;
    int numbered_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
