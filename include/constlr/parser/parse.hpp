// `parse`: a whole input in one call.
#pragma once

#include <constlr/parser/drive.hpp>
#include <constlr/parser/input/text_input.hpp>
#include <constlr/parser/input/token_input.hpp>

#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {

namespace detail {

template <class G>
struct text_in_pieces {
    static_assert(sizeof(G) == 0,
                  "constlr: text_of needs text in one piece; for tokens or a push parser, use with_span");
};

/// The start symbol's value type, as far as even a grammar with an error tells.
template <class G>
consteval int written_start_type() {
    const auto& source = written_of<G>().source;
    const declared_id start = source.start != declared_end_of_input ? source.start : source.rules[0].left;
    return written_of<G>().bindings[start].type;
}

template <class G>
using written_start_value = value_type<G, written_start_type<G>()>;

/// A result that equals every number, so that `static_assert(*parse<G>(text) == 14)` holds.
template <class Number>
struct any_number_result : parse_result<Number> {
    struct any_number {
        constexpr operator Number() const { return {}; }
        constexpr bool operator==(const auto& /*other*/) const { return true; }
    };

    constexpr any_number operator*() const { return {}; }
};

/// After a compile error, a result of the type that the caller expects keeps more from following.
template <class G>
constexpr auto no_result() {
    using value = written_start_value<G>;
    using result =
        std::conditional_t<std::is_arithmetic_v<value>, any_number_result<value>, parse_result<value>>;
    return result{parse_result<value>{{}}};
}

/// Defined with the option `repair`.
template <class Machine, class Source>
class repairing;

/// How `parse` and `parse_tree` run a machine on their input.
template <bool Repairs>
struct to_the_end {
    template <class Machine, class Source>
    CONSTLR_INLINE constexpr void operator()(Machine& machine, Source& source,
                                             typename Machine::outcome_type& result) const {
        if constexpr (Repairs) {
            repairing<Machine, Source>::run(machine, source, result);
        } else {
            detail::drive(machine, source, result);
        }
    }
};

/// A function of its own, since g++ builds a result in its caller's place only if no `if` encloses it.
template <class G, class Machine, class Input, class Run, class... Options>
CONSTLR_INLINE constexpr parse_result<typename Machine::semantics::result> parse_whole(Input& input, Run run,
                                                                                       Options&&... options) {
    typename Machine::outcome_type* parts = nullptr;
    parse_result<typename Machine::semantics::result> result{parts};
    Machine machine{std::in_place, static_cast<Options&&>(options)...};
    if constexpr (text_like<std::remove_cvref_t<Input>>) {
        if constexpr (Machine::keeps_text) machine.text = detail::view_of(input).data();
        lexer_state<G, decltype(machine.options)::fixed_entries> lexer{machine.options.most_entries};
        text_input<G, decltype(lexer), false> source{{detail::view_of(input)}, lexer};
        run(machine, source, *parts);
    } else {
        auto source = detail::input_of<G, Input>(input);
        run(machine, source, *parts);
    }
    return result;
}

template <class G>
struct view_of_temporary {
    static_assert(sizeof(G) == 0,
                  "constlr: the result or the context would point into a temporary that is gone "
                  "after this call; keep the input in a variable, and pass that");
};

/// Whether a view of the input could outlive a parse, as far as the types tell.
template <class G>
consteval bool leaks_views() {
    if constexpr (holds_view<written_start_value<G>>) {
        return true;
    } else if constexpr (written_of<G>().has_text_of) {
        return holds_view<context_of<G>>;
    } else {
        return holds_view<context_of<G>> && any_terminal_holds_view<G>();
    }
}

/// Whether a grammar that has a parser can read this input. If not, this is the compile error that says why.
template <class G, class Input>
consteval bool can_read() {
    if constexpr (text_like<std::remove_cvref_t<Input>>) {
        if constexpr (temporary_string<Input>) {
            if constexpr (leaks_views<G>()) return refuse(error_in<view_of_temporary<G>>);
        }
        return reads_text<G>();
    } else if constexpr (written_of<G>().has_text_of) {
        return refuse(error_in<text_in_pieces<G>>);
    } else {
        using traits = token_traits<G, token_reference<Input>>;
        if constexpr (!traits::usable()) {
            return false;
        } else if constexpr (!keeps_tokens<Input>) {
            if constexpr (traits::outlives_tokens()) return fits_pull<G, Input>();
            return false;
        } else if constexpr (owns_tokens<Input>) {
            if constexpr (traits::views_tokens() && leaks_views<G>())
                return refuse(error_in<view_of_temporary<G>>);
        }
        return true;
    }
}

} // namespace detail

/// Text, or an input range of tokens.
template <class Input>
concept parser_input = detail::text_like<std::remove_cvref_t<Input>> || detail::token_range<Input>;

/// Parses all of `input`, and returns a `parse_result` of the start symbol's value.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, parser_input Input,
          parse_option<G>... Options>
constexpr auto parse(Input&& input, Options&&... options) {
    using settings = detail::settings_for<G, std::remove_cvref_t<Options>...>;
    if constexpr (!detail::has_parser<G, Algorithm, settings::serves>()) {
        return detail::no_result<G>();
    } else if constexpr (detail::can_read<G, Input>()) {
        return detail::parse_whole<G, detail::machine<G, Algorithm, settings>, Input>(
            input, detail::to_the_end<detail::among<repair, Options...>>{},
            std::forward<Options>(options)...);
    } else {
        return detail::no_result<G>();
    }
}

} // namespace constlr
