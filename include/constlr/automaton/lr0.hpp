// The LR(0) automaton: the canonical collection of item sets, by CLOSURE and GOTO (Knuth 1965;
// Aho, Lam, Sethi and Ullman, section 4.6.2).
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/automaton/closure.hpp>
#include <constlr/automaton/goto.hpp>
#include <constlr/automaton/shared_closures.hpp>

namespace constlr::detail {

/// The job that makes the LR(0) automaton. A state is stored as its kernel.
template <storage Storage>
class lr0_job {
public:
    static constexpr int no_limit = 1 << 30;

    automaton<Storage> result;
    bool done = false;

    /// The collection begins with the state of the item `$accept: . start $end`. The job gives up
    /// once it has more states than the limit.
    constexpr lr0_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                      int state_limit = no_limit)
        : grammar_{&input}, first_{&first}, shared_{input, first}, gotos_{input.symbol_count},
          state_limit_{state_limit} {
        result.closure_count = 1;
        gotos_.state_of_item(result, start_item, no_symbol);
    }

    /// One pass of the loop over the collection: for the next state I, GOTO(I, X) for each symbol X. New
    /// states join the end of the collection, and the job is done when it has caught up with them.
    constexpr int step() {
        if (!shared_.is_prepared()) return shared_.prepare();
        const state_id state{visited_++};
        const index_range kernel{result.kernels.begin[state], result.kernels.begin[state + 1]};
        const int added = closure(kernel);
        const index_range reductions = complete_items(kernel, added);
        const index_range transitions = go_to_all(kernel, added);
        result.states[state] = {result.states[state].symbol, added, transitions, reductions};
        done = visited_ == result.kernels.count || result.kernels.count > state_limit_;
        return effort_of(kernel, transitions);
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(result.extent(), largest(gotos_.extent(), shared_.extent()));
    }

private:
    /// CLOSURE(I): the items `B: . γ` for each nonterminal B that follows a dot, in the kernel or in an item
    /// so added. Returns the number of that closure, which many states may share.
    constexpr int closure(index_range kernel) {
        const int number = shared_.find(result, kernel);
        if (number < result.closure_count) return number;
        for (int slot = kernel.first; slot < kernel.last; ++slot) {
            const symbol_id next = grammar_->after_dot[result.kernels.values[slot]];
            if (next >= grammar_->terminal_count) search_.add(next);
        }
        const int first_member = result.member_count;
        effort_ += search_.close(*grammar_, *first_, result.members, result.member_count);
        shared_.add(result, gotos_, {first_member, result.member_count});
        return number;
    }

    /// GOTO(I, X) for each X that follows a dot in the kernel: the items that have X after the dot, with the
    /// dot moved over it. For every other X the target depends on the closure alone, which holds it.
    constexpr index_range go_to_all(index_range kernel, int added) {
        gotos_.move_dots(*grammar_, result.kernels.values, kernel);
        const int first_target = result.target_count;
        if (added != 0) shared_.merge_into_gotos(result, gotos_, added);
        gotos_.go_to_all(result);
        return {first_target, result.target_count};
    }

    /// The items with the dot at the end, in order of their rules.
    constexpr index_range complete_items(index_range kernel, int added) {
        const int first = result.reduction_count;
        for (int slot = kernel.last - 1; slot >= kernel.first; --slot) {
            if (grammar_->after_dot[result.kernels.values[slot]] == no_symbol)
                result.reductions[result.reduction_count++] = {grammar_->rule_of[result.kernels.values[slot]],
                                                               slot - kernel.first};
        }
        if (added != 0) shared_.add_empty_rules(result, added);
        if (result.reduction_count - first > 1) sort_reductions(first);
        return {first, result.reduction_count};
    }

    /// Shell's sort: a state can have thousands of reductions, and the arrays have no iterators.
    constexpr void sort_reductions(int first) {
        int gap = 1;
        while (gap < (result.reduction_count - first) / 3) gap = 3 * gap + 1;
        for (; gap > 0; gap /= 3) {
            for (int next = first + gap; next < result.reduction_count; ++next, ++effort_) {
                const complete_item moved = result.reductions[next];
                int index = next;
                for (; index - gap >= first && result.reductions[index - gap].rule > moved.rule; ++effort_) {
                    result.reductions[index] = result.reductions[index - gap];
                    index -= gap;
                }
                result.reductions[index] = moved;
            }
        }
    }

    constexpr int effort_of(index_range kernel, index_range transitions) {
        const int total = 8 + 3 * (kernel.last - kernel.first) + 2 * (transitions.last - transitions.first) +
                          effort_ + gotos_.effort + shared_.effort;
        effort_ = gotos_.effort = shared_.effort = 0;
        return total;
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    closure_search<Storage> search_;
    shared_closures<Storage> shared_;
    goto_kernels<Storage> gotos_;
    int state_limit_;
    int visited_ = 0;
    int effort_ = 0;
};

/// The most states of a parser's LR(0) automaton. Real grammars have fewer than they have items, and one with
/// many times more grows exponentially.
constexpr int lr0_state_limit(int item_count) {
    return 4096 + 2 * item_count;
}

template <class Text>
constexpr Text& write_lr0_limit(Text& text, int limit) {
    return text << "the LR(0) automaton is past the limit of " << limit
                << " states for a grammar of this size;\nlook for many rules that can all go on over the "
                   "same symbols";
}

} // namespace constlr::detail
