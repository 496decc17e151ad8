// The LR theory of any grammar, in constant expressions or at run time. See docs/theory.md.
#pragma once

#include <constlr/constlr.hpp>
#include <constlr/theory/constructions.hpp>
#include <constlr/theory/of.hpp>
#include <constlr/theory/trace.hpp>

#include <string_view>
#include <utility>

namespace constlr::theory {

/// The parse of a text, which `G`'s lexer cuts into terminals. `context` is as for `tokenize`.
template <grammar_type G, class... Context>
    requires(sizeof...(Context) <= 1)
constexpr trace trace_text(std::string_view input, Context&... context) {
    symbols terminals;
    symbols lexemes;
    for (const text_token& found : constlr::tokenize<G>(input, context...)) {
        terminals.emplace_back(found.name);
        lexemes.emplace_back(found.text);
        if (found.name.empty()) break;
    }
    const grammar described = of<G>();
    return {table{described, described.default_method()}, std::move(terminals), std::move(lexemes)};
}

} // namespace constlr::theory
