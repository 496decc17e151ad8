// The compile error for a conflict. A grammar without one instantiates none of this.
#pragma once

#include <constlr/compile/diagnostic.hpp>
#include <constlr/compile/table_queries.hpp>
#include <constlr/conflicts/wording.hpp>

namespace constlr {

namespace detail {

/// The first method after `Algorithm` that leaves no conflict; `otherwise` if there is none.
template <class G, class Algorithm>
consteval method first_sufficient(method otherwise) {
    if constexpr (Algorithm::value >= method::ielr1) {
        return otherwise;
    } else {
        using next = std::conditional_t<Algorithm::value == method::lr0, slr1,
                                        std::conditional_t<Algorithm::value == method::slr1, lalr1, ielr1>>;
        if constexpr (free_of_conflicts<G, next>()) {
            return next::value;
        } else {
            return first_sufficient<G, next>(otherwise);
        }
    }
}

template <class G, class Algorithm>
struct first_conflicts_plan {
    static constexpr auto start() {
        return first_conflicts_job{grammar_of<G>(), first_sets_of<G>(), table_of<G, Algorithm>()};
    }
};

/// The message about the conflicts of a table. `AllowsExpect` says whether `expect` could accept them.
template <class G, class Algorithm, bool AllowsExpect>
struct conflicts {
    static constexpr fixed_text<1800> problem() {
        fixed_text<1800> text;
        verdict outcome{Algorithm::value, Algorithm::value, 0, AllowsExpect};
        if constexpr (!free_of_conflicts<G, Algorithm>()) {
            constexpr const auto& first = finished<first_conflicts_plan<G, Algorithm>>();
            text << first.result.view();
            if (!first.result.view().ends_with('\n')) text << '\n';
            outcome.shown = first.shown;
            outcome.is_ambiguous = first.is_ambiguous;
            // No stronger table is built once an example shows that it would not help.
            if constexpr (!first.occurs_in_lr1)
                outcome.sufficient = first_sufficient<G, Algorithm>(Algorithm::value);
        }
        outcome.write(text, lowered_of<G>().source, table_of<G, Algorithm>());
        return text;
    }
};

/// Whether a well-formed grammar has exactly the conflicts that it expects; if not, a compile error.
template <class G, class Algorithm>
consteval bool conflicts_accepted() {
    if constexpr (table_of<G, Algorithm>().has_conflicts_of(lowered_of<G>().source)) {
        return true;
    } else {
        return refuse(error_of<conflicts<G, Algorithm, true>>);
    }
}

/// Returns true even after the compile error, so that the user's `static_assert` does not add a second.
template <class G, class Algorithm>
consteval bool require() {
    if constexpr (!free_of_conflicts<G, Algorithm>()) refuse(error_of<conflicts<G, Algorithm, false>>);
    return true;
}

} // namespace detail

/// `true`, or a compile error that explains the LR(0) conflicts. `expect` does not satisfy it.
template <grammar_type G>
inline constexpr bool require_lr0 = detail::require<G, lr0>();

/// `true`, or a compile error that explains the SLR(1) conflicts. `expect` does not satisfy it.
template <grammar_type G>
inline constexpr bool require_slr1 = detail::require<G, slr1>();

/// `true`, or a compile error that explains the LALR(1) conflicts. `expect` does not satisfy it.
template <grammar_type G>
inline constexpr bool require_lalr1 = detail::require<G, lalr1>();

/// `true`, or a compile error that explains the LR(1) conflicts, which it finds with IELR(1).
/// `expect` does not satisfy it.
template <grammar_type G>
inline constexpr bool require_lr1 = detail::require<G, detail::lr1_verdict>();

} // namespace constlr
