// The declaration that asks for a GLR parser.
#pragma once

#include <constlr/dsl/declaration.hpp>

namespace constlr {

/// In place of `expect`: the grammar has exactly so many conflicts, and at each the parser tries every
/// action. Only the actions of the derivation that survives are run.
constexpr auto explore(int shift_reduce, int reduce_reduce = 0) {
    return detail::declare<detail::role::other>(
        detail::header(detail::entry_kind::explore, shift_reduce, reduce_reduce));
}

} // namespace constlr
