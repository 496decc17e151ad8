// The lookaheads that `not_before` takes from a rule.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/staging/set_pool.hpp>

namespace constlr::detail {

/// The terminals before which a rule is not reduced.
template <storage Storage>
constexpr set_id barred_before(const grammar<Storage>& input, rule_id rule, set_pool<Storage>& sets) {
    const index_range barred = input.source->not_before[rule - 1];
    if (barred.first == barred.last) return empty_set;
    for (int index = barred.first; index < barred.last; ++index)
        sets.add(input.symbol_of[input.source->barred[index]]);
    return sets.take_draft();
}

} // namespace constlr::detail
