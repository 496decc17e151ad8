// The source of a grammar type on the heap, for work at run time.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/staging/heap_storage.hpp>

namespace constlr::detail {

template <grammar_type G>
constexpr grammar_source<heap_storage> source_of() {
    if constexpr (G::rules.import == 0) {
        return run(lowering_job<heap_storage>{G::rules.entries, G::rules.size}).result.source;
    } else {
        const auto imported = run(import_plan<G, heap_storage>::start());
        return run(lowering_job<heap_storage>{G::rules.entries, G::rules.size, imported.result})
            .result.source;
    }
}

} // namespace constlr::detail
