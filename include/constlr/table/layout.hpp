// A `packed_table` as constants for run time, in one of two layouts with the same look-ups.
#pragma once

#include <constlr/table/constant_matrix.hpp>
#include <constlr/table/packed_table.hpp>

#include <cstddef>

namespace constlr::detail {

/// One member of the first `Size` elements of a job's array.
template <class T, int Size, class Element, class Member>
consteval constant_array<T, Size> column_of(const Element (&from)[constant_storage::capacity],
                                            Member Element::*member) {
    constant_array<T, Size> copy{};
    for (int index = 0; index < Size; ++index) copy.at[index] = static_cast<T>(from[index].*member);
    return copy;
}

/// What both layouts share. `finished<Plan>().result` is the `packed_table`. Moves and symbols are
/// machine words here, so that indexing needs no conversion.
template <class Plan>
struct layout_base {
    static constexpr const packed_table<constant_storage>& table() { return finished<Plan>().result; }

    /// For constant expressions. Given the expression itself, g++ would copy the whole table each time.
    static constexpr packed_reduction reduction_of(std::size_t move) {
        return table().reductions[move - first_reduce];
    }
    static constexpr bool reads(std::size_t state) { return table().states[state - first_state].reads; }

    static constexpr int state_count = finished<Plan>().result.state_count;
    static constexpr int reduction_count = finished<Plan>().result.reduction_count;
    static constexpr int nonterminal_count = finished<Plan>().result.nonterminal_count;
    static constexpr std::size_t terminal_count = finished<Plan>().result.terminal_count;
    static constexpr std::size_t first_shift = finished<Plan>().result.first_shift;
    static constexpr std::size_t first_state = finished<Plan>().result.first_state;
    static constexpr bool has_empty_rules = finished<Plan>().result.has_empty_rules;
    static constexpr bool recovers = finished<Plan>().result.recovers;
    static constexpr int largest_move = finished<Plan>().result.first_state + state_count;
    using move_type = narrowest<largest_move>;

    template <class T>
    using per_reduction = constant_array<T, reduction_count>;
    template <class T>
    using per_state = constant_array<T, state_count>;

    static constexpr per_reduction<std::uint8_t> lengths = column_of<std::uint8_t, reduction_count>(
        finished<Plan>().result.reductions, &packed_reduction::length);
    static constexpr per_reduction<narrowest<nonterminal_count>> lefts =
        column_of<narrowest<nonterminal_count>, reduction_count>(finished<Plan>().result.reductions,
                                                                 &packed_reduction::left);
    static constexpr per_reduction<std::uint16_t> signatures = column_of<std::uint16_t, reduction_count>(
        finished<Plan>().result.reductions, &packed_reduction::signature);
    static constexpr per_reduction<std::uint16_t> rules = column_of<std::uint16_t, reduction_count>(
        finished<Plan>().result.reductions, &packed_reduction::rule);
    static constexpr per_state<bool> reading =
        column_of<bool, state_count>(finished<Plan>().result.states, &packed_state::reads);

    /// The reduction or state that a shift comes to.
    CONSTLR_INLINE static constexpr std::size_t after_shift(std::size_t move) {
        return move < first_state ? move - reduction_count : move;
    }
};

/// Shared rows and chunks, for tables of any size.
template <class Plan>
class packed_layout : public layout_base<Plan> {
    using base = layout_base<Plan>;

    struct action_rows {
        static constexpr const auto& get() { return finished<Plan>().result.actions; }
    };
    struct goto_rows {
        static constexpr const auto& get() { return finished<Plan>().result.gotos; }
    };
    using actions = constant_matrix<action_rows, base::largest_move>;
    using gotos = constant_matrix<goto_rows, base::largest_move>;

    static constexpr auto action_starts = column_of<typename actions::row, base::state_count>(
        finished<Plan>().result.states, &packed_state::actions);
    static constexpr auto goto_starts = column_of<typename gotos::row, base::state_count>(
        finished<Plan>().result.states, &packed_state::gotos);
    static constexpr auto defaults = column_of<typename base::move_type, base::state_count>(
        finished<Plan>().result.states, &packed_state::default_move);

public:
    static constexpr bool dense = false;
    static constexpr std::size_t bytes =
        actions::bytes + gotos::bytes + sizeof action_starts + sizeof goto_starts + sizeof defaults;

    /// A cell of ACTION, which is 0 where the state's default holds.
    CONSTLR_INLINE static constexpr std::size_t own_action(std::size_t state, std::size_t terminal) {
        return actions::cell(action_starts.at[state - base::first_state], terminal);
    }

    CONSTLR_INLINE static constexpr std::size_t default_action(std::size_t state) {
        return defaults.at[state - base::first_state];
    }

    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        const std::size_t cell = own_action(state, terminal);
        return cell != 0 ? cell : default_action(state);
    }

    CONSTLR_INLINE static constexpr std::size_t go_to(std::size_t state, std::size_t nonterminal) {
        return gotos::cell(goto_starts.at[state - base::first_state], nonterminal);
    }
};

/// Every cell, column by column: the symbol is known before the state, so a look-up waits for one
/// load and no multiplication.
template <class T, std::size_t States, int Columns>
consteval constant_array<T, States * Columns> spread(const packed_table<constant_storage>& table,
                                                     bool actions) {
    const auto& rows = actions ? table.actions : table.gotos;
    const int width = 1 << rows.chunk_bits;
    constant_array<T, States * Columns> cells{};
    // Local arrays are the cheapest to read in the inner loop.
    int chunks[States]{};
    T blanks[States]{};
    for (int column = 0, at = 0; column < Columns; ++column) {
        const int lane = column % width;
        for (int state = 0; lane == 0 && state < int{States}; ++state) {
            const packed_state& row = table.states[state];
            chunks[state] = rows.index[(actions ? row.actions : row.gotos) + column / width] * width;
            if (actions && column == 0) blanks[state] = static_cast<T>(row.default_move);
        }
        for (int state = 0; state < int{States}; ++state) {
            const T cell = chunks[state] == 0 ? T{0} : static_cast<T>(rows.cells[chunks[state] + lane]);
            cells.at[at++] = cell != 0 ? cell : blanks[state];
        }
    }
    return cells;
}

/// The most cells of a dense layout. Past this, it would crowd the first-level cache.
inline constexpr int dense_limit = 48'000;

/// Plain matrices, for small tables.
template <class Plan>
class dense_layout : public layout_base<Plan> {
    using base = layout_base<Plan>;
    static constexpr std::size_t height = base::state_count;

    static constexpr auto actions =
        spread<typename base::move_type, height, base::terminal_count + 1>(finished<Plan>().result, true);
    static constexpr auto gotos =
        spread<typename base::move_type, height, base::nonterminal_count>(finished<Plan>().result, false);

public:
    static constexpr bool dense = true;
    static constexpr std::size_t bytes = sizeof actions + sizeof gotos;

    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        return actions.at[terminal * height + (state - base::first_state)];
    }

    CONSTLR_INLINE static constexpr std::size_t go_to(std::size_t state, std::size_t nonterminal) {
        return gotos.at[nonterminal * height + (state - base::first_state)];
    }
};

} // namespace constlr::detail
