// From a grammar type to the constants that its parser runs on, and the choice of a driver.
#pragma once

#include <constlr/compile/require.hpp>
#include <constlr/compile/semantics.hpp>
#include <constlr/dsl/driver.hpp>
#include <constlr/table/endless_reduction.hpp>
#include <constlr/table/packing/dense_layout.hpp>
#include <constlr/table/packing/packed_layout.hpp>
#include <constlr/table/packing/packing.hpp>
#include <constlr/table/packing/sparse_rows.hpp>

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
};

template <class G, class Driver>
inline constexpr bool asks_for = std::is_same_v<typename driver_choice<G>::type, Driver>;

template <class G>
inline constexpr bool knows_driver = asks_for<G, void> || asks_for<G, code_per_state> ||
                                     asks_for<G, dense_tables> || asks_for<G, packed_tables>;

template <class G, class Algorithm>
struct endless_reduction_plan {
    static constexpr auto start() {
        return endless_reduction_job{grammar_of<G>(), first_sets_of<G>(), table_of<G, Algorithm>()};
    }

    static constexpr message problem() {
        if constexpr (may_be_endless(grammar_of<G>(), first_sets_of<G>())) {
            return finished<endless_reduction_plan>().result;
        } else {
            return {};
        }
    }
};

/// What a parser is for, which decides the reductions that it can skip.
enum class purpose { values, every_reduction, tree };

template <class G>
struct tree_signatures_plan;

template <class G, class Algorithm, purpose Purpose, template <class> class ActionRows>
struct packing_plan {
    static constexpr packing_job<constant_storage, ActionRows> start() {
        return {grammar_of<G>(), first_sets_of<G>(), table_of<G, Algorithm>(), signatures(),
                Purpose == purpose::every_reduction};
    }

    static constexpr const auto& signatures() {
        if constexpr (Purpose == purpose::tree) {
            return finished<tree_signatures_plan<G>>().of_rule;
        } else {
            return signatures_of<G>().of_rule;
        }
    }
};

/// Chains add states, so a table that starts small may not stay so.
template <class G, class Algorithm, purpose Purpose>
consteval bool is_dense() {
    if constexpr (asks_for<G, packed_tables> ||
                  table_of<G, Algorithm>().state_count * grammar_of<G>().symbol_count > dense_limit) {
        return false;
    } else {
        return finished<packing_plan<G, Algorithm, Purpose, listed_rows>>().result.state_count *
                   grammar_of<G>().symbol_count <=
               2 * dense_limit;
    }
}

template <class G, class Algorithm, purpose Purpose>
using tables_of = std::conditional_t<is_dense<G, Algorithm, Purpose>(),
                                     dense_layout<packing_plan<G, Algorithm, Purpose, listed_rows>>,
                                     packed_layout<packing_plan<G, Algorithm, Purpose, sparse_rows>>>;

template <class G, class Algorithm, purpose Purpose>
struct move_check {
    static constexpr message problem() {
        message text;
        if (!finished<packing_plan<G, Algorithm, Purpose, sparse_rows>>().result.fits())
            text << too_many_moves;
        return text;
    }
};

/// Whether a grammar has a parser. If not, this is the compile error that says why.
template <class G, class Algorithm, purpose Purpose>
consteval bool has_parser() {
    if constexpr (!well_formed<G>()) {
        return false;
    } else if constexpr (!knows_driver<G>) {
        static_assert(knows_driver<G>,
                      "constlr: a grammar's driver is code_per_state, dense_tables or packed_tables");
        return false;
    } else if constexpr (!has_automaton<G, Algorithm>()) {
        return false;
    } else if constexpr (!accepted<endless_reduction_plan<G, Algorithm>>()) {
        return false;
    } else if constexpr (!conflicts_accepted<G, Algorithm>()) {
        return false;
    } else if constexpr (is_dense<G, Algorithm, Purpose>()) {
        return true;
    } else {
        return accepted<move_check<G, Algorithm, Purpose>>();
    }
}

template <class G>
inline constexpr int signature_count = signatures_of<G>().sequences.count;

template <class G, class Algorithm>
consteval std::size_t count_table_bytes() {
    if constexpr (has_parser<G, Algorithm, purpose::values>()) {
        using tables = tables_of<G, Algorithm, purpose::values>;
        // A packed layout also looks up each reduction's signature, if there is a choice.
        constexpr std::size_t choices =
            !tables::dense && signature_count<G> > 1 ? tables::reduction_count : 0;
        return tables::bytes + choices * sizeof(narrowest<signature_count<G>>);
    } else {
        return 0;
    }
}

} // namespace detail

/// The size of the parser's tables, without the lexer's and without names.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>>
inline constexpr std::size_t table_bytes = detail::count_table_bytes<G, Algorithm>();

} // namespace constlr
