// Where an item of an LR(0) state gets its lookaheads: some it always has, and the rest it takes from
// kernel items. These are `always_follows` and `follow_kernel_items` of Denny and Malloy.
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/automaton/closure_lookaheads.hpp>

namespace constlr::detail {

/// Computes the sources on demand: call `prepare` for a state until that state is `ready`.
template <storage Storage>
class lookahead_sources {
public:
    constexpr lookahead_sources(const grammar<Storage>& input, const first_sets<Storage>& first,
                                const automaton<Storage>& states)
        : grammar_{&input}, first_{&first}, states_{&states} {
        heirs_.set_bound(input.symbol_count - input.terminal_count);
    }

    [[nodiscard]] constexpr bool ready(state_id state) const {
        const int closure = states_->states[state].closure;
        return closure == 0 || is_ready_[closure];
    }

    /// Does a little of the work for a state, and returns the effort.
    constexpr int prepare(state_id state, set_pool<Storage>& sets) {
        const auto& states = *states_;
        if (const int slot = states.kernels.begin[state] + seeded_; slot < states.kernels.begin[state + 1]) {
            ++seeded_;
            const symbol_id seed = grammar_->after_dot[states.kernels.values[slot]];
            if (seed < grammar_->terminal_count) return 2;
            closure_.add(sets, seed, empty_set);
            return heirs_of_[seed] == empty_set ? find_heirs(seed) : 4;
        }
        if (!closure_.closed()) return closure_.advance(*first_, sets);
        const index_range members = states.closures[states.states[state].closure].members;
        for (int member = members.first; member < members.last; ++member)
            spontaneous_[member] = closure_.of_member[states.members[member]];
        is_ready_[states.states[state].closure] = true;
        closure_.clear();
        seeded_ = 0;
        return 2 * (members.last - members.first);
    }

    /// Whether the closure adds both items for the same nonterminal, which gives them the same sources.
    [[nodiscard]] constexpr bool alike(int first, int second) const {
        const auto& input = *grammar_;
        return is_added(first) && is_added(second) &&
               input.rules[input.rule_of[first]].left == input.rules[input.rule_of[second]].left;
    }

    /// Returns the lookaheads that an item always has in a state, and calls `visit` with the position
    /// of each kernel item whose lookaheads it has too. Adds its effort to `effort`.
    template <class Visitor>
    constexpr set_id trace(state_id state, int item, set_pool<Storage>& sets, int& effort,
                           Visitor visit) const {
        const auto& input = *grammar_;
        const auto& states = *states_;
        const index_range kernel{states.kernels.begin[state], states.kernels.begin[state + 1]};
        effort += 8;
        if (!is_added(item)) {
            visit(find_sorted(states.kernels.values, kernel, item) - kernel.first);
            return empty_set;
        }
        const symbol_id left = input.rules[input.rule_of[item]].left;
        set_id always = spontaneous_[find_sorted(
            states.members, states.closures[states.states[state].closure].members, left)];
        for (int slot = kernel.first; slot < kernel.last; ++slot, ++effort) {
            const item_id source = states.kernels.values[slot];
            const symbol_id seed = input.after_dot[source];
            if (seed < input.terminal_count || !heirs_.contains(heirs_of_[seed], left - input.terminal_count))
                continue;
            always = sets.unite(always, first_->of_rest[source + 1]);
            if (first_->rest_nullable[source + 1]) visit(slot - kernel.first);
            effort += 3;
        }
        return always;
    }

    [[nodiscard]] constexpr int extent() const { return heirs_.words.size; }

private:
    [[nodiscard]] constexpr bool is_added(int item) const {
        return item > start_item && grammar_->after_dot[item - 1] == no_symbol;
    }

    /// The heirs of a nonterminal are those to which a closure passes its lookaheads, itself included.
    constexpr int find_heirs(symbol_id seed) {
        int effort = 0;
        int count = 0;
        pending_[count++] = found_for_[seed] = seed;
        while (count > 0) {
            const symbol_id heir = pending_[--count];
            heirs_.add(heir - grammar_->terminal_count);
            const index_range corners = first_->corners_of[heir];
            for (int index = corners.first; index < corners.last; ++index) {
                const left_corner& corner = first_->corners[index];
                if (!corner.passes || found_for_[corner.symbol] == seed) continue;
                found_for_[corner.symbol] = seed;
                pending_[count++] = corner.symbol;
            }
            effort += 1 + corners.last - corners.first;
        }
        heirs_of_[seed] = heirs_.take_draft();
        return effort + heirs_.take_effort();
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    const automaton<Storage>* states_;

    set_pool<Storage> heirs_;
    array<Storage, set_id> heirs_of_{};
    array<Storage, symbol_id> found_for_{};
    array<Storage, symbol_id> pending_{};

    closure_lookaheads<Storage> closure_;
    // For each element of `automaton::members`, the lookaheads that it gets from other members.
    array<Storage, set_id> spontaneous_{};
    array<Storage, bool> is_ready_{};
    int seeded_ = 0;
};

} // namespace constlr::detail
