// The public reports on the objects of the theory.
#pragma once

#include <constlr/report/dot_report.hpp>
#include <constlr/report/json_report.hpp>
#include <constlr/report/text_report.hpp>
#include <constlr/report/yacc_writer.hpp>
#include <constlr/text/report_format.hpp>

#include <string>

namespace constlr {

/// A table's states, actions, precedence decisions and conflicts; as a `summary`, its counts.
inline std::string report(const theory::table& parser, report_format format = report_format::text) {
    const detail::analysis& made = detail::inside::of(parser);
    switch (format) {
    case report_format::summary: return detail::summary_report(made);
    case report_format::dot: return detail::dot_report(made);
    case report_format::json: return detail::json_report{made}.write();
    default: return detail::full_report{made, format == report_format::markdown}.write();
    }
}

/// The steps of a parse and its tree; as `dot`, the tree alone.
inline std::string report(const theory::trace& parse, report_format format = report_format::text) {
    switch (format) {
    case report_format::dot: return detail::dot_report(parse.tree());
    case report_format::json: return detail::json_trace(parse);
    default: return detail::trace_report(parse, format == report_format::markdown);
    }
}

/// A grammar as the text of a yacc file: its terminals, precedence and rules, without actions.
inline std::string to_yacc(const theory::grammar& input) {
    return detail::yacc_writer{detail::inside::of(input).source}.write(input.default_method());
}

} // namespace constlr
