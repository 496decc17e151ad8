// The trace of a text.
#pragma once

#include <constlr/parser/parse.hpp>
#include <constlr/parser/sinks/checking_sink.hpp>
#include <constlr/parser/tokenize.hpp>
#include <constlr/theory/of.hpp>
#include <constlr/theory/trace.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {
namespace detail {

/// The terminals of a text, by name, with their texts.
struct lexed_text {
    theory::symbols terminals;
    theory::symbols lexemes;
};

/// The sink that lists the tokens that are shifted, and hands them on to another sink.
template <class G, class Inner>
struct listing_sink : Inner {
    using Inner::Inner;

    lexed_text tokens;
    std::string_view whole_text;

    static constexpr bool has_value(int /*terminal*/) { return true; }

    template <bool MayHaveValue, class Source>
    constexpr bool shift(typename Inner::slot& target, std::size_t terminal, Source& source,
                         const char* position) {
        if (!Inner::template shift<MayHaveValue>(target, terminal, source, position)) return false;
        if (terminal != end_of_input) add(terminal, source.where(position));
        return true;
    }

    constexpr void add(std::size_t terminal, span where) {
        tokens.terminals.emplace_back(terminal == invalid_token<G> ? "" : symbol_names<G>::list[terminal]);
        tokens.lexemes.emplace_back(whole_text.substr(where.begin, where.end - where.begin));
    }
};

/// The tokens that the parser reads, up to its first error.
template <class G, class... Context>
constexpr lexed_text lex_with_parser(std::string_view input, Context&... context) {
    using sink = listing_sink<G, recognising_sink<G>>;
    machine_for<G, default_algorithm<G>, sink> parser{max_depth{}.entries, context...};
    parser.sink.begin(parser.sink.whole_text = input);
    refined_source<G, text_source<G, lexer_state<G, 0>, sink::lexer_use, false>> source{
        text_piece{input}, max_depth{}.entries, parser.sink.context};
    const pause why = detail::run_machine(parser, source);
    if (why == pause::rejected ? parser.lookahead != end_of_input : why != pause::accepted)
        parser.sink.add(why == pause::rejected ? parser.lookahead : invalid_token<G>,
                        source.where(source.position));
    return std::move(parser.sink.tokens);
}

/// A grammar whose lexer asks nothing of the parser needs none, and so may have conflicts.
template <class G, class... Context>
constexpr lexed_text lex(std::string_view input, Context&... context) {
    lexed_text tokens;
    if constexpr (!can_tokenize<G>()) {
        return tokens;
    } else if constexpr (!lowered_of<G>().has_contextual && lowered_of<G>().scan_count == 0 &&
                         !lowered_of<G>().has_fallback && lowered_of<G>().qualifier_count == 0 &&
                         !lexer_functions<G>::read_context) {
        for (const text_token& found : constlr::tokenize<G>(input)) {
            tokens.terminals.emplace_back(found.name);
            tokens.lexemes.emplace_back(found.text);
            if (found.name.empty()) break;
        }
    } else if constexpr (sizeof...(Context) == 0 && !std::is_same_v<context_of<G>, nothing>) {
        context_of<G> fresh{};
        tokens = detail::lex<G>(input, fresh);
    } else if constexpr (can_recognise<G>() &&
                         has_parser<G, default_algorithm<G>, typename recognising_sink<G>::signatures>()) {
        tokens = detail::lex_with_parser<G>(input, context...);
    }
    return tokens;
}

} // namespace detail

namespace theory {

/// The parse of a text, with the tokens that `G`'s parser reads. `context` is as for `parse_tree`.
template <grammar_type G, detail::text_like Text = std::string_view, class... Context>
    requires(sizeof...(Context) <= 1)
constexpr trace trace_text(const Text& input, Context&... context) {
    detail::lexed_text tokens = detail::lex<G>(detail::view_of(input), context...);
    const grammar described = of<G>();
    return {table{described, described.default_method()}, std::move(tokens.terminals),
            std::move(tokens.lexemes)};
}

} // namespace theory
} // namespace constlr
