// LALR(1) lookaheads, computed on the LR(0) states by solving equations (after Quaglia, "Symbolic
// Lookaheads for Bottom-up Parsing", 2016, with the solver of DeRemer and Pennello).
//
// Every kernel item has a variable, and so has every nonterminal of a closure:
//   - the item `A: α X . β` includes `A: α . X β` of each predecessor;
//   - the nonterminal `B` has FIRST(β) of each item `A: α . B β` of its state, and includes that
//     item if β is nullable.
// Kernel items with the same left side and the dot at the same place, such as all `e: e . op e`, stem
// from one nonterminal of one closure. They always have equal lookaheads, so they share the variable of
// the first, which is called their leader.
// The equations are linear, so the states that share a closure also share one set of variables for
// it, which holds the union of theirs: all that a shared transition needs. A state gets variables
// of its own only for the nonterminals that its own transitions and empty rules ask for.
#pragma once

#include <constlr/automaton/lookaheads.hpp>
#include <constlr/staging/linked_lists.hpp>

namespace constlr::detail {

/// The job that finds the lookaheads of any automaton whose states have LR(0) kernels. On a
/// canonical LR(1) or IELR(1) automaton these are its LR(1) lookaheads.
template <storage Storage>
class lalr1_job {
public:
    lookaheads<Storage> result;
    bool done = false;

    constexpr lalr1_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                        const automaton<Storage>& states)
        : result{first.sets}, grammar_{&input}, first_{&first}, automaton_{&states} {}

    constexpr int step() {
        const auto& states = *automaton_;
        if (declared_ < states.kernels.count) return declare(*grammar_, states, state_id{declared_++});
        if (pending_state_ != 0)
            return relate_state(*grammar_, states, states_of_closure_.value[pending_state_]);
        if (closure_ + 1 < states.closure_count) return relate_closure(*grammar_, states, ++closure_);
        if (!equations_.solved) return equations_.advance(result.sets);
        for (int batch = 0; batch < 64 && read_ < states.reduction_count; ++batch, ++read_)
            result.of_reduction[read_] = equations_.value[reduction_variables_[read_]];
        done = read_ == states.reduction_count;
        return 32;
    }

    /// Once done: the lookaheads of a kernel item, in `result.sets`.
    [[nodiscard]] constexpr set_id of_slot(int slot) const { return equations_.value[leaders_[slot]]; }

    /// The first item of the same kernel that has the same lookaheads on every path to it.
    [[nodiscard]] constexpr int leader(int slot) const { return leaders_[slot]; }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(equations_.edge_count, equations_.variable_count), result.sets.words.size);
    }

private:
    /// Gives a state's kernel its variables, numbered as its slots, and lists it under its closure.
    constexpr int declare(const grammar<Storage>& input, const automaton<Storage>& states, state_id state) {
        const int first = equations_.variable_count;
        const int last = states.kernels.begin[state + 1];
        int latest_leader = leaders_[first] = equations_.add_variable();
        symbol_id left = no_symbol;
        int first_of_left = first;
        for (int slot = first; slot < last && last - first > 1; ++slot) {
            const item_id item = states.kernels.values[slot];
            const numbered_rule& rule = input.rules[input.rule_of[item]];
            if (rule.left != left) first_of_left = slot;
            left = rule.left;
            if (leader_at_dot_[item - rule.item] > first_of_left) {
                leaders_[equations_.add_variable()] = leader_at_dot_[item - rule.item] - 1;
                continue;
            }
            leader_at_dot_[item - rule.item] = slot + 1;
            if (slot > first)
                latest_leader = leaders_[slot] = next_leader_[latest_leader] = equations_.add_variable();
        }
        if (state == initial_state) equations_.value[0] = first_->of_symbol[end_of_input];
        states_of_closure_.push(states.states[state].closure, state);
        return 3 * (last - first);
    }

    constexpr int relate_closure(const grammar<Storage>& input, const automaton<Storage>& states,
                                 int closure) {
        const index_range members = states.closures[closure].members;
        for (int member = members.first; member < members.last; ++member) {
            shared_[states.members[member]] = equations_.add_variable();
            inherits_from_.first[states.members[member]] = 0;
        }
        int effort = 2 * (members.last - members.first);
        inherits_from_.size = 0;
        for (int member = members.first; member < members.last; ++member) {
            const symbol_id left = states.members[member];
            const index_range corners = first_->corners_of[left];
            for (int index = corners.first; index < corners.last; ++index, effort += 2) {
                const left_corner corner = first_->corners[index];
                const int variable = shared_[corner.symbol];
                if (corner.followers != empty_set)
                    equations_.value[variable] =
                        result.sets.unite(equations_.value[variable], corner.followers);
                if (!corner.passes || corner.symbol == left) continue;
                equations_.include(variable, shared_[left]);
                inherits_from_.push(corner.symbol, left);
            }
        }
        for (int member = members.first; member < members.last; ++member)
            spontaneous_[states.members[member]] = equations_.value[shared_[states.members[member]]];

        const index_range lists = states.closures[closure].lists;
        for (int index = lists.first; index < lists.last; ++index)
            effort += relate_shared(input, states, states.shared_lists[index]);
        pending_state_ = states_of_closure_.first[closure];
        return effort + result.sets.take_effort();
    }

    constexpr int relate_shared(const grammar<Storage>& input, const automaton<Storage>& states, int number) {
        const transition_list list = states.lists[number];
        int effort = 1;
        // When n closures share a list of m keywords, one variable between them needs n + m edges instead of
        // n × m.
        if (list.keywords_of != no_symbol) {
            if (list_variables_[number] == 0) {
                const int variable = list_variables_[number] = equations_.add_variable();
                for (int index = list.targets.first; index < list.targets.last; ++index, ++effort)
                    equations_.include(states.kernels.begin[states.targets[index]], variable);
            }
            equations_.include(list_variables_[number], shared_[list.keywords_of]);
            return effort;
        }
        for (int index = list.targets.first; index < list.targets.last; ++index) {
            for (int slot = states.kernels.begin[states.targets[index]]; slot != 0;
                 slot = next_leader_[slot], ++effort)
                equations_.include(slot,
                                   shared_[input.rules[input.rule_of[states.kernels.values[slot]]].left]);
        }
        return effort;
    }

    constexpr int relate_state(const grammar<Storage>& input, const automaton<Storage>& states,
                               state_id number) {
        const automaton_state& state = states.states[number];
        const int first_slot = states.kernels.begin[number];
        const int last_slot = states.kernels.begin[number + 1];
        first_own_variable_ = equations_.variable_count;
        pending_state_ = states_of_closure_.next[pending_state_];
        int effort = 3 + 2 * (last_slot - first_slot);

        for (int index = state.reductions.first; index < state.reductions.last; ++index, ++effort) {
            const complete_item reduction = states.reductions[index];
            reduction_variables_[index] = reduction.position >= 0
                                              ? leaders_[first_slot + reduction.position]
                                              : own_variable(input.rules[reduction.rule].left);
        }
        if (state.own.first == state.own.last) return effort;

        for (int slot = first_slot; slot < last_slot; ++slot)
            slot_of_[states.kernels.values[slot]] = leaders_[slot];
        for (int index = state.own.first; index < state.own.last; ++index) {
            for (int slot = states.kernels.begin[states.targets[index]]; slot != 0;
                 slot = next_leader_[slot], effort += 2) {
                const int before = states.kernels.values[slot] - 1;
                const bool added_by_closure =
                    before != start_item && input.after_dot[before - 1] == no_symbol;
                equations_.include(slot, added_by_closure
                                             ? own_variable(input.rules[input.rule_of[before]].left)
                                             : slot_of_[before]);
            }
        }
        while (unrelated_count_ > 0) {
            const symbol_id symbol = unrelated_[--unrelated_count_];
            for (int node = inherits_from_.first[symbol]; node != 0;
                 node = inherits_from_.next[node], effort += 2)
                equations_.include(own_[symbol], own_variable(inherits_from_.value[node]));
        }
        for (int slot = first_slot; slot < last_slot && state.closure != 0; ++slot) {
            const item_id item = states.kernels.values[slot];
            const symbol_id symbol = input.after_dot[item];
            if (symbol < input.terminal_count) continue;
            relate_kernel_item(shared_[symbol], slot, item);
            if (own_[symbol] >= first_own_variable_) relate_kernel_item(own_[symbol], slot, item);
            effort += 3;
        }
        return effort + result.sets.take_effort();
    }

    /// The variable of a nonterminal in the current state alone.
    constexpr int own_variable(symbol_id symbol) {
        if (own_[symbol] < first_own_variable_) {
            own_[symbol] = equations_.add_variable(spontaneous_[symbol]);
            unrelated_[unrelated_count_++] = symbol;
        }
        return own_[symbol];
    }

    /// For the kernel item `A: α . B β`, adds FIRST(β) to the variable of `B`, and the item's lookaheads if β
    /// is nullable.
    constexpr void relate_kernel_item(int variable, int slot, item_id item) {
        equations_.value[variable] = result.sets.unite(equations_.value[variable], first_->of_rest[item + 1]);
        if (first_->rest_nullable[item + 1]) equations_.include(variable, leaders_[slot]);
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const automaton<Storage>* automaton_;
    digraph<Storage> equations_;
    array<Storage, int> reduction_variables_{};
    array<Storage, int> list_variables_{};

    // By slot. The leaders of a kernel form a list. Slot 0 ends the list, which is safe because no transition
    // leads to the initial state.
    array<Storage, int> leaders_{};
    array<Storage, int> next_leader_{};
    // For each place of the dot, the latest leader plus one.
    array<Storage, int> leader_at_dot_{};

    linked_lists<Storage, state_id> states_of_closure_;

    // The current closure, by nonterminal.
    array<Storage, int> shared_{};
    array<Storage, set_id> spontaneous_{};
    // For `B`, each `A` that has a rule `A: B β` with a nullable β.
    linked_lists<Storage, symbol_id> inherits_from_;

    // The current state.
    array<Storage, int> own_{};
    array<Storage, int> slot_of_{};
    array<Storage, symbol_id> unrelated_{};
    int unrelated_count_ = 0;
    int first_own_variable_ = 0;

    int declared_ = 0;
    int closure_ = -1;
    int pending_state_ = 0;
    int read_ = 0;
};

} // namespace constlr::detail
