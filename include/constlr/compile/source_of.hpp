// The source of a grammar type on the heap, for work at run time.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/staging/heap_storage.hpp>

namespace constlr::detail {

/// A grammar without its qualifiers and inlined symbols.
template <storage Storage>
constexpr lowered_grammar<Storage> fully_lowered(lowered_grammar<Storage> written) {
    if (written.qualifier_count > 0) written = run(qualifying_job{written}).result;
    if (!written.has_wrappers) return written;
    const auto written_signatures = run(signatures_job{written});
    return run(inlining_job{written, written_signatures.result}).result;
}

template <grammar_type G>
constexpr lowered_grammar<heap_storage> lowered_on_heap() {
    if constexpr (G::rules.import == 0) {
        return fully_lowered(run(lowering_job<heap_storage>{G::rules.entries, G::rules.size}).result);
    } else {
        const auto imported = run(import_plan<G, heap_storage>::start());
        return fully_lowered(
            run(lowering_job<heap_storage>{G::rules.entries, G::rules.size, imported.result}).result);
    }
}

template <grammar_type G>
constexpr grammar_source<heap_storage> source_of() {
    return lowered_on_heap<G>().source;
}

} // namespace constlr::detail
