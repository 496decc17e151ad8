// Records the edits of a repair in its error, both as `edits()` and as the message.
#pragma once

#include <constlr/parser/terminal_words.hpp>
#include <constlr/repair/repairable_parse.hpp>

namespace constlr::detail {

/// Adds a step to an error, which must have room for another edit.
CONSTLR_ON_DEMAND CONSTLR_COLD constexpr void note_edit(parse_error& problem, const repair_step& step,
                                                        const repairable_parse& parse) {
    const bool is_named = step.terminal < parse.tables.terminal_count;
    const edit_kind kind = step.kind == repair_step::insert ? edit_kind::insertion : edit_kind::deletion;
    const bool repeats = !problem.edits().empty() && problem.edits().end()[-1].kind == kind;
    const bool is_text = !is_named && !parse.text.empty() && step.where.begin != step.where.end;
    const phrase next =
        is_text     ? phrase{parse.text.substr(step.where.begin, step.where.end - step.where.begin), true}
        : !is_named ? phrase{"what does not fit", false}
        : error_access::names(problem.expected()).count == 0 ||
                (kind == edit_kind::deletion && parse.names.literals[step.terminal])
            ? phrase{parse.names[step.terminal], true}
            : phrase_of(problem.expected(), step.terminal);
    fixed_text<120> words;
    // Two quoted terminals need only a space between them. Others need `and`.
    const bool are_quoted = next.is_quoted && problem.message().ends_with('\'');
    if (!problem.edits().empty())
        words << problem.message() << (!repeats ? ", " : are_quoted ? " " : " and ");
    if (!repeats) words << (kind == edit_kind::insertion ? "inserted " : "deleted ");
    next.append_to(words);
    error_access::reason(problem) = failure{words.view()};
    error_access::add(problem, {kind, is_named ? parse.names[step.terminal] : "", step.where});
}

/// Writes the message of an error whose first edit inserts a keyword in place of a misspelt one.
CONSTLR_ON_DEMAND CONSTLR_COLD constexpr void suggest_keyword(parse_error& problem,
                                                              const repairable_parse& parse) {
    fixed_text<120> words;
    append_quoted(words << "did you mean ",
                  parse.spellings[parse.names.find(problem.edits()[0].terminal, error_terminal + 1)]);
    error_access::reason(problem) = failure{words.view(), "?"};
}

} // namespace constlr::detail
