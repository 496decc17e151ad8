// What the automata that split LR(0) states have in common: each state is a copy of one, its core.
#pragma once

#include <constlr/automaton/automaton.hpp>

namespace constlr::detail {

/// Adds a state with the kernel and reductions of `core`, but no transitions. Returns the effort.
template <storage Storage>
constexpr int add_copy_of_state(automaton<Storage>& split, const automaton<Storage>& cores, state_id core) {
    const index_range kernel{cores.kernels.begin[core], cores.kernels.begin[core + 1]};
    for (int slot = kernel.first; slot < kernel.last; ++slot)
        split.kernels.values[split.kernels.size++] = cores.kernels.values[slot];
    const int first_reduction = split.reduction_count;
    const index_range reductions = cores.states[core].reductions;
    for (int index = reductions.first; index < reductions.last; ++index)
        split.reductions[split.reduction_count++] = cores.reductions[index];
    split.states[split.kernels.keep()] = {
        cores.states[core].symbol, 0, {}, {first_reduction, split.reduction_count}};
    return 3 + kernel.last - kernel.first + reductions.last - reductions.first;
}

} // namespace constlr::detail
