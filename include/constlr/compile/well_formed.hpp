// The checks that come before any table is built.
#pragma once

#include <constlr/compile/misfit.hpp>
#include <constlr/compile/strictness.hpp>
#include <constlr/dsl/helper.hpp>

namespace constlr::detail {

/// Whether the grammar is one at all. If not, this is the compile error that says why.
template <class G>
consteval bool well_formed() {
    if constexpr (mp::mp_contains<typename rules_type<G>::values, identity_of<mistake>>::value) {
        return false;
    } else if constexpr (!accepted<numbering_plan<G>>()) {
        return false;
    } else if constexpr (constexpr int signature = action_survey<G>::first_misfit(); signature != 0) {
        return refuse(error_of<misfit_check<G, signature>>);
    } else if constexpr (written_of<G>().is_strict) {
        return passes_strict_checks<G>();
    } else {
        return true;
    }
}

} // namespace constlr::detail
