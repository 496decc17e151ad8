// IELR(1): Denny and Malloy, "The IELR(1) algorithm for generating minimal LR(1) parser tables for
// non-LR(1) grammars with conflict resolution" (2010). It splits an LALR(1) state only where merging
// changed what the parser does.
#pragma once

#include <constlr/automaton/ielr/isocores.hpp>
#include <constlr/automaton/split_states.hpp>

namespace constlr::detail {

/// The job that makes the IELR(1) automaton, whose lookaheads `lalr1_job` then finds.
///
/// The LR(0) states keep their numbers, and whatever transitions did not change. So if the result has
/// no more states than they are, it is the LR(0) automaton, and its table is the LALR(1) table.
template <storage Storage>
class ielr1_job {
public:
    automaton<Storage> result;
    bool done = false;

    constexpr ielr1_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                        const automaton<Storage>& cores, const lalr1_job<Storage>& lalr1,
                        merging rule = merging::same_actions)
        : result{cores}, cores_{&cores}, annotator_{input, first, cores, lalr1, rule},
          isocores_{cores, rule} {}

    constexpr int step() {
        const auto& cores = *cores_;
        if (!annotator_.done) {
            const int effort = annotator_.step();
            done = annotator_.done && annotator_.result.keys.count == 0;
            return effort;
        }
        if (result.kernels.count < isocores_.count)
            return add_copy_of_state(result, cores, isocores_.core_of[result.kernels.count]);
        if (!isocores_.complete()) return isocores_.advance(annotator_);
        if (isocores_.count > cores.kernels.count) {
            if (connected_ < isocores_.count) return connect(cores, state_id{connected_++});
            // A closure that no state uses any more loses its transitions, or `lalr1_job` would pass
            // lookaheads along them.
            if (++checked_ < cores.closure_count) {
                if (!is_used_[checked_]) result.closures[checked_].lists = {};
                return 1;
            }
        }
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(result.extent(), largest(annotator_.extent(), isocores_.extent()));
    }

private:
    /// Gives an isocore the transitions of its core, with the targets that were chosen for it.
    constexpr int connect(const automaton<Storage>& cores, state_id isocore) {
        const state_id core = isocores_.core_of[isocore];
        automaton_state& state = result.states[isocore];
        state.own = cores.states[core].own;
        state.closure = cores.states[core].closure;
        effort_ = 4;
        bool changed = false;
        int index = isocores_.first_target[isocore];
        for (int edge = isocores_.edges.first[core]; edge != 0;
             edge = isocores_.edges.next[edge], ++effort_) {
            const state_id target = isocores_.targets[index++];
            if (target == isocores_.edges.value[edge]) continue;
            redirections_[isocores_.edges.value[edge]] = {isocore + 1, target};
            changed = true;
        }
        if (changed) {
            state.own = redirect(state.own, isocore);
            state.closure = redirect_closure(cores, state.closure, isocore);
        }
        is_used_[state.closure] = true;
        return effort_;
    }

    /// A copy of some transitions with their new targets; the original range if no target has changed.
    constexpr index_range redirect(index_range targets, state_id isocore) {
        const int first = result.target_count;
        bool changed = false;
        for (int index = targets.first; index < targets.last; ++index, ++effort_) {
            const state_id target = result.targets[index];
            const bool redirected = redirections_[target].source == isocore + 1;
            result.targets[result.target_count++] = redirected ? redirections_[target].target : target;
            changed = changed || redirected;
        }
        if (changed) return {first, result.target_count};
        result.target_count = first;
        return targets;
    }

    /// The closure whose shared transitions have this isocore's targets. Isocores with the same targets get
    /// the same closure.
    constexpr int redirect_closure(const automaton<Storage>& cores, int closure, state_id isocore) {
        const index_range lists = cores.closures[closure].lists;
        const int first_key = closure_keys_.size;
        for (int index = lists.first; index < lists.last; ++index) {
            const transition_list& list = cores.lists[cores.shared_lists[index]];
            if (list.keywords_of != no_symbol) continue;
            for (int at = list.targets.first; at < list.targets.last; ++at, ++effort_) {
                const redirection& change = redirections_[cores.targets[at]];
                if (change.source == isocore + 1) closure_keys_.values[closure_keys_.size++] = change.target;
            }
        }
        if (closure_keys_.size == first_key) return closure;
        closure_keys_.values[closure_keys_.size++] = closure;
        const int number = cores.closure_count + closure_keys_.intern();
        if (number < result.closure_count) return number;

        const int first_list = result.shared_list_count;
        for (int index = lists.first; index < lists.last; ++index) {
            int list = cores.shared_lists[index];
            if (cores.lists[list].keywords_of == no_symbol) {
                result.lists[result.list_count] = {redirect(cores.lists[list].targets, isocore), no_symbol};
                list = result.list_count++;
            }
            result.shared_lists[result.shared_list_count++] = list;
        }
        result.closures[number] = {cores.closures[closure].members, {first_list, result.shared_list_count}};
        return result.closure_count++;
    }

    /// The new target of a transition from the isocore `source - 1`.
    struct redirection {
        int source;
        state_id target;
    };

    const automaton<Storage>* cores_;
    annotation_job<Storage> annotator_;
    isocores<Storage> isocores_;
    array<Storage, redirection> redirections_{};
    sequence_pool<Storage, int> closure_keys_;
    array<Storage, bool> is_used_{};
    int connected_ = 0;
    int checked_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
