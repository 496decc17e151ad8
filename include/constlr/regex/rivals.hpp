// For a DFA whose matches have conditions: which outcomes compete, and which each state can still lead to.
#pragma once

#include <constlr/regex/dfa.hpp>
#include <constlr/staging/digraph.hpp>

namespace constlr::detail {

/// Its sets hold outcomes plus 1, so that 0 is a skip; and `any_keyword`.
template <storage Storage>
class rivals_job {
public:
    set_pool<Storage> sets;
    int any_keyword;
    /// By outcome: those that can match where it does, and lose to it.
    array<Storage, set_id> rivals{};
    /// By state: the outcomes of longer matches, as a list in `lists`. List 0 is empty.
    array<Storage, int> ahead{};
    sequence_pool<Storage, int> lists;
    bool done = false;

    constexpr explicit rivals_job(const dfa<Storage>& automaton)
        : any_keyword{automaton.largest_outcome + 2}, dfa_{&automaton} {
        sets.set_bound(any_keyword + 1);
        lists.intern();
    }

    constexpr int step() {
        const int count = dfa_->state_count;
        if (declared_ < count) return declare(declared_++);
        if (related_ < count) return relate(related_++);
        if (!equations_.solved) return equations_.advance(sets);
        if (read_ < count) return read(read_++);
        if (keyword_ < dfa_->keyword_count)
            return read_keyword(dfa_->source->patterns[dfa_->keywords[keyword_++]]);
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(largest(sets.words.size, lists.size), equations_.edge_count);
    }

private:
    // Each state has three variables: what it accepts, and what is accepted before it and after it.
    static constexpr int here(int state) { return 3 * state; }
    static constexpr int before(int state) { return 3 * state + 1; }
    static constexpr int after(int state) { return 3 * state + 2; }

    [[nodiscard]] constexpr index_range candidates(int state) const {
        const int list = dfa_->states[state].candidates;
        return {dfa_->candidates.begin[list], dfa_->candidates.begin[list + 1]};
    }

    constexpr int declare(int state) {
        for (int index = candidates(state).first; index < candidates(state).last; ++index)
            sets.add(dfa_->candidates.values[index] + 1);
        if (dfa_->states[state].hosts_keywords) sets.add(any_keyword);
        equations_.add_variable(sets.take_draft());
        equations_.add_variable();
        equations_.add_variable();
        return 10 + sets.take_effort();
    }

    constexpr int relate(int state) {
        const index_range edges = dfa_->states[state].all_edges();
        for (int edge = edges.first; edge < edges.last; ++edge) {
            const int target = dfa_->edges[edge].target;
            equations_.include(after(state), here(target));
            equations_.include(after(state), after(target));
            equations_.include(before(target), here(state));
            equations_.include(before(target), before(state));
        }
        return 2 + 6 * (edges.last - edges.first);
    }

    constexpr int read(int state) {
        set_id beaten = equations_.value[before(state)];
        for (int index = candidates(state).last - 1; index >= candidates(state).first; --index) {
            const int outcome = dfa_->candidates.values[index];
            const set_id own = sets.singleton(outcome + 1);
            if (outcome >= 0) rivals[outcome] = sets.unite(rivals[outcome], sets.subtract(beaten, own));
            beaten = sets.unite(beaten, own);
        }
        const set_id later = equations_.value[after(state)];
        int effort = 10;
        if (list_of_[later] == 0) {
            for (int member = sets.next(later); member >= 0;
                 member = sets.next(later, member + 1), effort += 3)
                lists.values[lists.size++] = member;
            list_of_[later] = lists.intern();
        }
        ahead[state] = list_of_[later];
        return effort + sets.take_effort();
    }

    constexpr int read_keyword(const declared_pattern& keyword) {
        int state = dfa_->start[keyword.mode];
        for (int index = keyword.text.first; index < keyword.text.last; ++index)
            state = dfa_->target(state, static_cast<unsigned char>(dfa_->source->characters[index]));
        rivals[keyword.outcome] = sets.unite(equations_.value[before(state)], equations_.value[here(state)]);
        return 40 * (keyword.text.last - keyword.text.first);
    }

    const dfa<Storage>* dfa_;
    digraph<Storage> equations_;
    array<Storage, int> list_of_{};
    int declared_ = 0;
    int related_ = 0;
    int read_ = 0;
    int keyword_ = 0;
};

} // namespace constlr::detail
