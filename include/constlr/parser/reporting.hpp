// From the point at which a machine has paused to a `parse_error`, and on to the caller.
#pragma once

#include <constlr/parser/expected.hpp>
#include <constlr/parser/options.hpp>
#include <constlr/parser/result.hpp>
#include <constlr/parser/sinks/value_sink.hpp>

#include <cstddef>
#include <initializer_list>
#include <utility>

namespace constlr::detail {

/// Gives an error its kind, cause and place. `where` is that of the current token. `sink` is null if nothing
/// in it can fail.
CONSTLR_ON_DEMAND constexpr void explain_pause(parse_error& problem, pause why, const sink_status* sink,
                                               span where) {
    if (why == pause::stack_full) {
        problem.kind = error_kind::depth;
        error_access::cause(problem) = causes::too_deep;
    } else if (sink != nullptr && why != pause::rejected) {
        problem.kind = why == pause::action_failed ? error_kind::action : error_kind::lexical;
        if (sink->reason) {
            error_access::reason(problem) = *sink->reason;
            if (why == pause::action_failed) where = sink->failed_at;
            if (details_of(*sink->reason).has_place) where = details_of(*sink->reason).where;
        } else {
            error_access::cause(problem) = causes::wrong_number;
        }
    }
    problem.offset = where.begin;
    problem.length = where.end > where.begin ? where.end - where.begin : 0;
}

/// Names the gap before a token as the cause of an error, if the token would fit after a smaller one.
template <class Machine>
constexpr void blame_gap(parse_error& problem, const Machine& machine, gap before) {
    for (const gap smaller : {gap::within_line, gap::none}) {
        if (problem.kind != error_kind::syntax || !problem.message().empty() || smaller >= before) continue;
        terminal_set expected;
        detail::find_expected(expected, machine, smaller);
        if (expected.contains(problem.found()))
            error_access::cause(problem) =
                smaller == gap::none ? "this must follow without a gap" : "this must be on the same line";
    }
}

/// Only the text of the token can be why a terminal that is expected does not fit.
CONSTLR_ON_DEMAND constexpr void note_excepted(parse_error& problem) {
    if (problem.kind == error_kind::syntax && problem.expected().contains(problem.found()))
        error_access::cause(problem) = causes::excepted;
}

/// Words the error at which a machine has paused.
template <class Machine, class Source>
constexpr void explain(parse_error& problem, pause why, const Machine& machine, Source& source) {
    using grammar_class = typename Machine::setup::grammar_class;
    bool can_fail = Machine::sink_type::can_fail || converter_count<grammar_class> > 1;
    if constexpr (requires { source.lexer; })
        can_fail = Machine::sink_type::can_fail || text_conversions<grammar_class>::can_fail;
    explain_pause(problem, why, can_fail ? &machine.sink : nullptr, source.where(source.position));
    if constexpr (Source::counts_tokens)
        error_access::indices(problem) = span{problem.offset, problem.offset + problem.length};
    if (why != pause::rejected && why != pause::conversion_failed) return;
    const bool is_invalid = machine.lookahead == invalid_token<grammar_class>;
    if (!is_invalid) error_access::found(problem) = terminal_names<grammar_class>::list[machine.lookahead];
    if (why == pause::rejected) source.explain_token(problem, is_invalid);
    if (problem.kind == error_kind::depth) return;
    if constexpr (requires { source.token_gap(); }) {
        detail::find_expected(error_access::expected(problem), machine, source.token_gap());
        note_excepted(problem);
        if constexpr (lowered_of<grammar_class>().has_spacing)
            detail::blame_gap(problem, machine, source.token_gap());
    } else {
        detail::find_expected(error_access::expected(problem), machine, gap::within_line);
        if constexpr (lowered_of<grammar_class>().excepted_count > 0) note_excepted(problem);
    }
}

/// What the caller has asked about errors. `Handler` is an `on_error`, or `nothing`.
template <class Handler>
struct error_options {
    static constexpr bool has_handler = !std::is_same_v<Handler, nothing>;

    [[no_unique_address]] Handler handler;
    std::size_t most_errors;

    template <class... Options>
    constexpr explicit error_options(std::in_place_t /*tag*/, Options&&... options)
        : handler{detail::find_option<Handler>(static_cast<Options&&>(options)...)},
          most_errors{detail::find_option<max_errors>(options...).count} {}

    /// Counts an error, which `word` fills in if anyone will see it, and hands it on. Says whether the caller
    /// wants to hear of more.
    template <class Outcome, class Word>
    CONSTLR_INLINE constexpr bool record(Outcome& result, Word word) {
        const bool first = result.error_count++ == 0;
        if (first) word(result.first_error.emplace());
        if constexpr (has_handler) {
            parse_error later;
            if (!first) word(later);
            static_cast<void>(handler.function(std::as_const(first ? *result.first_error : later)));
        }
        return result.error_count < most_errors;
    }

    /// Records the error at which the machine of a `parse_run` has paused.
    template <class Run>
    CONSTLR_INLINE static constexpr bool report(Run& run, pause why) {
        return run.errors.record(run.result, [&](parse_error& problem) {
            detail::explain(problem, why, run.machine, run.source);
        });
    }
};

template <class... Options>
using error_options_for = error_options<
    select<std::is_void_v<option_like<on_error, Options...>>, nothing, option_like<on_error, Options...>>>;

} // namespace constlr::detail
