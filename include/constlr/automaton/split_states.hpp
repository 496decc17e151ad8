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

/// Copies the members of each closure of the cores once, however often the closure is split.
template <storage Storage>
class member_copies {
public:
    constexpr index_range copy(automaton<Storage>& split, const automaton<Storage>& cores, int closure) {
        if (copies_[closure].last == 0) {
            const index_range members = cores.closures[closure].members;
            copies_[closure].first = split.member_count;
            for (int member = members.first; member < members.last; ++member)
                split.members[split.member_count++] = cores.members[member];
            copies_[closure].last = split.member_count;
        }
        return copies_[closure];
    }

private:
    array<Storage, index_range> copies_{};
};

} // namespace constlr::detail
