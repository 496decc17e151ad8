// LALR(1) lookaheads, computed on the LR(0) states by solving equations (after Quaglia, "Symbolic
// Lookaheads for Bottom-up Parsing", 2016, with the solver of DeRemer and Pennello).
//
// A variable stands for the lookaheads of a kernel item, or of a nonterminal in a closure:
//   - the item `A: α X . β` includes `A: α . X β` of each predecessor;
//   - the nonterminal `B` has FIRST(β) of each item `A: α . B β` of its state, and includes that
//     item if β is nullable.
// Few of these equations are written down:
//   - The lookaheads of an item of `A`, taken over all the states that have it, are FOLLOW(A). Most items
//     are in one kernel only, and so use the variable of FOLLOW(A).
//   - Kernel items with the same left side and the dot at the same place, such as all `e: e . op e`, stem
//     from one nonterminal of one closure. They always have equal lookaheads, so they share the variable of
//     the first, which is called their leader.
//   - A nonterminal gets a variable only when an equation or an empty rule asks for it.
//   - The equations are linear, so the states that share a closure also share one set of variables for
//     it, which holds the union of theirs: all that a shared transition needs.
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
        : result{first.sets}, grammar_{&input}, first_{&first}, automaton_{&states} {
        add_follow_variables(input, first, equations_);
    }

    constexpr int step() {
        const auto& states = *automaton_;
        if (pending_state_ != 0)
            return relate_state(*grammar_, states, states_of_closure_.value[pending_state_]);
        if (declared_ < states.kernels.count) {
            if (counted_ < states.kernels.size) return count_items(states);
            return declare(*grammar_, states, state_id{declared_++});
        }
        if (related_ < grammar_->rule_count)
            return relate_follow(*grammar_, *first_, grammar_->rules[related_++], grammar_->terminal_count,
                                 equations_, result.sets);
        if (closure_ + 1 < states.closure_count) return relate_closure(*grammar_, states, ++closure_);
        if (!equations_.solved) return equations_.advance(result.sets);
        const int first = read_;
        const int last = read_ = smallest(first + batch, states.reduction_count);
        for (int index = first; index < last; ++index)
            result.of_reduction[index] = equations_.value[reduction_variables_[index]];
        done = last == states.reduction_count;
        return last - first;
    }

    /// Once done: the lookaheads of a kernel item, in `result.sets`.
    [[nodiscard]] constexpr set_id of_slot(int slot) const {
        return equations_.value[variable_of_[leaders_[slot]]];
    }

    /// The first item of the same kernel that has the same lookaheads on every path to it.
    [[nodiscard]] constexpr int leader(int slot) const { return leaders_[slot]; }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(equations_.edge_count, equations_.variable_count), result.sets.words.size);
    }

private:
    static constexpr int batch = 1024;

    /// The variables of the nonterminals in one closure, or in one state. Those below `first` are left over
    /// from earlier ones.
    struct closure_variables {
        array<Storage, int> of_symbol{};
        int first = 0;
    };

    constexpr int count_items(const automaton<Storage>& states) {
        const int first = counted_;
        const int last = counted_ = smallest(first + batch, states.kernels.size);
        for (int slot = first; slot < last; ++slot) ++kernels_with_[states.kernels.values[slot]];
        return last - first;
    }

    /// Finds the leaders of a state's kernel and their variables, and lists the state under its closure.
    constexpr int declare(const grammar<Storage>& input, const automaton<Storage>& states, state_id state) {
        const int first = states.kernels.begin[state];
        const int last = states.kernels.begin[state + 1];
        first_variable_[state] = equations_.variable_count;
        symbol_id left = no_symbol;
        for (int slot = first, first_of_left = first; slot < last; ++slot) {
            const item_id item = states.kernels.values[slot];
            const int dot = item - input.rules[input.rule_of[item]].item;
            if (input.rules[input.rule_of[item]].left != left) {
                left = input.rules[input.rule_of[item]].left;
                first_of_left = slot;
            } else if (leader_at_dot_[dot] > first_of_left) {
                leaders_[slot] = leader_at_dot_[dot] - 1;
                continue;
            }
            leader_at_dot_[dot] = slot + 1;
            leaders_[slot] = slot;
            variable_of_[slot] = kernels_with_[item] == 1 ? left : equations_.add_variable();
            if (kernels_with_[item] > 1) item_of_[variable_of_[slot]] = item;
        }
        if (declared_ == states.kernels.count) first_variable_[declared_] = equations_.variable_count;
        states_of_closure_.push(states.states[state].closure, state);
        return 2 + 3 * (last - first);
    }

    constexpr int relate_closure(const grammar<Storage>& input, const automaton<Storage>& states,
                                 int closure) {
        const shared_closure parts = states.closures[closure];
        for (int member = parts.members.first; member < parts.members.last; ++member)
            latest_closure_with_[states.members[member]] = closure;
        int effort = 2 + parts.members.last - parts.members.first;
        shared_.first = equations_.variable_count;
        for (int index = parts.lists.first; index < parts.lists.last; ++index)
            effort += relate_shared(input, states, states.shared_lists[index]);
        pending_state_ = states_of_closure_.first[closure];
        return effort + relate_nonterminals(shared_);
    }

    constexpr int relate_shared(const grammar<Storage>& input, const automaton<Storage>& states, int number) {
        const transition_list list = states.lists[number];
        // When n closures share a list of m keywords, one variable between them needs n + m edges instead of
        // n × m.
        const bool has_keywords = list.keywords_of != no_symbol;
        const bool is_related = list_variables_[number] != 0;
        if (has_keywords) {
            if (!is_related) list_variables_[number] = equations_.add_variable();
            equations_.include(list_variables_[number], variable_in(shared_, list.keywords_of));
        }
        if (is_related) return 2;
        int effort = 2 + list.targets.last - list.targets.first;
        for (int index = list.targets.first; index < list.targets.last; ++index) {
            for (int variable = first_variable_[states.targets[index]];
                 variable < first_variable_[states.targets[index] + 1]; ++variable, effort += 2) {
                const symbol_id left = input.rules[input.rule_of[item_of_[variable]]].left;
                equations_.include(variable,
                                   has_keywords ? list_variables_[number] : variable_in(shared_, left));
            }
        }
        return effort;
    }

    constexpr int relate_state(const grammar<Storage>& input, const automaton<Storage>& states,
                               state_id number) {
        const automaton_state state = states.states[number];
        const index_range kernel{states.kernels.begin[number], states.kernels.begin[number + 1]};
        own_.first = equations_.variable_count;
        pending_state_ = states_of_closure_.next[pending_state_];
        int effort =
            3 + 2 * (state.reductions.last - state.reductions.first) + state.own.last - state.own.first;

        for (int index = state.reductions.first; index < state.reductions.last; ++index) {
            const int position = states.reductions[index].position;
            reduction_variables_[index] =
                position >= 0 ? variable_of_[leaders_[kernel.first + position]]
                              : variable_in(own_, input.rules[states.reductions[index].rule].left);
        }
        if (state.own.first == state.own.last) return effort;

        for (int slot = kernel.first; slot < kernel.last; ++slot)
            variable_of_item_[states.kernels.values[slot]] = variable_of_[leaders_[slot]];
        effort += kernel.last - kernel.first;
        for (int index = state.own.first; index < state.own.last; ++index) {
            for (int variable = first_variable_[states.targets[index]];
                 variable < first_variable_[states.targets[index] + 1]; ++variable, effort += 2) {
                const int before = item_of_[variable] - 1;
                const bool added_by_closure =
                    before != start_item && input.after_dot[before - 1] == no_symbol;
                equations_.include(variable, added_by_closure
                                                 ? variable_in(own_, input.rules[input.rule_of[before]].left)
                                                 : variable_of_item_[before]);
            }
        }
        if (state.closure == 0) return effort;

        effort += relate_nonterminals(own_) + 4 * (kernel.last - kernel.first);
        for (int slot = kernel.first; slot < kernel.last; ++slot) {
            const item_id item = states.kernels.values[slot];
            const symbol_id symbol = input.after_dot[item];
            if (symbol < input.terminal_count) continue;
            if (shared_.of_symbol[symbol] >= shared_.first)
                relate_kernel_item(shared_.of_symbol[symbol], slot, item);
            if (own_.of_symbol[symbol] >= own_.first) relate_kernel_item(own_.of_symbol[symbol], slot, item);
        }
        return effort + result.sets.take_effort();
    }

    /// The variable of a nonterminal. If it is new, `relate_nonterminals` must be called for its equation.
    constexpr int variable_in(closure_variables& variables, symbol_id symbol) {
        if (variables.of_symbol[symbol] < variables.first) {
            variables.of_symbol[symbol] = equations_.add_variable();
            unrelated_[unrelated_count_++] = symbol;
        }
        return variables.of_symbol[symbol];
    }

    /// For each nonterminal `B` with a new variable, and the closure's items `A: . B β`: adds FIRST(β) to the
    /// variable, and the lookaheads of `A` if β is nullable.
    constexpr int relate_nonterminals(closure_variables& variables) {
        const auto& users = first_->corner_users;
        int effort = 0;
        while (unrelated_count_ > 0) {
            const symbol_id symbol = unrelated_[--unrelated_count_];
            const int variable = variables.of_symbol[symbol];
            for (int node = users.first[symbol]; node != 0; node = users.next[node], ++effort) {
                if (latest_closure_with_[users.value[node]] != closure_) continue;
                const left_corner& corner = first_->corners[node - 1];
                if (corner.followers != empty_set)
                    equations_.value[variable] =
                        result.sets.unite(equations_.value[variable], corner.followers);
                if (corner.passes) equations_.include(variable, variable_in(variables, users.value[node]));
                effort += 2;
            }
            effort += 1 + result.sets.take_effort();
        }
        return effort;
    }

    /// For the kernel item `A: α . B β`, adds FIRST(β) to the variable of `B`, and the item's lookaheads if β
    /// is nullable.
    constexpr void relate_kernel_item(int variable, int slot, item_id item) {
        equations_.value[variable] = result.sets.unite(equations_.value[variable], first_->of_rest[item + 1]);
        if (first_->rest_nullable[item + 1]) equations_.include(variable, variable_of_[leaders_[slot]]);
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const automaton<Storage>* automaton_;
    // The first variables are the FOLLOW sets, numbered as their symbols.
    digraph<Storage> equations_;
    array<Storage, int> reduction_variables_{};
    array<Storage, int> list_variables_{};

    // By item: how many kernels have it, and its variable in the current state.
    array<Storage, int> kernels_with_{};
    array<Storage, int> variable_of_item_{};
    // By slot. Only leaders have a variable.
    array<Storage, int> leaders_{};
    array<Storage, int> variable_of_{};
    // The leaders that are in several kernels have variables of their own, numbered state by state.
    array<Storage, int> first_variable_{};
    array<Storage, item_id> item_of_{};
    // For each place of the dot, the latest leader plus one.
    array<Storage, int> leader_at_dot_{};

    linked_lists<Storage, state_id> states_of_closure_;
    array<Storage, int> latest_closure_with_{};

    // For all the states of the current closure together, and for the current state alone.
    closure_variables shared_;
    closure_variables own_;
    array<Storage, symbol_id> unrelated_{};
    int unrelated_count_ = 0;

    int counted_ = 0;
    int declared_ = 0;
    int related_ = 0;
    int closure_ = -1;
    int pending_state_ = 0;
    int read_ = 0;
};

} // namespace constlr::detail
