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

/// What a parser does at each rule, as numbers: the table skips the rules that do nothing, and does not tell
/// apart those that do the same. These are for a parser that runs the grammar's actions.
template <class G>
struct action_signatures {
    static constexpr bool keeps_every_rule = false;
    /// That of the rule with an index in the source.
    static constexpr int of(int index) { return signatures_of<G>().of_rule[index + 1]; }
};

/// The job that lists the `Signatures` by `rule_id`.
template <class G, class Signatures>
struct listed_signatures {
    array<constant_storage, int> of_rule{};
    int next = 0;
    bool done = false;

    static constexpr listed_signatures start() { return {}; }

    constexpr int step() {
        of_rule[next + 1] = Signatures::of(next);
        done = ++next == lowered_of<G>().source.rule_count;
        return 4;
    }

    [[nodiscard]] constexpr int extent() const { return next; }
};

template <class G, class Algorithm, class Signatures, template <class> class ActionRows>
struct packing_plan {
    static constexpr const auto& exact_table() { return table_of<G, Algorithm>(); }

    static constexpr packing_job<constant_storage, ActionRows> start() {
        return {grammar_of<G>(), first_sets_of<G>(), exact_table(), signatures(),
                Signatures::keeps_every_rule};
    }

    static constexpr const auto& signatures() {
        if constexpr (std::is_base_of_v<action_signatures<G>, Signatures>) {
            return signatures_of<G>().of_rule;
        } else {
            return finished<listed_signatures<G, Signatures>>().of_rule;
        }
    }
};

/// Chains add states, so a table that starts small may not stay so.
template <class G, class Algorithm, class Signatures>
consteval bool is_dense() {
    if constexpr (asks_for<G, packed_tables> ||
                  table_of<G, Algorithm>().state_count * grammar_of<G>().symbol_count > dense_limit) {
        return false;
    } else {
        return finished<packing_plan<G, Algorithm, Signatures, listed_rows>>().result.state_count *
                   grammar_of<G>().symbol_count <=
               2 * dense_limit;
    }
}

template <class G, class Algorithm, class Signatures>
using own_tables_of = std::conditional_t<is_dense<G, Algorithm, Signatures>(),
                                         dense_layout<packing_plan<G, Algorithm, Signatures, listed_rows>>,
                                         packed_layout<packing_plan<G, Algorithm, Signatures, sparse_rows>>>;

template <class G, class Algorithm, class Signatures>
using tables_of = own_tables_of<table_owner<G>, Algorithm, for_owner<G, Signatures>>;

template <class G, class Algorithm, class Signatures>
struct move_check {
    static constexpr message problem() {
        message text;
        if (!finished<packing_plan<G, Algorithm, Signatures, sparse_rows>>().result.fits())
            text << too_many_moves;
        return text;
    }
};

/// Whether a numbered grammar has a table that a parser can run on. If not, this is the compile error.
template <class G, class Algorithm>
consteval bool has_table() {
    if constexpr (!has_automaton<G, Algorithm>()) {
        return false;
    } else if constexpr (!accepted<endless_reduction_plan<G, Algorithm>>()) {
        return false;
    } else {
        return conflicts_accepted<G, Algorithm>();
    }
}

/// Whether a grammar has a parser. If not, this is the compile error that says why.
template <class G, class Algorithm, class Signatures>
consteval bool has_parser() {
    if constexpr (!std::is_same_v<table_owner<G>, G>) {
        return has_parser<table_owner<G>, Algorithm, for_owner<G, Signatures>>();
    } else if constexpr (!well_formed<G>()) {
        // Conflicts do not depend on actions, so they are shown in the same compilation.
        if constexpr (is_numbered<G>()) has_table<G, Algorithm>();
        return false;
    } else if constexpr (!knows_driver<G>) {
        static_assert(knows_driver<G>,
                      "constlr: a grammar's driver is code_per_state, dense_tables or packed_tables");
        return false;
    } else if constexpr (!has_table<G, Algorithm>()) {
        return false;
    } else if constexpr (is_dense<G, Algorithm, Signatures>()) {
        return true;
    } else {
        return accepted<move_check<G, Algorithm, Signatures>>();
    }
}

template <class G, class Algorithm>
consteval std::size_t count_table_bytes() {
    if constexpr (has_parser<G, Algorithm, action_signatures<G>>())
        return tables_of<G, Algorithm, action_signatures<G>>::bytes;
    return 0;
}

} // namespace detail

/// The size of the parser's tables, without the lexer's and without names.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>>
inline constexpr std::size_t table_bytes = detail::count_table_bytes<G, Algorithm>();

} // namespace constlr
