// The checks that come before any table is built.
#pragma once

#include <constlr/compile/forgotten_action.hpp>
#include <constlr/compile/misfit.hpp>
#include <constlr/compile/unused_rules.hpp>
#include <constlr/dsl/helper.hpp>

namespace constlr::detail {

/// Whether the grammar is one at all. If not, this is the compile error that says why.
template <class G>
consteval bool well_formed() {
    if constexpr (!std::is_same_v<table_owner<G>, G>) {
        return well_formed<table_owner<G>>();
    } else if constexpr (mp::mp_contains<typename rules_type<G>::values, identity_of<mistake>>::value) {
        return false;
    } else if constexpr (!accepted<numbering_plan<G>>()) {
        return false;
    } else if constexpr (constexpr int signature = action_survey<G>::first_misfit(); signature != 0) {
        return refuse(error_of<misfit_check<G, signature>>);
    } else if constexpr (!has_no_forgotten_action<G>()) {
        return false;
    } else if constexpr (is_strict<G>) {
        return accepted<unused_rule_check<G>>();
    } else {
        return true;
    }
}

} // namespace constlr::detail
