// The lookaheads of each reduction of an automaton, and the two simple ways to choose them: LR(0) and SLR(1)
// (DeRemer, "Simple LR(k) Grammars", 1971).
#pragma once

#include <constlr/automaton/automaton.hpp>
#include <constlr/grammar/follow_sets.hpp>

namespace constlr::detail {

template <storage Storage>
struct lookaheads {
    /// Starts as a copy of the pool of the FIRST sets, whose sets keep their numbers.
    set_pool<Storage> sets;
    /// For each element of `automaton::reductions`.
    array<Storage, set_id> of_reduction{};
};

/// The job that gives each reduction lookaheads that depend on its left side alone.
template <storage Storage>
class simple_lookaheads_job {
public:
    lookaheads<Storage> result;
    bool done = false;

    /// LR(0): every terminal and end of input, but `error` only if a rule has it.
    constexpr simple_lookaheads_job(const grammar<Storage>& input, const automaton<Storage>& states,
                                    const first_sets<Storage>& first)
        : result{first.sets}, grammar_{&input}, automaton_{&states} {
        for (int terminal = 0; terminal < input.terminal_count; ++terminal)
            if (terminal != error_terminal || input.used[terminal]) result.sets.add(terminal);
        const set_id all = result.sets.take_draft();
        for (int symbol = input.terminal_count; symbol < input.symbol_count; ++symbol) of_left_[symbol] = all;
        of_left_[input.accept_symbol()] = first.of_symbol[end_of_input];
    }

    /// SLR(1): FOLLOW of the left side.
    constexpr simple_lookaheads_job(const grammar<Storage>& input, const automaton<Storage>& states,
                                    const follow_sets<Storage>& follow)
        : result{follow.sets}, grammar_{&input}, automaton_{&states} {
        for (int symbol = input.terminal_count; symbol < input.symbol_count; ++symbol)
            of_left_[symbol] = follow.of_symbol[symbol];
    }

    constexpr int step() {
        result.of_reduction[next_] = of_left_[grammar_->rules[automaton_->reductions[next_].rule].left];
        done = ++next_ == automaton_->reduction_count;
        return 1;
    }

    [[nodiscard]] constexpr int extent() const { return next_; }

private:
    const grammar<Storage>* grammar_;
    const automaton<Storage>* automaton_;
    array<Storage, set_id> of_left_{};
    int next_ = 0;
};

} // namespace constlr::detail
