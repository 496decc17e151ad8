// From a grammar type to the grammar of the theory.
#pragma once

#include <constlr/compile/source_of.hpp>
#include <constlr/theory/grammar.hpp>

namespace constlr::theory {

/// The `theory::grammar` of a grammar type. In a constant expression the compiler builds it, within its
/// evaluation limits; otherwise the program does.
template <grammar_type G>
constexpr grammar of() {
    if constexpr (requires { typename G::algorithm; }) {
        return detail::inside::make<grammar>(detail::source_of<G>(), G::algorithm::value);
    } else {
        return detail::inside::make<grammar>(detail::source_of<G>());
    }
}

} // namespace constlr::theory
