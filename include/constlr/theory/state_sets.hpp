// The states that a parser's stack can have at some depth, given what lies above.
#pragma once

#include <constlr/conflicts/example_search.hpp>
#include <constlr/table/analysis.hpp>
#include <constlr/theory/names.hpp>

#include <algorithm>
#include <map>
#include <utility>
#include <vector>

namespace constlr::detail {

/// Numbered sets of states, with cached searches for their predecessors and for their enclosing items.
class state_sets {
public:
    /// An item that has a nonterminal after its dot, and the states of a set that hold the item.
    using parent = std::pair<item_id, int>;

    state_sets(const analysis& made, const example_search<heap_storage>& paths)
        : made_{&made}, paths_{&paths} {}

    /// The states visited since the last call.
    int take_effort() { return std::exchange(effort_, 0); }

    int number_of(std::vector<state_id> states) {
        std::sort(states.begin(), states.end());
        states.erase(std::unique(states.begin(), states.end()), states.end());
        for (const state_id state : states) pool_.values[pool_.size++] = state;
        return pool_.intern();
    }

    int predecessors(int set) {
        if (predecessors_[set] == 0) {
            std::vector<state_id> found;
            for (int index = pool_.begin[set]; index < pool_.begin[set + 1]; ++index)
                paths_->for_each_predecessor(pool_.values[index],
                                             [&](state_id state) { found.push_back(state); });
            effort_ += count_of(found);
            predecessors_[set] = number_of(std::move(found)) + 1;
        }
        return predecessors_[set] - 1;
    }

    /// The items in a set's states that have `nonterminal` after the dot. They are found from the kernel of
    /// GOTO(state, nonterminal).
    const std::vector<parent>& parents(int set, symbol_id nonterminal) {
        const auto [known, added] = parents_.try_emplace({set, nonterminal});
        if (!added) return known->second;
        const auto& kernels = made_->states.kernels;
        std::map<item_id, std::vector<state_id>> holders;
        for (int index = pool_.begin[set]; index < pool_.begin[set + 1]; ++index) {
            const state_id target = successor(pool_.values[index], nonterminal);
            if (target == no_state) continue;
            for (int slot = kernels.begin[target]; slot < kernels.begin[target + 1]; ++slot, ++effort_)
                holders[item_id{kernels.values[slot] - 1}].push_back(pool_.values[index]);
        }
        for (auto& [item, states] : holders) known->second.emplace_back(item, number_of(std::move(states)));
        return known->second;
    }

private:
    state_id successor(state_id state, symbol_id nonterminal) {
        const auto [known, added] = successors_.try_emplace({state, nonterminal});
        if (added) known->second = made_->states.successor(state, nonterminal);
        return known->second;
    }

    const analysis* made_;
    const example_search<heap_storage>* paths_;
    sequence_pool<heap_storage, state_id> pool_;
    array<heap_storage, int> predecessors_;
    std::map<std::pair<int, symbol_id>, std::vector<parent>> parents_;
    std::map<std::pair<state_id, symbol_id>, state_id> successors_;
    int effort_ = 0;
};

} // namespace constlr::detail
