// `expected_at`: the terminals that could come at a place in a text, for completion.
#pragma once

#include <constlr/parser/parse.hpp>
#include <constlr/parser/sinks/checking_sink.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr {
namespace detail {

/// The text is parsed as if an unknown token came at its end. This takes the expected terminals from the
/// error at that token, and hands the others on to `Errors`.
template <class Errors>
struct errors_before_open_end : Errors {
    using Errors::Errors;

    terminal_set expected;

    template <class Outcome, class Word>
    constexpr bool record(Outcome& result, Word word) {
        parse_error problem;
        word(problem);
        if (error_access::cause(problem) != causes::open_end)
            return Errors::record(result, [&](parse_error& recorded) { recorded = problem; });
        expected = problem.expected();
        return false;
    }
};

} // namespace detail

/// The terminals that could start at `offset`. It looks at no later text. After an error there are none,
/// unless `repair{}` is given. Actions run only where they would in `parse_tree`.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>, detail::text_like Text,
          parse_option<G>... Options>
constexpr terminal_set expected_at(const Text& text, std::size_t offset, Options&&... options) {
    if constexpr (!detail::has_recogniser<G, Algorithm, detail::recognising_sink, Options...>()) {
        return {};
    } else if constexpr (detail::lacks_context<G, Options...>) {
        detail::context_of<G> fresh{};
        return constlr::expected_at<G, Algorithm>(text, offset, fresh, std::forward<Options>(options)...);
    } else {
        using sink = detail::recognising_sink<G>;
        using machine_type = detail::machine_for<G, Algorithm, sink, std::remove_cvref_t<Options>...>;
        using wrapper = detail::wrapper_among<std::remove_cvref_t<Options>...>;
        using source = detail::text_source<G, detail::lexer_state<G, machine_type::setup::fixed_entries>,
                                           sink::lexer_use, true>;
        detail::check_arguments<G, Options...>();
        const std::size_t most_entries = detail::find_option<max_depth>(options...).entries;
        const auto option = detail::find_option<wrapper>(options...);
        detail::errors_before_open_end<detail::error_options_for<std::remove_cvref_t<Options>...>> errors{
            std::in_place, static_cast<Options&&>(options)...};
        if (!wrapper::looks_ahead) errors.most_errors = 1;
        machine_type machine{most_entries, static_cast<Options&&>(options)...};
        const detail::text_piece piece{detail::view_of(text).substr(0, offset)};
        machine.sink.begin(piece.text);
        detail::outcome<typename sink::result> ignored;
        detail::run_on<source>(option, machine, errors, ignored, piece, most_entries, machine.sink.context);
        return errors.expected;
    }
}

} // namespace constlr
