// The formats in which tables, traces and trees can be printed.
#pragma once

namespace constlr {

/// The forms of a report.
enum class report_format { summary, text, markdown, dot, json };

} // namespace constlr
