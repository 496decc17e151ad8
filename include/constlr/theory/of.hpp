// From a grammar type to the grammar of the theory.
#pragma once

#include <constlr/compile/source_of.hpp>
#include <constlr/theory/grammar.hpp>

namespace constlr::theory {

/// A grammar type, to ask questions of. It is built by whoever runs the call: the compiler in a
/// constant expression, or else the program, which has no budget to keep to.
template <grammar_type G>
constexpr grammar of() {
    if constexpr (requires { typename G::algorithm; }) {
        return detail::inside::make<grammar>(detail::source_of<G>(), G::algorithm::value);
    } else {
        return detail::inside::make<grammar>(detail::source_of<G>());
    }
}

} // namespace constlr::theory
