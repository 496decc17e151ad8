// From the point at which a driver paused to a `parse_error`.
#pragma once

#include <constlr/parser/input/converting.hpp>
#include <constlr/parser/machine.hpp>

#include <utility>

namespace constlr::detail {

/// Words the error at which a driver paused.
template <class Machine, class Input>
constexpr void explain(parse_error& problem, pause why, Machine& machine, Input& input) {
    using grammar_class = typename Machine::grammar_class;
    span where = input.where(input.position);
    const failure* cause = nullptr;
    if (why == pause::stack_full) {
        problem.kind = error_kind::depth;
        error_access::cause(problem) = causes::too_deep;
    } else if (Machine::spans && why == pause::action_failed) {
        problem.kind = error_kind::action;
        cause = &*machine.reason;
        where = machine.failed;
    } else if constexpr (converter_count<grammar_class> > 1) {
        if (why == pause::conversion_failed) {
            problem.kind = error_kind::lexical;
            if (machine.reason) {
                cause = &*machine.reason;
            } else {
                error_access::cause(problem) = causes::wrong_number;
            }
        }
    }
    if (cause != nullptr) {
        error_access::reason(problem) = *cause;
        where = error_access::place(*cause, where);
    }
    problem.offset = where.begin;
    problem.length = where.end > where.begin ? where.end - where.begin : 0;
    if constexpr (Input::counts_tokens)
        error_access::indices(problem) = span{problem.offset, problem.offset + problem.length};
    if (why != pause::rejected && why != pause::conversion_failed) return;

    if (machine.lookahead < Machine::invalid)
        error_access::found(problem) = terminal_names<grammar_class>::list[machine.lookahead];
    if (why == pause::rejected) input.explain_token(problem, machine.lookahead == Machine::invalid);
    if (problem.kind != error_kind::depth) machine.find_expected(error_access::expected(problem));
}

/// Counts an error, which `word` fills in if anyone will see it, and hands it on.
template <class Machine, class Word>
CONSTLR_INLINE constexpr void record_error([[maybe_unused]] Machine& machine,
                                           typename Machine::outcome_type& result, Word word) {
    const bool first = result.error_count++ == 0;
    if (first) word(result.first_error.emplace());
    if constexpr (decltype(machine.options)::handles_errors) {
        parse_error later;
        if (!first) word(later);
        machine.options.error_handler.function(std::as_const(first ? *result.first_error : later));
    }
}

/// Records the error at which a driver paused. Says whether the caller wants to hear of more.
template <class Machine, class Input>
CONSTLR_COLD constexpr bool report(pause why, Machine& machine, Input& input,
                                   typename Machine::outcome_type& result) {
    detail::record_error(machine, result,
                         [&](parse_error& problem) { detail::explain(problem, why, machine, input); });
    return result.error_count < machine.options.most_errors;
}

} // namespace constlr::detail
