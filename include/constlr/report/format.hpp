// The choice of a printer.
#pragma once

namespace constlr {

/// The forms of a report.
enum class report_format { summary, text, markdown, dot, json };

} // namespace constlr
