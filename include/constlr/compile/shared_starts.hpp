// `starting_at` one of a grammar's several start symbols, which uses that grammar's table and lexer.
#pragma once

#include <constlr/compile/construction.hpp>

#include <type_traits>

namespace constlr::detail {

/// The place of the start symbol among several; else 0.
template <class G>
consteval int start_index() {
    if constexpr (std::is_same_v<table_owner<G>, G>) {
        return written_of<G>().source.chosen_start;
    } else {
        return table_sharing<G>::start;
    }
}

/// The start symbol of a well-formed grammar.
template <class G>
consteval symbol_id start_of() {
    const auto& input = grammar_of<G>();
    return input.source->start_count > 1 ? input.symbol_of[input.source->starts[start_index<G>()]]
                                         : input.start;
}

template <class G, class Type>
struct with_owner {
    using type = Type;
};

template <class G, template <class...> class Template, class... Arguments>
struct with_owner<G, Template<Arguments...>> {
    using type =
        Template<typename std::conditional_t<std::is_same_v<Arguments, G>, std::type_identity<table_owner<G>>,
                                             with_owner<G, Arguments>>::type...>;
};

/// A type such as `action_signatures<G>`, with the owner of the table in place of `G`.
template <class G, class Type>
using for_owner = typename std::conditional_t<std::is_same_v<table_owner<G>, G>, std::type_identity<Type>,
                                              with_owner<G, Type>>::type;

} // namespace constlr::detail
