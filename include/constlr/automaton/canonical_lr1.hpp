// The canonical LR(1) automaton (Knuth, "On the Translation of Languages from Left to Right", 1965).
#pragma once

#include <constlr/automaton/closure_lookaheads.hpp>
#include <constlr/automaton/split_states.hpp>

namespace constlr::detail {

/// The job that makes the canonical LR(1) automaton. Each of its states is a state of the LR(0)
/// automaton, its core, with lookaheads for the kernel; so only lookaheads are computed here.
///
/// Many states give their closure the same lookaheads, and those share its transitions.
template <storage Storage>
class canonical_lr1_job {
public:
    automaton<Storage> result;
    bool done = false;

    constexpr canonical_lr1_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                                const automaton<Storage>& cores)
        : grammar_{&input}, first_{&first}, cores_{&cores}, sets_{first.sets} {
        closure_keys_.intern();
        result.closure_count = 1;
        keys_.values[keys_.size++] = initial_state;
        keys_.values[keys_.size++] = first.of_symbol[end_of_input];
        find_or_add(initial_state);
    }

    /// The loop over the collection: CLOSURE of the next state, which may take several steps if it is new,
    /// and then GOTO for each symbol.
    constexpr int step() {
        if (result.member_count < cores_->member_count) return copy_members();
        effort_ = 4;
        if (!closure_.closed()) return closure_.advance(*first_, sets_);
        if (closure_pending_) {
            finish_closure();
        } else {
            begin_closure();
        }
        if (!closure_pending_) add_transitions();
        return effort_ + sets_.take_effort();
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(result.extent(), keys_.size), largest(sets_.words.size, member_set_count_));
    }

private:
    [[nodiscard]] constexpr state_id current_core() const {
        return state_id{keys_.values[keys_.begin[expanded_]]};
    }

    /// A closure has the members of its core, however often that is split.
    constexpr int copy_members() {
        const int first = result.member_count;
        const int last = result.member_count = smallest(first + 1024, cores_->member_count);
        for (int member = first; member < last; ++member) result.members[member] = cores_->members[member];
        return last - first;
    }

    constexpr state_id find_or_add(state_id core) {
        const state_id state{keys_.intern()};
        if (state == result.kernels.count) effort_ += add_copy_of_state(result, *cores_, core);
        return state;
    }

    /// Looks up CLOSURE(I), which depends only on the core's closure and on the lookaheads that the kernel
    /// passes into it.
    constexpr void begin_closure() {
        const auto& cores = *cores_;
        const state_id core = current_core();
        const int core_closure = cores.states[core].closure;
        closure_number_ = 0;
        closure_.clear();
        int key = keys_.begin[expanded_];
        for (int slot = cores.kernels.begin[core]; slot < cores.kernels.begin[core + 1];
             ++slot, effort_ += 5) {
            const item_id item = cores.kernels.values[slot];
            of_item_[item] = set_id{keys_.values[++key]};
            if (core_closure != 0) closure_.add_item(*grammar_, *first_, sets_, item, of_item_[item]);
        }
        if (core_closure == 0) return;

        closure_keys_.values[closure_keys_.size++] = core_closure;
        for (int seed = 0; seed < closure_.member_count; ++seed, effort_ += 3)
            closure_keys_.values[closure_keys_.size++] = closure_.of_member[closure_.members[seed]];
        closure_number_ = closure_keys_.intern();
        closure_pending_ = closure_number_ == result.closure_count;
        if (!closure_pending_) closure_.clear();
    }

    /// Stores a new closure, with the transitions that depend on it alone.
    constexpr void finish_closure() {
        const auto& cores = *cores_;
        const shared_closure& core = cores.closures[cores.states[current_core()].closure];
        member_sets_of_[closure_number_] = member_set_count_;
        loaded_closure_ = closure_number_;
        for (int member = core.members.first; member < core.members.last; ++member, effort_ += 2) {
            const symbol_id symbol = cores.members[member];
            member_sets_[member_set_count_++] = of_left_[symbol] = closure_.of_member[symbol];
        }
        const int first_list = result.shared_list_count;
        for (int index = core.lists.first; index < core.lists.last; ++index) {
            const int list = split_list(cores.shared_lists[index]);
            result.shared_lists[result.shared_list_count++] = list;
        }
        result.closures[result.closure_count++] = {core.members, {first_list, result.shared_list_count}};
        closure_pending_ = false;
    }

    constexpr int split_list(int number) {
        const transition_list list = cores_->lists[number];
        if (list.keywords_of != no_symbol) {
            keyword_keys_.values[keyword_keys_.size++] = number;
            keyword_keys_.values[keyword_keys_.size++] = of_left_[list.keywords_of];
            const int known = keyword_keys_.count;
            effort_ += 4;
            if (const int key = keyword_keys_.intern(); key < known) return keyword_lists_[key];
            keyword_lists_[known] = result.list_count;
        }
        result.lists[result.list_count] = {go_to_all(list.targets), list.keywords_of};
        return result.list_count++;
    }

    constexpr void add_transitions() {
        const automaton_state& core = cores_->states[current_core()];
        const index_range own = go_to_all(core.own);
        result.states[expanded_].closure = closure_number_;
        result.states[expanded_].own = own;
        done = ++expanded_ == result.kernels.count;
    }

    /// Brings the lookaheads of a closure that was made earlier back into `of_left_`.
    constexpr void load_closure() {
        const index_range members = result.closures[closure_number_].members;
        int index = member_sets_of_[closure_number_];
        for (int member = members.first; member < members.last; ++member)
            of_left_[result.members[member]] = member_sets_[index++];
        effort_ += members.last - members.first;
        loaded_closure_ = closure_number_;
    }

    /// GOTO(I, X) for some transitions of the core: an item keeps its lookaheads when the dot moves.
    constexpr index_range go_to_all(index_range targets) {
        const auto& input = *grammar_;
        const auto& cores = *cores_;
        const int first_target = result.target_count;
        for (int index = targets.first; index < targets.last; ++index) {
            const state_id core = cores.targets[index];
            keys_.values[keys_.size++] = core;
            const int last = cores.kernels.begin[core + 1];
            for (int slot = cores.kernels.begin[core]; slot < last; ++slot, effort_ += 3) {
                const int before = cores.kernels.values[slot] - 1;
                if (before == start_item || input.after_dot[before - 1] != no_symbol) {
                    keys_.values[keys_.size++] = of_item_[before];
                    continue;
                }
                if (loaded_closure_ != closure_number_) load_closure();
                keys_.values[keys_.size++] = of_left_[input.rules[input.rule_of[before]].left];
            }
            effort_ += 5;
            const state_id target = find_or_add(core);
            result.targets[result.target_count++] = target;
        }
        return {first_target, result.target_count};
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const automaton<Storage>* cores_;
    set_pool<Storage> sets_;
    closure_lookaheads<Storage> closure_;

    // For each state: its core, then the lookaheads of its kernel.
    sequence_pool<Storage, int> keys_;
    // For each closure: that of its core, then the lookaheads that the kernel passes in.
    sequence_pool<Storage, int> closure_keys_;
    array<Storage, int> member_sets_of_{};
    array<Storage, set_id> member_sets_{};
    int member_set_count_ = 0;
    sequence_pool<Storage, int> keyword_keys_;
    array<Storage, int> keyword_lists_{};

    // The current state: the lookaheads of its kernel by item, and of its closure by nonterminal.
    array<Storage, set_id> of_item_{};
    array<Storage, set_id> of_left_{};
    int closure_number_ = 0;
    int loaded_closure_ = 0;
    bool closure_pending_ = false;
    int expanded_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
