// The sink that makes no values, but refuses the input that `value_sink` would refuse before any action.
#pragma once

#include <constlr/parser/input/text_checks.hpp>
#include <constlr/parser/sinks/on_reduce.hpp>
#include <constlr/parser/sinks/value_sink.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// Signature 1 is that of the rules with `resume()`.
template <class G>
struct resume_signatures {
    static constexpr bool keeps_every_rule = false;
    static constexpr int of(int index) { return lowered_of<G>().resumes[index] ? 1 : 0; }
};

/// It runs only the conversions from text that can fail, and drops their values.
template <class G>
struct checking_sink : sink_base<G> {
    using sink_base<G>::sink_base;

    using signatures = resume_signatures<G>;
    using slot = value_slot<mp::mp_list<nothing>>;
    using result = void;

    static constexpr lexing lexer_use = lexing::checking;
    static constexpr bool can_fail = false;
    static constexpr bool needs_spans = false;

    static constexpr bool has_action(int signature) { return signature != 0; }
    static constexpr bool has_value(int terminal) { return converter_of<G>.at[terminal] != 0; }

    template <class Converter>
    static constexpr bool converts =
        Converter::from_text().fallible && Converter::from_text().fit == misfit::none;

    template <int Signature>
    using action = select<Signature == 0, no_action, resuming<no_action>>;

    static constexpr void start(slot& /*target*/) {}

    template <bool MayHaveValue, class Source, class Position>
    CONSTLR_INLINE constexpr bool shift(slot& /*target*/, std::size_t terminal, Source& source,
                                        Position position) {
        no_slot dropped;
        return detail::convert_token<G>(*this, dropped, terminal, source, position);
    }

    static constexpr void finish(slot& /*root*/, auto& value) { value.emplace(); }

private:
    struct no_slot {
        template <std::size_t Type>
        static constexpr void emplace(const auto& /*value*/) {}
    };
};

/// Whether the actions can change which texts are accepted: a function of the lexer reads the context, or one
/// that can refuse a token does.
template <class G>
inline constexpr bool lexing_needs_actions =
    lexer_functions<G>::read_context || lexer_functions<G>::fail_by_context ||
    scan_functions<G>::read_context || text_conversions<G>::fail_by_context;

/// The sink that does the least, and still takes the texts that `parse` takes.
template <class G>
using recognising_sink = select<lexing_needs_actions<G>, value_sink<G>, checking_sink<G>>;

/// Whether a grammar has what that sink needs to read text. If not, this is the compile error that says why.
template <class G>
consteval bool can_recognise() {
    if constexpr (!well_formed<G>()) {
        return refuse_terminals_too<G, false>();
    } else if constexpr (!reads_text<G, false>()) {
        return false;
    } else {
        return reads_text<G, lexing_needs_actions<G>>();
    }
}

/// The same, with the tables for a `Sink` that is made of that one.
template <class G, class Algorithm, template <class> class Sink, class... Options>
consteval bool has_recogniser() {
    if constexpr (can_recognise<G>())
        return has_parser<G, Algorithm,
                          signatures_for<typename Sink<G>::signatures, std::remove_cvref_t<Options>...>>();
    return false;
}

/// Whether a grammar has a context, and the caller gives none. Such a parse makes a new one.
template <class G, class... Options>
inline constexpr bool lacks_context =
    !std::is_same_v<context_of<G>, nothing> && !(lends<Options, context_of<G>> || ...);

} // namespace constlr::detail
