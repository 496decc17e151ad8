// The LR(0) items of a parser's states, as constants. They tell a repair which constructs are still open.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/table/packing/constant_matrix.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

struct item_tables {
    /// By item: the symbol after the dot; at the end of a rule, `symbol_count` plus its left side.
    const std::uint16_t* after_dot;
    std::size_t item_count;
    std::size_t symbol_count;
    /// `origin` maps a state of the packed table to one of the automaton. `kernel_start` says where the
    /// kernel items of that state start in `kernels`.
    const std::uint32_t* origin;
    const std::uint32_t* kernel_start;
    const std::uint32_t* kernels;
};

template <class G, class Tables>
class item_constants {
    static constexpr int item_count = grammar_of<G>().item_count;
    static constexpr int symbol_count = grammar_of<G>().symbol_count;
    static constexpr const auto& pool() { return Tables::exact_automaton().kernels; }
    static constexpr const auto& all_starts() { return pool().begin; }
    static constexpr const auto& all_kernels() { return pool().values; }

    static constexpr auto after_dot = [] {
        const auto& input = grammar_of<G>();
        constant_array<std::uint16_t, item_count> made{};
        for (int item = 0; item < item_count; ++item)
            made.at[item] = static_cast<std::uint16_t>(
                input.after_dot[item] != no_symbol ? int{input.after_dot[item]}
                                                   : symbol_count + input.rules[input.rule_of[item]].left);
        // A parser treats `$start: start(a) a $end` as `$accept: a`. The items before `start(a)` and before
        // `$end` are therefore marked as ends of rules.
        for (int index = 0; input.source->start_count > 1 && index < input.source->start_count; ++index) {
            const item_id item = input.rules[input.start_rules[index]].item;
            made.at[item] = made.at[item + 2] =
                static_cast<std::uint16_t>(symbol_count + input.accept_symbol());
        }
        return made;
    }();

    static constexpr auto origin = [] {
        const auto& states = Tables::table().states;
        constant_array<std::uint32_t, Tables::state_count> made{};
        for (int state = 0; state < Tables::state_count; ++state)
            made.at[state] = static_cast<std::uint32_t>(states[state].origin);
        return made;
    }();

    static constexpr int start_count = [] { return pool().count + 1; }();
    static constexpr int kernel_size = [] { return pool().size; }();
    static constexpr auto starts = large_copy<std::uint32_t, start_count, all_starts>::make();
    static constexpr auto kernels = large_copy<std::uint32_t, kernel_size, all_kernels>::make();

public:
    static constexpr item_tables value{after_dot.at, item_count, symbol_count,
                                       origin.at,    starts.at,  kernels.at};
};

} // namespace constlr::detail
