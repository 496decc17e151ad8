// The layout for tables of any size: shared chunks for ACTION, and displaced rows for GOTO.
//
// After a mispredicted branch the parser waits for each load on the way to its next move, so the way is
// short: two loads for ACTION, and one for GOTO.
#pragma once

#include <constlr/support/latency.hpp>
#include <constlr/table/packing/constant_matrix.hpp>
#include <constlr/table/packing/displacement.hpp>
#include <constlr/table/packing/layout.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace constlr::detail {

template <class Plan>
class packed_layout : public layout_base<Plan> {
    using base = layout_base<Plan>;
    using cell_type = typename base::move_type;

    struct goto_plan {
        static constexpr auto start() { return displacement_job{base::table().gotos}; }
    };
    static constexpr const array<constant_storage, int>& all_gotos() { return finished<goto_plan>().cells; }
    static constexpr const array<constant_storage, int>& all_actions() { return base::table().actions.cells; }

    static constexpr int goto_count = [] { return finished<goto_plan>().size; }();
    static constexpr int action_count = [] { return base::table().actions.cell_count; }();
    static constexpr int chunk_bits = [] { return base::table().actions.chunk_bits; }();
    static constexpr int positions = [] { return base::table().actions.positions; }();

public:
    /// Where a state's row of GOTO starts. The stack keeps that beside the state.
    using goto_row = narrowest<goto_count>;

private:
    using chunk_start = narrowest<action_count>;
    using chunk_starts = constant_array<chunk_start, base::state_count>;

    // The long tables are made by functions: g++ evaluates a lambda without parameters twice.
    static constexpr chunk_starts make_column(int position) {
        const auto& states = base::table().states;
        const auto& index = base::table().actions.index;
        chunk_starts made{};
        for (int state = 0; state < base::state_count; ++state)
            made.at[state] = static_cast<chunk_start>(index[states[state].actions + position]);
        return made;
    }

    /// For one position in a row of ACTION: where each state's chunk starts.
    template <int Position>
    static constexpr chunk_starts column = make_column(Position);

    static constexpr auto columns = []<int... Positions>(std::integer_sequence<int, Positions...>) {
        return constant_array<chunk_starts, positions>{{column<Positions>...}};
    }(std::make_integer_sequence<int, positions>{});

    struct state_record {
        goto_row gotos;
        /// What the blank cells of its ACTION row stand for.
        narrowest<int{base::first_shift}> default_cell;
    };

    static constexpr auto make_records() {
        const auto& states = base::table().states;
        const auto& starts = finished<goto_plan>().starts;
        constant_array<state_record, base::state_count> made{};
        for (int state = 0; state < base::state_count; ++state)
            made.at[state] = {static_cast<goto_row>(starts[states[state].gotos]),
                              static_cast<decltype(state_record::default_cell)>(states[state].default_cell)};
        return made;
    }

    static constexpr auto records = make_records();
    static constexpr auto actions = large_copy<cell_type, action_count, all_actions>::make();
    static constexpr auto gotos = large_copy<cell_type, goto_count, all_gotos>::make();

public:
    static constexpr bool dense = false;
    static constexpr std::size_t bytes =
        sizeof columns + sizeof actions + sizeof gotos + sizeof records + base::shared_bytes;

    /// The terminal is known before the state, so its part of each address is added first.
    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        const std::size_t chunk =
            settled(columns.at + (terminal >> chunk_bits))->at[state - base::first_state];
        const std::size_t cell = settled(actions.at + (terminal & ((1U << chunk_bits) - 1)))[chunk];
        // A branch, not a select: once it is predicted, the default reduction does not wait for the cell.
        return cell != 0 ? cell : settled<std::size_t>(records.at[state - base::first_state].default_cell);
    }

    CONSTLR_INLINE static constexpr goto_row goto_row_of(std::size_t state) {
        return records.at[state - base::first_state].gotos;
    }

    /// A cell of GOTO, which must exist.
    CONSTLR_INLINE static constexpr std::size_t go_to_from(std::size_t row, std::size_t nonterminal) {
        return gotos.at[row + nonterminal];
    }

    CONSTLR_INLINE static constexpr std::size_t go_to(std::size_t state, std::size_t nonterminal) {
        return go_to_from(goto_row_of(state), nonterminal);
    }
};

} // namespace constlr::detail
