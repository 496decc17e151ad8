// Taking back the reductions that a wrong token has caused.
#pragma once

#include <constlr/parser/machine.hpp>

#include <cstddef>
#include <cstdint>
#include <vector>

namespace constlr::detail {

/// Default reductions and merged states let a parser reduce on a token that cannot follow, which may rule out
/// the best repair. This goes back to where that token was read, or to just after the last action that has
/// run since.
template <class Machine>
constexpr void take_back_reductions(Machine& machine) {
    using tables = typename Machine::tables;
    const auto& signature_of = tables::template each_reduction<std::uint16_t, &packed_reduction::signature>;
    [[maybe_unused]] auto* const base = machine.entries.base;
    const auto start = machine.last_checkpoint();
    if constexpr (tables::has_empty_rules) {
        for (auto* entry = start.first_saved; entry != start.top; ++entry)
            entry->set_state(entry->saved_state);
    }

    // The states that empty rules have pushed lie above `top`.
    auto* top = start.top;
    [[maybe_unused]] auto* lowest = top;
    std::vector<std::size_t> pushed;
    auto* kept_top = top;
    std::vector<std::size_t> kept_pushed;
    std::size_t kept_move = start.move;
    for (std::size_t move = start.move;;) {
        const std::size_t state = move;
        if (state >= tables::first_state) {
            const std::size_t cell = tables::action(state, machine.lookahead);
            if (cell < first_reduce || cell >= tables::first_shift) break;
            move = tables::after_reduce(cell);
        }
        std::size_t length = tables::length_of(move);
        if (length == 0) pushed.push_back(state);
        for (; length > 1 && !pushed.empty(); --length) pushed.pop_back();
        if (length > 1) lowest = top -= length - 1;
        const bool has_acted =
            decltype(machine.options)::visits || signature_of.at[move - tables::first_shift] != 0;
        move = tables::go_to(pushed.empty() ? top[-1].state : pushed.back(), tables::left_of(move));
        if (!has_acted) continue;
        kept_top = top;
        kept_pushed = pushed;
        kept_move = move;
    }

    // A rule without an action pops only symbols without values, so those entries are as good as they were.
    for (const std::size_t state : kept_pushed) (kept_top++)->set_state(state);
    if constexpr (Machine::spans) {
        for (auto* entry = lowest == base ? base : lowest - 1; entry + 1 < kept_top; ++entry)
            if (entry[1].where.begin >= entry->where.begin && entry[1].where.begin < entry->where.end)
                entry->where.end = entry[1].where.begin;
    }
    machine.take_checkpoint(machine.entries.top = kept_top, machine.move = kept_move);
}

} // namespace constlr::detail
