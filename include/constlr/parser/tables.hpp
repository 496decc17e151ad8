// From a grammar type to the constants that its parser runs on, and the choice of a driver.
#pragma once

#include <constlr/dsl/require.hpp>
#include <constlr/dsl/semantics.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/table/endless_reduction.hpp>
#include <constlr/table/layout.hpp>
#include <constlr/table/packing.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr {
namespace detail {

/// The grammar's `driver`, or `void` to choose by size.
template <class G>
struct driver_choice {
    using type = void;
};

template <class G>
    requires requires { typename G::driver; }
struct driver_choice<G> {
    using type = typename G::driver;
    static_assert(mp::mp_contains<mp::mp_list<code_per_state, dense_tables, packed_tables>, type>::value,
                  "constlr: a grammar's driver is code_per_state, dense_tables or packed_tables");
};

template <class G, class Driver>
inline constexpr bool asks_for = std::is_same_v<typename driver_choice<G>::type, Driver>;

template <class G, class Algorithm>
struct endless_reduction_plan {
    static constexpr auto start() {
        return endless_reduction_job{grammar_of<G>(), first_sets_of<G>(), table_of<G, Algorithm>()};
    }

    static constexpr message problem() {
        if constexpr (first_sets_of<G>().cyclic_rule != no_rule || first_sets_of<G>().hidden_left_recursion) {
            return finished<endless_reduction_plan>().result;
        } else {
            return {};
        }
    }
};

template <class G, class Algorithm, bool EveryReduction>
struct packing_plan {
    static constexpr bool small =
        table_of<G, Algorithm>().state_count * grammar_of<G>().symbol_count <= dense_limit;

    static constexpr auto start() {
        return packing_job{grammar_of<G>(), first_sets_of<G>(), table_of<G, Algorithm>(),
                           signatures_of<G>().of_rule,
                           packing_options{EveryReduction, small && !asks_for<G, packed_tables>}};
    }
    static constexpr message problem() { return finished<packing_plan>().result.problem; }

    static constexpr bool dense() {
        return small && !asks_for<G, packed_tables> &&
               finished<packing_plan>().result.state_count * grammar_of<G>().symbol_count <= 2 * dense_limit;
    }
};

template <class Plan>
using layout_of = std::conditional_t<Plan::dense(), dense_layout<Plan>, packed_layout<Plan>>;

template <class G, class Algorithm, bool EveryReduction>
using tables_of = layout_of<packing_plan<G, Algorithm, EveryReduction>>;

/// Whether a grammar has a parser. If not, this is the compile error that says why.
template <class G, class Algorithm, bool EveryReduction>
consteval bool has_parser() {
    if constexpr (!well_formed<G>()) {
        return false;
    } else if constexpr (!accepted<endless_reduction_plan<G, Algorithm>>()) {
        return false;
    } else if constexpr (!conflicts_accepted<G, Algorithm>()) {
        return false;
    } else {
        return accepted<packing_plan<G, Algorithm, EveryReduction>>();
    }
}

template <class G, class Algorithm>
consteval std::size_t count_table_bytes() {
    if constexpr (has_parser<G, Algorithm, false>()) {
        using tables = tables_of<G, Algorithm, false>;
        return tables::bytes + sizeof tables::lengths + sizeof tables::lefts + sizeof tables::signatures +
               sizeof tables::reading;
    } else {
        return 0;
    }
}

} // namespace detail

/// The size of the parser's tables, without the lexer's and without names.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>>
inline constexpr std::size_t table_bytes = detail::count_table_bytes<G, Algorithm>();

} // namespace constlr
