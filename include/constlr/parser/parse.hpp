// `parse`: a whole input in one call.
#pragma once

#include <constlr/parser/input/input_checks.hpp>
#include <constlr/parser/input/text_source.hpp>
#include <constlr/parser/input/token_sources.hpp>
#include <constlr/parser/parse_run.hpp>

#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {
namespace detail {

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

/// Stands for a `source_option` where there is none.
struct plain_source {
    static constexpr bool looks_ahead = false;

    template <class G, class Source>
    using source = Source;
};

template <class... Options>
using wrapper_among = first_listed<list_if<source_option<Options>, Options>..., mp::mp_list<plain_source>>;

/// Runs a machine on the source that an option makes of a `Source`, which is constructed from the arguments.
template <class Source, class Option, class Machine, class Errors, class Outcome, class... Arguments>
CONSTLR_INLINE constexpr void run_on([[maybe_unused]] const Option& option, Machine& machine, Errors& errors,
                                     Outcome& result, Arguments&&... arguments) {
    using grammar_class = typename Machine::setup::grammar_class;
    typename Option::template source<grammar_class, refined_source<grammar_class, Source>> source{
        static_cast<Arguments&&>(arguments)...};
    if constexpr (requires { option.start(source); }) option.start(source);
    parse_run<Machine, decltype(source), Errors>{machine, source, errors, result}.run();
    if constexpr (requires { option.finish(source); }) option.finish(source);
}

/// Runs a machine on a range of tokens. `Range` is deduced for a forwarding reference.
template <class G, class Range, class Option, class... Parts>
CONSTLR_INLINE constexpr void run_on_tokens(std::remove_reference_t<Range>& range, const Option& option,
                                            Parts&... parts) {
    using reference = token_reference<Range>;
    auto first = range_access::first(range);
    auto last = range_access::last(range);
    using in_order = range_source<G, reference, decltype(first), decltype(last)>;
    if constexpr (side_by_side<decltype(first)> && requires { last - first; }) {
        detail::run_on<array_source<G, reference, false>>(
            option, parts..., first == last ? nullptr : __builtin_addressof(*first),
            static_cast<std::size_t>(last - first));
    } else if constexpr (!Option::looks_ahead && !explores<G>) {
        detail::run_on<in_order>(option, parts..., std::move(first), std::move(last));
    } else if constexpr (keeps_tokens<Range>) {
        // To look ahead and come back takes an array. A value may point into its token, so that stays where
        // it is.
        hosted_vector<std::remove_reference_t<reference>*> tokens;
        for (; !(first == last); ++first) {
            auto&& token = *first;
            tokens.push_back(__builtin_addressof(token));
        }
        detail::run_on<array_source<G, reference, false, true>>(option, parts..., tokens.data(),
                                                                tokens.size());
    } else {
        hosted_vector<std::remove_cvref_t<reference>> tokens;
        for (; !in_order::is_at_end(first, last); ++first) tokens.push_back(static_cast<reference>(*first));
        detail::run_on<array_source<G, std::remove_cvref_t<reference>&&, false>>(
            option, parts..., tokens.data(), tokens.size());
    }
}

/// Parses a whole input into a `Sink`. `Input` is deduced for a forwarding reference.
template <class G, class Algorithm, class Sink, class Input, class... Options>
CONSTLR_INLINE constexpr parse_result<typename Sink::result>
parse_whole(std::remove_reference_t<Input>& input, Options&&... options) {
    check_arguments<G, Options...>();
    using machine_type = machine_for<G, Algorithm, Sink, std::remove_cvref_t<Options>...>;
    using wrapper = wrapper_among<std::remove_cvref_t<Options>...>;

    outcome<typename Sink::result>* parts = nullptr;
    parse_result<typename Sink::result> result{parts};
    const std::size_t most_entries = detail::find_option<max_depth>(options...).entries;
    const auto option = detail::find_option<wrapper>(options...);
    error_options_for<std::remove_cvref_t<Options>...> errors{std::in_place,
                                                              static_cast<Options&&>(options)...};
    machine_type machine{most_entries, static_cast<Options&&>(options)...};
    if constexpr (text_like<std::remove_cvref_t<Input>>) {
        const std::string_view text = detail::view_of(input);
        machine.sink.begin(text);
        detail::run_on<
            text_source<G, lexer_state<G, machine_type::setup::fixed_entries>, Sink::lexer_use, false>>(
            option, machine, errors, *parts, text_piece{text}, most_entries, machine.sink.context,
            machine.sink.listener());
    } else {
        detail::run_on_tokens<G, Input>(input, option, machine, errors, *parts);
    }
    return result;
}

/// Whether the grammar has a parser for these options that can read the input. If not, this is the compile
/// error.
template <class G, class Algorithm, class Input, class... Options>
consteval bool can_parse() {
    if constexpr (has_parser<G, Algorithm,
                             signatures_for<action_signatures<G>, std::remove_cvref_t<Options>...>>()) {
        return can_read<G, Input>();
    } else if constexpr (text_like<std::remove_cvref_t<Input>>) {
        return refuse_terminals_too<G>();
    } else {
        return false;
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
    if constexpr (detail::can_parse<G, Algorithm, Input, Options...>()) {
        return detail::parse_whole<G, Algorithm, detail::value_sink<G>, Input>(
            input, std::forward<Options>(options)...);
    } else {
        return detail::no_result<G>();
    }
}

} // namespace constlr
