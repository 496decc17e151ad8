// The annotations of IELR(1) (Denny and Malloy, section 3.4): for each LALR(1) cell with several
// actions, how the lookaheads of the states that lead to it decide which of them it gets.
//
// The paper has an annotation for each terminal. Here one stands for a set of terminals, and for all
// the cells that depend on a state in the same way, so a hundred operators cost little more than one.
#pragma once

#include <constlr/automaton/barred_sets.hpp>
#include <constlr/automaton/cell_outcome.hpp>
#include <constlr/automaton/lalr1.hpp>
#include <constlr/automaton/lookahead_sources.hpp>
#include <constlr/automaton/predecessors.hpp>
#include <constlr/automaton/shift_sets.hpp>

namespace constlr::detail {

template <storage Storage>
struct annotations {
    /// Stored in place of the count of kernel items if the reduction is in the cell whatever the lookaheads.
    static constexpr int always = -1;
    /// Where the reductions start in a key.
    static constexpr int header = 2;

    /// Starts as a copy of the pool of the LALR(1) lookaheads, whose sets keep their numbers.
    set_pool<Storage> sets;
    /// For each annotation: its state; whether the cell has a shift; then for each reduction its
    /// `decision`, a count, and the positions of that many kernel items that can bring it about.
    sequence_pool<Storage, int> keys;
    array<Storage, set_id> terminals{};
    /// For each state, a list of its annotations plus one.
    array<Storage, int> first_of{};
    array<Storage, int> next{};
    /// For each slot, the lookaheads that some annotation asks about.
    array<Storage, set_id> relevant{};

    /// The outcome of an annotation's cell, where `has(position)` says which kernel items have its terminal.
    template <class Predicate>
    [[nodiscard]] constexpr cell_outcome outcome(int annotation, Predicate has) const {
        const int last = keys.begin[annotation + 1];
        cell_outcome cell{keys.values[keys.begin[annotation] + 1] != 0};
        for (int index = keys.begin[annotation] + header; index < last;) {
            const int reduction = index;
            const int count = keys.values[index + 1];
            bool present = count == always;
            for (index += 2; index < reduction + 2 + count; ++index)
                present = present || has(keys.values[index]);
            if (present) cell.add(reduction, static_cast<decision>(keys.values[reduction]));
        }
        return cell;
    }
};

/// The job that makes `annotations`. It starts at the cells, and goes back along the transitions until
/// the outcome no longer depends on the kernel's lookaheads: it is then split-stable.
template <storage Storage>
class annotation_job {
public:
    annotations<Storage> result;
    /// Filled in only if there is an annotation.
    predecessors<Storage> backwards;
    /// Ready for every predecessor of a state with annotations.
    lookahead_sources<Storage> sources;
    bool done = false;

    constexpr annotation_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                             const automaton<Storage>& states, const lalr1_job<Storage>& lalr1, merging rule)
        : result{lalr1.result.sets, {}}, sources{input, first, states}, grammar_{&input}, states_{&states},
          lalr1_{&lalr1}, merging_{rule}, shift_sets_{input.terminal_count} {}

    constexpr int step() {
        effort_ = 2;
        if (awaited_ != no_state) {
            effort_ += sources.prepare(awaited_, result.sets);
            if (sources.ready(awaited_)) awaited_ = no_state;
        } else if (unsorted_ != empty_set) {
            annotate_some();
        } else if (examined_ < states_->kernels.count) {
            examine(state_id{examined_});
        } else if (cursor_.state != no_state) {
            go_back();
        } else if (queue_head_ == queue_size_) {
            done = true;
        } else if (!backwards.complete(*states_)) {
            effort_ += backwards.advance(*states_);
        } else {
            carried_ = queue_[queue_head_++];
            carried_terminals_ = fresh_[carried_];
            fresh_[carried_] = empty_set;
            cursor_ = backwards.first(state_id{result.keys.values[result.keys.begin[carried_]]});
        }
        return effort_ + result.sets.take_effort();
    }

    /// Annotations name a kernel item only by the position of its leader.
    [[nodiscard]] constexpr int leader(state_id state, int position) const {
        return lalr1_->leader(states_->kernels.begin[state] + position) - states_->kernels.begin[state];
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(result.keys.size, result.sets.words.size),
                       largest(queue_size_, sources.extent()));
    }

private:
    /// A reduction of the current cells, as seen from the current state.
    struct contribution {
        /// The rule, while the cells are those of the state itself; later only the verdict is known.
        rule_id rule;
        decision verdict;
        /// The terminals whose cells always have this reduction; and those whose cells can have it.
        set_id certain;
        set_id possible;
        /// The kernel items that can supply the lookahead, as a range of `positions_`.
        index_range positions;
    };

    /// Looks for the cells of a state that have more than one action.
    constexpr void examine(state_id number) {
        const auto& states = *states_;
        const automaton_state& state = states.states[number];
        index_range reductions = state.reductions;
        if (reductions.last - reductions.first < (state.own.first == state.own.last ? 2 : 1)) {
            ++examined_;
            return;
        }
        auto& sets = result.sets;
        shifted_ = shift_sets_.of(states, state, sets, effort_);
        if (states.reductions[reductions.first].rule == start_rule) {
            shifted_ = sets.unite(shifted_, sets.singleton(end_of_input));
            ++reductions.first;
        }
        set_id seen = shifted_;
        set_id contested = empty_set;
        for (int index = reductions.first; index < reductions.last; ++index, effort_ += 4) {
            contested = sets.unite(contested, sets.intersect(seen, lalr1_->result.of_reduction[index]));
            if (index + 1 < reductions.last) seen = sets.unite(seen, lalr1_->result.of_reduction[index]);
        }
        if (contested != empty_set && !sources.ready(number)) {
            awaited_ = number;
            return;
        }
        ++examined_;
        begin_cells(number, contested);
        for (int index = reductions.first; index < reductions.last && contested != empty_set; ++index) {
            const numbered_rule& rule = grammar_->rules[states.reductions[index].rule];
            end_contribution(states.reductions[index].rule, decision::none, mark(rule.item + rule.length));
        }
    }

    /// Translates the annotation that is being propagated to the kernel of the next predecessor.
    constexpr void go_back() {
        if (!sources.ready(cursor_.state)) {
            awaited_ = cursor_.state;
            return;
        }
        begin_cells(cursor_.state, carried_terminals_);
        cursor_ = backwards.next(cursor_);
        const auto& keys = result.keys;
        int index = keys.begin[carried_];
        const int first_slot = states_->kernels.begin[keys.values[index]];
        shifted_ = keys.values[index + 1] != 0 ? unsorted_ : empty_set;
        bool all_certain = true;
        for (index += result.header; index < keys.begin[carried_ + 1];) {
            const auto verdict = static_cast<decision>(keys.values[index++]);
            int count = keys.values[index++];
            set_id certain = count == result.always ? unsorted_ : empty_set;
            for (int previous = start_item; count > 0; --count, effort_ += 3) {
                const int item = states_->kernels.values[first_slot + keys.values[index++]] - 1;
                if (!sources.alike(item, previous)) certain = result.sets.unite(certain, mark(item));
                previous = item;
            }
            end_contribution(no_rule, verdict, certain);
            all_certain = all_certain && contributions_[contribution_count_ - 1].certain == unsorted_;
        }
        if (all_certain) unsorted_ = empty_set;
    }

    constexpr void begin_cells(state_id state, set_id terminals) {
        state_ = state;
        unsorted_ = terminals;
        contribution_count_ = position_count_ = 0;
        effort_ += 6;
    }

    /// Marks the kernel items that pass their lookaheads to `item`, and returns the lookaheads that it always
    /// has. Only leaders are marked, which lets many cells share an annotation.
    constexpr set_id mark(int item) {
        return sources.trace(state_, item, result.sets, effort_, [this](int found) {
            const int position = leader(state_, found);
            is_marked_[position] = true;
            ++marked_count_;
            if (marked_count_ == 1 || position < least_marked_) least_marked_ = position;
            if (marked_count_ == 1 || position > greatest_marked_) greatest_marked_ = position;
        });
    }

    /// Makes a contribution of the marked kernel items.
    constexpr void end_contribution(rule_id rule, decision verdict, set_id certain) {
        auto& sets = result.sets;
        const int first = position_count_;
        const int first_slot = states_->kernels.begin[state_];
        const set_id allowed = rule == no_rule || grammar_->source->barred_count == 0
                                   ? unsorted_
                                   : sets.subtract(unsorted_, barred_before(*grammar_, rule, sets));
        certain = sets.intersect(certain, allowed);
        set_id possible = certain;
        for (int position = least_marked_; marked_count_ > 0 && position <= greatest_marked_; ++position) {
            ++effort_;
            if (!is_marked_[position]) continue;
            is_marked_[position] = false;
            if (certain == allowed) continue;
            const set_id brought = sets.intersect(lalr1_->of_slot(first_slot + position), allowed);
            if (brought != empty_set) positions_[position_count_++] = position;
            possible = sets.unite(possible, brought);
            effort_ += 3;
        }
        marked_count_ = 0;
        contributions_[contribution_count_++] = {rule, verdict, certain, possible, {first, position_count_}};
        effort_ += 5;
    }

    /// Annotates the first remaining terminal, together with all those whose cells depend on the kernel in
    /// the same way.
    constexpr void annotate_some() {
        auto& sets = result.sets;
        const symbol_id terminal{sets.next(unsorted_)};
        const bool own_cell = contributions_[0].rule != no_rule;
        const declared_symbol& declared = grammar_->declaration(terminal);
        const bool shifts = sets.contains(shifted_, terminal);
        set_id alike = own_cell ? ranked_alike(terminal, shifts) : unsorted_;
        for (int index = 0; index < contribution_count_; ++index, effort_ += 8) {
            contribution& part = contributions_[index];
            if (own_cell)
                part.verdict = shifts ? decide(grammar_->rules[part.rule].level, declared) : decision::none;
            alike = same_side(same_side(alike, part.certain, terminal), part.possible, terminal);
        }
        unsorted_ = sets.subtract(unsorted_, alike);
        if (!is_split_stable(terminal, shifts)) annotate(terminal, shifts, alike);
    }

    /// The remaining terminals that precedence treats like this one: either not shifted, or shifted and of
    /// the same level.
    constexpr set_id ranked_alike(symbol_id terminal, bool shifts) {
        auto& sets = result.sets;
        const set_id candidates = same_side(unsorted_, shifted_, terminal);
        if (!shifts) return candidates;
        const int level = grammar_->declaration(terminal).level;
        if (of_level_[level] == empty_set) {
            for (int other = 0; other < grammar_->terminal_count; ++other)
                if (grammar_->source->symbols[grammar_->declaration_of[other]].level == level)
                    sets.add(other);
            of_level_[level] = sets.take_draft();
            effort_ += grammar_->terminal_count / 2;
        }
        return sets.intersect(candidates, of_level_[level]);
    }

    constexpr set_id same_side(set_id terminals, set_id divider, symbol_id terminal) {
        return result.sets.contains(divider, terminal) ? result.sets.intersect(terminals, divider)
                                                       : result.sets.subtract(terminals, divider);
    }

    /// Whether the cell's outcome is the same for all lookaheads of the kernel. Cells with equal outcomes
    /// merge into a cell with that outcome, so it is enough to try the uncertain reductions one at a time.
    constexpr bool is_split_stable(symbol_id terminal, bool shifts) {
        const cell_outcome least = outcome_with(-1, terminal, shifts);
        for (int index = 0; index < contribution_count_; ++index) {
            const contribution& part = contributions_[index];
            if (part.certain != part.possible && result.sets.contains(part.possible, terminal) &&
                !outcome_with(index, terminal, shifts).equals(least, merging_))
                return false;
        }
        return true;
    }

    constexpr cell_outcome outcome_with(int extra, symbol_id terminal, bool shifts) {
        cell_outcome cell{shifts};
        for (int index = 0; index < contribution_count_; ++index) {
            if (index == extra || result.sets.contains(contributions_[index].certain, terminal))
                cell.add(index, contributions_[index].verdict);
        }
        effort_ += 3 + contribution_count_;
        return cell;
    }

    constexpr void annotate(symbol_id terminal, bool shifts, set_id terminals) {
        auto& keys = result.keys;
        auto& sets = result.sets;
        const int first_slot = states_->kernels.begin[state_];
        keys.values[keys.size++] = state_;
        keys.values[keys.size++] = shifts ? 1 : 0;
        for (int index = 0; index < contribution_count_; ++index, effort_ += 5) {
            const contribution& part = contributions_[index];
            if (!sets.contains(part.possible, terminal)) continue;
            const bool certain = sets.contains(part.certain, terminal);
            keys.values[keys.size++] = static_cast<int>(part.verdict);
            keys.values[keys.size++] = certain ? result.always : part.positions.last - part.positions.first;
            for (int at = part.positions.first; !certain && at < part.positions.last; ++at, effort_ += 3) {
                keys.values[keys.size++] = positions_[at];
                set_id& relevant = result.relevant[first_slot + positions_[at]];
                relevant = sets.unite(relevant, terminals);
            }
        }
        const int known = keys.count;
        const int annotation = keys.intern();
        if (annotation == known) {
            result.next[annotation] = result.first_of[state_];
            result.first_of[state_] = annotation + 1;
        }
        effort_ += 10;
        const set_id added = sets.subtract(terminals, result.terminals[annotation]);
        if (added == empty_set) return;
        result.terminals[annotation] = sets.unite(result.terminals[annotation], added);
        if (fresh_[annotation] == empty_set) queue_[queue_size_++] = annotation;
        fresh_[annotation] = sets.unite(fresh_[annotation], added);
    }

    const grammar<Storage>* grammar_;
    const automaton<Storage>* states_;
    const lalr1_job<Storage>* lalr1_;
    merging merging_;
    shift_sets<Storage> shift_sets_;
    array<Storage, set_id> of_level_{};
    int examined_ = 0;
    // A state for which `sources` must be made ready before the work goes on.
    state_id awaited_ = no_state;

    // The annotations with terminals that have not been carried back yet.
    array<Storage, set_id> fresh_{};
    array<Storage, int> queue_{};
    int queue_head_ = 0;
    int queue_size_ = 0;
    int carried_ = 0;
    set_id carried_terminals_ = empty_set;
    predecessor_cursor cursor_{no_state, 0};

    // The current cells.
    state_id state_ = no_state;
    set_id unsorted_ = empty_set;
    set_id shifted_ = empty_set;
    array<Storage, contribution> contributions_{};
    array<Storage, int> positions_{};
    int contribution_count_ = 0;
    int position_count_ = 0;
    array<Storage, bool> is_marked_{};
    int marked_count_ = 0;
    int least_marked_ = 0;
    int greatest_marked_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
