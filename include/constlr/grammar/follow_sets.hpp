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

/// The job that makes `follow_sets`: for each rule `A: α X β`, FOLLOW(X) has FIRST(β), and includes
/// FOLLOW(A) if β is nullable.
template <storage Storage>
class follow_sets_job {
public:
    follow_sets<Storage> result;
    bool done = false;

    constexpr follow_sets_job(const grammar<Storage>& input, const first_sets<Storage>& first)
        : result{first.sets}, grammar_{&input}, first_{&first} {
        for (int symbol = 0; symbol < input.symbol_count; ++symbol) follows_.add_variable();
        follows_.value[input.accept_symbol()] = result.sets.singleton(end_of_input);
    }

    constexpr int step() {
        if (related_ < grammar_->rule_count) return relate(grammar_->rules[related_++]);
        if (!follows_.solved) return follows_.advance(result.sets);
        for (int symbol = 0; symbol < grammar_->symbol_count; ++symbol)
            result.of_symbol[symbol] = follows_.value[symbol];
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return result.sets.words.size; }

private:
    constexpr int relate(const numbered_rule& rule) {
        for (int item = rule.item; rule.useful && item < rule.item + rule.length; ++item) {
            const symbol_id symbol = grammar_->after_dot[item];
            follows_.value[symbol] = result.sets.unite(follows_.value[symbol], first_->of_rest[item + 1]);
            if (first_->rest_nullable[item + 1]) follows_.include(symbol, rule.left);
        }
        return 2 * rule.length + 1 + result.sets.take_effort();
    }

    const grammar<Storage>* grammar_;
    const first_sets<Storage>* first_;
    digraph<Storage> follows_;
    int related_ = 0;
};

} // namespace constlr::detail
