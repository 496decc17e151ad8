// Reports on any grammar: text, Markdown, JSON, Graphviz and yacc. See docs/reports.md.
#pragma once

#include <constlr/report/competition.hpp>
#include <constlr/report/formats.hpp>
#include <constlr/theory.hpp>

#include <string>

namespace constlr {

/// The report on a grammar type's table, which is built at run time.
template <grammar_type G>
std::string report(report_format format = report_format::text) {
    const theory::grammar input = theory::of<G>();
    return report(theory::table{input, input.default_method()}, format) +
           detail::competition_report<G>(format);
}

/// The same, for another algorithm than the grammar's own.
template <grammar_type G, algorithm_tag Algorithm>
std::string report(report_format format = report_format::text) {
    return report(theory::table{theory::of<G>(), Algorithm::value}, format) +
           detail::competition_report<G>(format);
}

/// A grammar type as the text of a yacc file.
template <grammar_type G>
std::string to_yacc() {
    return to_yacc(theory::of<G>());
}

} // namespace constlr
