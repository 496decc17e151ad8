// How far a scanner can read past the end of a token before it has to back up.
#pragma once

#include <constlr/scanner/dfa_tables.hpp>

#include <array>
#include <cstddef>

namespace constlr::detail {

inline constexpr std::size_t backup_limit = 16;

/// The longest path from an accepting state through states that do not accept, up to `backup_limit`.
template <class Plan>
consteval std::size_t longest_backup() {
    const auto& automaton = finished<Plan>().result;
    // A search of more edges would not fit in one constant expression, and a condition can undo any match.
    if (automaton.edge_count > 1000 || automaton.has_conditions) return backup_limit;
    using state_set = std::array<bool, dfa_tables<Plan>::state_count>;
    state_set reached{};
    for (std::size_t length = 0; length < backup_limit; ++length) {
        state_set next{};
        bool goes_on = false;
        for (int state = 0; state < automaton.state_count; ++state) {
            const dfa_state& from = automaton.states[state];
            if (length == 0 ? from.outcome == unmatched : !reached[static_cast<std::size_t>(state)]) continue;
            for (int edge = from.all_edges().first; edge < from.all_edges().last; ++edge) {
                const int target = automaton.edges[edge].target;
                if (automaton.states[target].outcome == unmatched)
                    next[static_cast<std::size_t>(target)] = goes_on = true;
            }
        }
        if (!goes_on) return length;
        reached = next;
    }
    return backup_limit;
}

} // namespace constlr::detail
