// The state splitting of IELR(1) (Denny and Malloy, section 3.5). Lookaheads flow forward through the
// annotated states, and a transition gets a new copy of its target, an isocore, when no existing one is
// compatible with what it brings.
#pragma once

#include <constlr/automaton/ielr/annotations.hpp>
#include <constlr/staging/linked_lists.hpp>

namespace constlr::detail {

/// The first isocores are the LR(0) states themselves. Only transitions into annotated states are
/// looked at; all others keep their targets.
template <storage Storage>
class isocores {
public:
    int count = 0;
    array<Storage, state_id> core_of{};
    /// For each core, the annotated states that it has transitions to.
    linked_lists<Storage, state_id> edges;
    /// For each isocore, where the targets of its core's edges start in `targets`.
    array<Storage, int> first_target{};
    array<Storage, state_id> targets{};

    constexpr isocores(const automaton<Storage>& cores, merging rule)
        : cores_{&cores}, merging_{rule}, unlisted_{cores.kernels.count} {}

    [[nodiscard]] constexpr bool complete() const {
        return swept_ == count && count >= cores_->kernels.count && stale_count_ == 0 && edge_ == 0;
    }

    /// Does a little more, and returns the effort. The pool of the annotations grows.
    constexpr int advance(annotation_job<Storage>& annotated) {
        effort_ = 3;
        if (unlisted_ > 0 || cursor_.state != no_state) {
            list_edges(annotated);
        } else if (count < cores_->kernels.count) {
            add_isocore(state_id{count});
            // The start item's lookahead is the end of input. No transition leads to its state.
            if (count == 1) lookaheads_[0] = annotated.result.sets.singleton(end_of_input);
        } else if (candidate_ != no_state) {
            try_candidate(annotated.result);
        } else if (edge_ != 0) {
            propagate(annotated);
        } else {
            source_ = stale_count_ > 0 ? stale_[--stale_count_] : state_id{swept_++};
            is_stale_[source_] = false;
            edge_ = edges.first[core_of[source_]];
            target_index_ = first_target[source_];
        }
        return effort_ + annotated.result.sets.take_effort();
    }

    [[nodiscard]] constexpr int extent() const { return largest(target_count_, lookahead_count_); }

private:
    constexpr void list_edges(const annotation_job<Storage>& annotated) {
        if (cursor_.state == no_state) {
            if (annotated.result.first_of[--unlisted_] != 0)
                cursor_ = annotated.backwards.first(state_id{unlisted_});
            return;
        }
        edges.push(cursor_.state, state_id{unlisted_});
        cursor_ = annotated.backwards.next(cursor_);
    }

    [[nodiscard]] constexpr int kernel_size(state_id core) const {
        return cores_->kernels.begin[core + 1] - cores_->kernels.begin[core];
    }

    constexpr state_id add_isocore(state_id core) {
        const state_id added{count++};
        core_of[added] = core;
        // The isocores of a core form a ring, with the latest just before the core.
        next_isocore_[added] = core;
        if (added != core) next_isocore_[latest_[core]] = added;
        latest_[core] = added;
        first_lookahead_[added] = lookahead_count_;
        lookahead_count_ += kernel_size(core);
        first_target[added] = target_count_;
        for (int index = edges.first[core]; index != 0; index = edges.next[index], ++effort_)
            targets[target_count_++] = edges.value[index];
        return added;
    }

    /// Finds the relevant lookaheads that the current edge brings to its target.
    constexpr void propagate(annotation_job<Storage>& annotated) {
        auto& sets = annotated.result.sets;
        const state_id core = edges.value[edge_];
        const int first_slot = cores_->kernels.begin[core];
        const int size = kernel_size(core);
        int previous = start_item;
        set_id all = empty_set;
        for (int position = 0; position < size; ++position, ++effort_) {
            const set_id relevant = annotated.result.relevant[first_slot + position];
            brought_[position] = empty_set;
            if (relevant == empty_set) continue;
            const int item = cores_->kernels.values[first_slot + position] - 1;
            if (!annotated.sources.alike(item, previous)) {
                set_id passed = empty_set;
                all = annotated.sources.trace(core_of[source_], item, sets, effort_, [&](int from) {
                    passed = sets.unite(
                        passed,
                        lookaheads_[first_lookahead_[source_] + annotated.leader(core_of[source_], from)]);
                });
                all = sets.unite(all, passed);
            }
            previous = item;
            brought_[position] = sets.intersect(all, relevant);
            effort_ += 5;
        }
        candidate_ = targets[target_index_];
    }

    constexpr void try_candidate(annotations<Storage>& annotated) {
        const state_id core = edges.value[edge_];
        if (is_entered_[candidate_] && !is_compatible(annotated, core)) {
            candidate_ = next_isocore_[candidate_];
            if (candidate_ != targets[target_index_]) return;
            candidate_ = add_isocore(core);
        }
        bool grew = false;
        const int size = kernel_size(core);
        for (int position = 0; position < size; ++position, ++effort_) {
            if (brought_[position] == empty_set) continue;
            set_id& held = lookaheads_[first_lookahead_[candidate_] + position];
            const set_id merged = annotated.sets.unite(held, brought_[position]);
            grew = grew || merged != held;
            held = merged;
            effort_ += 2;
        }
        if (grew && candidate_ < swept_ && !is_stale_[candidate_]) {
            is_stale_[candidate_] = true;
            stale_[stale_count_++] = candidate_;
        }
        is_entered_[candidate_] = true;
        targets[target_index_++] = candidate_;
        candidate_ = no_state;
        edge_ = edges.next[edge_];
    }

    constexpr bool is_compatible(annotations<Storage>& annotated, state_id core) {
        auto& sets = annotated.sets;
        const int first = first_lookahead_[candidate_];
        const int size = kernel_size(core);
        set_id differing = empty_set;
        for (int position = 0; position < size; ++position, ++effort_) {
            const set_id held = lookaheads_[first + position];
            if (held == brought_[position]) continue;
            differing = sets.unite(differing, sets.subtract(sets.unite(held, brought_[position]),
                                                            sets.intersect(held, brought_[position])));
            effort_ += 5;
        }
        for (int entry = annotated.first_of[core]; entry != 0 && differing != empty_set;
             entry = annotated.next[entry - 1], effort_ += 3) {
            const set_id terminals = sets.intersect(differing, annotated.terminals[entry - 1]);
            if (terminals == empty_set) continue;
            for (int terminal = sets.next(terminals); terminal >= 0;
                 terminal = sets.next(terminals, terminal + 1)) {
                const auto held = [&](int at) { return sets.contains(lookaheads_[first + at], terminal); };
                const auto brought = [&](int at) { return sets.contains(brought_[at], terminal); };
                effort_ += 6 + 2 * (annotated.keys.begin[entry] - annotated.keys.begin[entry - 1]);
                if (!annotated.outcome(entry - 1, held)
                         .compatible(annotated.outcome(entry - 1, brought), merging_))
                    return false;
            }
        }
        return true;
    }

    const automaton<Storage>* cores_;
    merging merging_;
    int unlisted_;
    predecessor_cursor cursor_{no_state, 0};
    int target_count_ = 0;

    array<Storage, state_id> next_isocore_{};
    array<Storage, state_id> latest_{};
    array<Storage, bool> is_entered_{};
    array<Storage, int> first_lookahead_{};
    array<Storage, set_id> lookaheads_{};
    int lookahead_count_ = 0;

    // Every isocore passes its lookaheads on once, in order, and again whenever they have grown.
    int swept_ = 0;
    array<Storage, state_id> stale_{};
    array<Storage, bool> is_stale_{};
    int stale_count_ = 0;

    // The current transition.
    state_id source_ = no_state;
    int edge_ = 0;
    int target_index_ = 0;
    array<Storage, set_id> brought_{};
    state_id candidate_ = no_state;
    int effort_ = 0;
};

} // namespace constlr::detail
