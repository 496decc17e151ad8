// FOLLOW: the terminals that can come right after a symbol in some sentence.
#pragma once

#include <constlr/grammar/first_sets.hpp>

namespace constlr::detail {

template <storage Storage>
struct follow_sets {
    /// Starts as a copy of the pool of the FIRST sets, whose sets keep their numbers.
    set_pool<Storage> sets;
    array<Storage, set_id> of_symbol{};
};

/// Gives empty equations a variable for FOLLOW of each symbol, numbered as the symbol.
template <storage Storage>
constexpr void add_follow_variables(const grammar<Storage>& input, const first_sets<Storage>& first,
                                    digraph<Storage>& equations) {
    for (int symbol = 0; symbol < input.symbol_count; ++symbol) equations.add_variable();
    equations.value[input.accept_symbol()] = first.of_symbol[end_of_input];
}

/// For the rule `A: α X β` and each `X` from `least_symbol` up: FOLLOW(X) has FIRST(β), and includes
/// FOLLOW(A) if β is nullable. Returns the effort.
template <storage Storage>
constexpr int relate_follow(const grammar<Storage>& input, const first_sets<Storage>& first,
                            const numbered_rule& rule, int least_symbol, digraph<Storage>& equations,
                            set_pool<Storage>& sets) {
    for (int item = rule.item, last = rule.useful ? item + rule.length : item; item < last; ++item) {
        const symbol_id symbol = input.after_dot[item];
        if (symbol < least_symbol) continue;
        if (item + 1 < last)
            equations.value[symbol] = sets.unite(equations.value[symbol], first.of_rest[item + 1]);
        if (first.rest_nullable[item + 1]) equations.include(symbol, rule.left);
    }
    return 2 * rule.length + 2 + sets.take_effort();
}

/// The job that makes `follow_sets`.
template <storage Storage>
class follow_sets_job {
public:
    follow_sets<Storage> result;
    bool done = false;

    constexpr follow_sets_job(const grammar<Storage>& input, const first_sets<Storage>& first)
        : result{first.sets}, grammar_{&input}, first_{&first} {
        add_follow_variables(input, first, follows_);
    }

    constexpr int step() {
        if (related_ < grammar_->rule_count)
            return relate_follow(*grammar_, *first_, grammar_->rules[related_++], 0, follows_, result.sets);
        if (!follows_.solved) return follows_.advance(result.sets);
        for (int symbol = 0; symbol < grammar_->symbol_count; ++symbol)
            result.of_symbol[symbol] = follows_.value[symbol];
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return result.sets.words.size; }

private:
    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    digraph<Storage> follows_;
    int related_ = 0;
};

} // namespace constlr::detail
