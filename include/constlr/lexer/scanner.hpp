// The scanner that a parser calls.
#pragma once

#include <constlr/lexer/table_scanner.hpp>

namespace constlr::detail {

/// `Plan::start()` returns a `dfa_job<constant_storage>` that finds no problem.
template <class Plan>
struct scanner {
    /// What keeps the time linear. It refers to one text: reset it when the text changes or moves.
    using memory = doomed_runs<Plan>;

    /// Passes over skipped text and returns the next match. `Partial` says that more text may follow.
    template <bool Partial>
    static constexpr lexeme next(const char* cursor, const char* end, int mode, memory& doomed) {
        while (cursor != end) {
            const match found = table_scanner<Plan>::template longest<Partial>(cursor, end, mode, doomed);
            if (found.outcome != skipped) return {cursor, found.end, found.outcome};
            cursor = found.end;
        }
        return {end, end, exhausted};
    }

    /// The DFA state before a token.
    static constexpr int start(int mode) { return tables::start(mode); }

    /// Advances a DFA state over more text, and says whether the token could still grow.
    static constexpr bool still_open(int& state, const char* begin, const char* end) {
        for (; begin != end && state != dead_state; ++begin) state = tables::target(state, *begin);
        return tables::is(state, tables::has_edges);
    }

    /// A byte that in mode 0 is a whole token with this outcome whatever follows, or -1.
    static consteval int single_byte(int outcome) {
        const auto& automaton = finished<Plan>.result;
        const index_range edges = automaton.states[automaton.start[0]].edges;
        for (int edge = edges.first; edge < edges.last; ++edge) {
            const dfa_state& state = automaton.states[automaton.edges[edge].target];
            if (state.outcome == outcome && state.edges.first == state.edges.last && !state.hosts_keywords)
                return automaton.sets.next(automaton.edges[edge].bytes);
        }
        return -1;
    }

private:
    using tables = dfa_tables<Plan>;
};

} // namespace constlr::detail
