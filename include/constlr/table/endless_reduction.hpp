// Whether a table can reduce forever without reading a token.
#pragma once

#include <constlr/grammar/first_sets.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/table/parse_table.hpp>

namespace constlr::detail {

/// Whether `endless_reduction_job` could find a problem. If not, that job need not be compiled.
template <storage Storage>
constexpr bool may_be_endless(const grammar<Storage>& input, const first_sets<Storage>& first) {
    return input.source->merge_line != 0 || first.cyclic_rule != no_rule || first.hidden_left_recursion;
}

/// The job that looks for a rule that a parser could reduce without end. It also refuses a grammar that needs
/// `%merge`.
///
/// A grammar with `A =>+ A` is refused whatever its table does. In any other, an endless run of
/// reductions has to grow the stack, so it starts with an empty rule and comes to stack the same
/// state twice. That takes hidden left recursion, and only then is the table tried.
template <storage Storage>
class endless_reduction_job {
public:
    /// Empty if every parse ends.
    message result;
    bool done = false;

    constexpr endless_reduction_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                                    const parse_table<Storage>& table)
        : grammar_{&input}, table_{&table} {
        if (input.source->asks_for_glr && input.source->merge_line != 0 &&
            table.shift_reduce_conflicts + table.reduce_reduce_conflicts > 0) {
            result << "line " << input.source->merge_line
                   << ": %merge is not supported, since only the actions of one derivation run;\n"
                      "choose with %dprec, or let the rules accept both readings as one";
        } else if (first.cyclic_rule != no_rule) {
            blame(first.cyclic_rule) << "\nsince " << input.name(input.rules[first.cyclic_rule].left)
                                     << " derives itself and nothing else";
        }
        done = !result.empty() || !first.hidden_left_recursion;
    }

    constexpr int step() {
        if (depth_ > 0) return reduce();
        if (++terminal_ == grammar_->terminal_count) {
            terminal_ = 0;
            done = ++row_ == table_->state_count;
        }
        if (done) return 0;
        const state_id state = table_->reachable[row_];
        const index_range reductions = table_->states->states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            if (table_->states->reductions[index].position < 0 &&
                table_->sets.contains(table_->reductions[index].cells, terminal_))
                stack_[depth_++] = state;
        }
        return 1 + reductions.last - reductions.first;
    }

    [[nodiscard]] constexpr int extent() const { return depth_; }

private:
    constexpr message& blame(rule_id rule) {
        result << "the parser could reduce forever, by the rule\n";
        write_item(result, *grammar_, rule);
        return result;
    }

    /// Simulates one reduction. The simulation ends at any other action, or when it pops the state that it
    /// started in.
    constexpr int reduce() {
        const table_action action = table_->action(stack_[depth_ - 1], symbol_id{terminal_});
        depth_ =
            action.kind == action_kind::reduce ? largest(0, depth_ - grammar_->rules[action.rule].length) : 0;
        if (depth_ > 0) {
            const state_id next =
                table_->states->successor(stack_[depth_ - 1], grammar_->rules[action.rule].left);
            for (int index = 0; index < depth_; ++index) done = done || stack_[index] == next;
            stack_[depth_++] = next;
        }
        if (done)
            blame(action.rule) << "\nwhen the next terminal is " << grammar_->name(symbol_id{terminal_});
        return 2 * grammar_->symbol_count + depth_;
    }

    const grammar<Storage>* grammar_;
    const parse_table<Storage>* table_;
    array<Storage, state_id> stack_{};
    int depth_ = 0;
    int row_ = 0;
    int terminal_ = -1;
};

} // namespace constlr::detail
