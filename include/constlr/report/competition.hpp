// The part of a text report that lists the contextual terminals that compete with others.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/compile/source_of.hpp>
#include <constlr/regex/rivals.hpp>
#include <constlr/report/formats.hpp>

#include <string>

namespace constlr::detail {

/// Empty unless the grammar has contextual terminals, and the format is text.
template <class G>
std::string competition_report([[maybe_unused]] report_format format) {
    std::string text;
    if constexpr (written_of<G>().has_contextual) {
        if (format != report_format::text) return text;
        const auto lowered = lowered_on_heap<G>();
        const auto numbered = run(numbering_job{lowered.source}).result;
        const auto listing = run(lexer_lowering_job{lowered, numbered});
        const auto automaton = run(dfa_job<heap_storage>{listing.result}).result;
        if (!listing.problem.empty() || !automaton.problem.empty() || !automaton.has_conditions) return text;
        const auto found = run(rivals_job{automaton});

        const auto name_of = [&](int outcome) {
            const symbol_id terminal = listing.terminal_of(outcome);
            if (terminal == no_symbol) return std::string{"skipped text"};
            const declared_symbol& symbol = numbered.declaration(terminal);
            std::string name;
            append_escaped(name, numbered.name(terminal));
            return symbol.spelling == symbol.name ? "'" + name.append("'") : name;
        };
        text = "\nCompeting terminals\n\n";
        for (int outcome = 0; outcome <= automaton.largest_outcome; ++outcome) {
            const set_id rivals = found.rivals[outcome];
            if (!automaton.conditions[outcome].contextual || rivals == empty_set) continue;
            text.append("  ").append(name_of(outcome));
            const char* before = ", where it can continue the input, wins over ";
            for (int rival = found.sets.next(rivals); rival >= 0;
                 rival = found.sets.next(rivals, rival + 1), before = ", ")
                text.append(before).append(rival == found.any_keyword ? "shorter keywords"
                                                                      : name_of(rival - 1));
            text += '\n';
        }
    }
    return text;
}

} // namespace constlr::detail
