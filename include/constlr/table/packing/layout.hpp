// What the two layouts of a `packed_table` share. A layout is the table as constants for run time.
#pragma once

#include <constlr/staging/set_pool.hpp>
#include <constlr/staging/staging.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/table/packing/packed_table.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// `finished<Plan>().result` is the `packed_table`. Moves and symbols are machine words here, so that
/// indexing needs no conversion.
template <class Plan>
struct layout_base {
    static constexpr const auto& table() { return finished<Plan>().result; }

    static constexpr const auto& exact_automaton() { return *Plan::exact_table().states; }

    // For constant expressions. Given the expressions themselves, g++ would copy the whole table each time.
    static constexpr int set_count() { return Plan::exact_table().sets.words.count; }
    static constexpr packed_shape shape_of_table() { return table(); }
    static constexpr packed_reduction reduction_of(std::size_t move) {
        return table().reductions[move - first_shift];
    }
    static constexpr bool reads(std::size_t state) { return table().states[state - first_state].reads(); }

    static constexpr packed_shape shape = shape_of_table();
    static constexpr int state_count = shape.state_count;
    static constexpr int reduction_count = shape.reduction_count;
    static constexpr int nonterminal_count = shape.nonterminal_count;
    static constexpr std::size_t terminal_count = shape.terminal_count;
    static constexpr std::size_t first_shift = shape.first_shift;
    static constexpr std::size_t first_state = shape.first_state;
    static constexpr bool has_empty_rules = shape.has_empty_rules;
    static constexpr bool recovers = shape.recovers;
    static constexpr bool shifts_end = shape.shifts_end;
    static constexpr bool explores = shape.explores;
    static constexpr int largest_move = shape.first_state + state_count;
    using move_type = narrowest<largest_move>;

    /// The move of a cell that reduces without a shift.
    CONSTLR_INLINE static constexpr std::size_t after_reduce(std::size_t cell) {
        return cell + reduction_count;
    }

    /// By state: false if the terminal cannot come next. A default reduction does not hide that here.
    template <int Terminal>
    static constexpr constant_array<bool, state_count> may_take = [] {
        constant_array<bool, state_count> made{};
        const auto& exact = Plan::exact_table();
        for (int state = 0; state < state_count; ++state) {
            const int origin = table().states[state].origin;
            const index_range reductions = exact.states->states[origin].reductions;
            made.at[state] = table().action(shape.first_state + state, Terminal) >= shape.first_shift;
            for (int index = reductions.first; index < reductions.last && !made.at[state]; ++index)
                made.at[state] = exact.sets.contains(exact.reductions[index].cells, Terminal);
        }
        return made;
    }();

    /// By terminal: whether any reduction has it as a lookahead. It is made only if the program reads it.
    template <class T>
    static constexpr constant_array<T, shape.terminal_count + 1> is_lookahead = [] {
        const auto& exact = Plan::exact_table();
        const int width = exact.sets.width;
        std::uint64_t words[terminal_limit / 64]{};
        constant_array<bool, set_count()> is_seen{};
        for (int index = 0, count = exact.states->reduction_count; index < count; ++index) {
            const set_id cells = exact.reductions[index].cells;
            if (is_seen.at[cells]) continue;
            is_seen.at[cells] = true;
            for (int word = 0; word < width; ++word)
                words[word] |= exact.sets.words.values[cells * width + word];
        }
        constant_array<T, shape.terminal_count + 1> made{};
        for (int terminal = 0; terminal < shape.terminal_count; ++terminal)
            made.at[terminal] = (words[terminal / 64] >> terminal % 64 & 1U) != 0;
        return made;
    }();

    /// One member of every reduction. It is made only if the program reads it.
    template <class T, auto Member>
    static constexpr constant_array<T, reduction_count> each_reduction = [] {
        constant_array<T, reduction_count> made{};
        const auto& reductions = table().reductions;
        for (int index = 0; index < reduction_count; ++index)
            made.at[index] = static_cast<T>(reductions[index].*Member);
        return made;
    }();

    /// One member of every state. It is made only if the program reads it.
    template <auto Member>
    static constexpr constant_array<std::uint16_t, state_count> each_state = [] {
        constant_array<std::uint16_t, state_count> made{};
        const auto& states = table().states;
        for (int state = 0; state < state_count; ++state)
            made.at[state] = static_cast<std::uint16_t>(states[state].*Member);
        return made;
    }();

    /// By state: whether its move depends on the next token. It is made only if the program reads it.
    template <class T>
    static constexpr constant_array<T, state_count> reading = [] {
        constant_array<T, state_count> made{};
        const auto& states = table().states;
        for (int state = 0; state < state_count; ++state) made.at[state] = states[state].reads();
        return made;
    }();

    using left_type = narrowest<nonterminal_count>;
    static constexpr std::size_t shared_bytes = reduction_count * (sizeof(left_type) + 1);

    CONSTLR_INLINE static constexpr bool needs_token(std::size_t state) {
        return reading<bool>.at[state - first_state];
    }

    CONSTLR_INLINE static constexpr std::size_t first_choice_of(std::size_t state) {
        return each_state<&packed_state::first_choice>.at[state - first_state];
    }

    CONSTLR_INLINE static constexpr std::size_t left_of(std::size_t move) {
        return each_reduction<left_type, &packed_reduction::left>.at[move - first_shift];
    }

    CONSTLR_INLINE static constexpr std::size_t length_of(std::size_t move) {
        return each_reduction<std::uint8_t, &packed_reduction::length>.at[move - first_shift];
    }
};

} // namespace constlr::detail
