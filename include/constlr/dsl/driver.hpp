// How a grammar chooses its driver.
#pragma once

namespace constlr {

/// For a grammar's `using driver`: a function for each state. Often the fastest, and slow to compile.
struct code_per_state {};
/// For a grammar's `using driver`: plain matrices where they are small, and else packed ones.
struct dense_tables {};
/// For a grammar's `using driver`: tables that share equal parts. The smallest for large grammars.
struct packed_tables {};

} // namespace constlr
