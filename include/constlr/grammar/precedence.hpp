// Precedence: which of a shift and a reduction wins, by the rules of yacc and Bison.
#pragma once

#include <constlr/grammar/grammar.hpp>

namespace constlr::detail {

/// `none` leaves a conflict; `error` is the tie of `nonassoc`, which drops both actions.
enum class decision { none, shift, reduce, error };

/// Compares a rule's precedence level with the lookahead's. Both must have one.
constexpr decision decide(int rule_level, const declared_symbol& lookahead) {
    if (rule_level == 0 || lookahead.level == 0) return decision::none;
    if (rule_level != lookahead.level)
        return rule_level > lookahead.level ? decision::reduce : decision::shift;
    switch (lookahead.grouping) {
    case associativity::left: return decision::reduce;
    case associativity::right: return decision::shift;
    case associativity::nonassoc: return decision::error;
    default: return decision::none;
    }
}

} // namespace constlr::detail
