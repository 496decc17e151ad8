// Where a parser begins and ends in the automaton of a grammar with several start symbols.
#pragma once

#include <constlr/automaton/automaton.hpp>

namespace constlr::detail {

struct start_states {
    /// The state after the marker.
    state_id first;
    /// The state after the end of input. To enter it is to accept.
    state_id last;
};

/// The states of one start symbol, by its place among several.
template <storage Storage>
constexpr start_states states_of_start(const grammar<Storage>& input, const automaton<Storage>& states,
                                       int index) {
    const symbol_id start = input.symbol_of[input.source->starts[index]];
    const state_id first = states.successor(initial_state, input.marker(index));
    return {first, states.successor(states.successor(first, start), end_of_input)};
}

} // namespace constlr::detail
