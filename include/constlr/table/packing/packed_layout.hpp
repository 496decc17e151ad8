// The layout for tables of any size: shared chunks for ACTION, and displaced rows for GOTO.
#pragma once

#include <constlr/support/latency.hpp>
#include <constlr/table/packing/constant_matrix.hpp>
#include <constlr/table/packing/displacement.hpp>
#include <constlr/table/packing/layout.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

template <class Plan>
class packed_layout : public layout_base<Plan> {
    using base = layout_base<Plan>;
    using cell_type = typename base::move_type;

    struct action_rows {
        static constexpr const auto& get() { return base::table().actions; }
    };
    struct goto_plan {
        static constexpr auto start() { return displacement_job{base::table().gotos}; }
    };
    static constexpr const array<constant_storage, int>& goto_cells() { return finished<goto_plan>().cells; }
    static constexpr int count_goto_cells() { return finished<goto_plan>().size; }

    static constexpr int goto_size = count_goto_cells();
    using matrix = constant_matrix<action_rows, base::largest_move>;
    using left_type = narrowest<base::nonterminal_count>;
    using default_type = narrowest<int{base::first_shift}>;

    using goto_row = narrowest<goto_size>;

    /// What a driver needs to know of a move: a state's rows, or a reduction's left side and length.
    struct record {
        typename matrix::row actions;
        goto_row gotos;
        left_type left;
        std::uint8_t length;
    };

    static constexpr int move_count = base::reduction_count + base::state_count;

    static constexpr constant_array<record, move_count> make_records() {
        const auto& table = base::table();
        const auto& starts = finished<goto_plan>().starts;
        constant_array<record, move_count> made{};
        for (int index = 0; index < base::reduction_count; ++index) {
            const packed_reduction rule = table.reductions[index];
            made.at[index] = {0, 0, static_cast<left_type>(rule.left),
                              static_cast<std::uint8_t>(rule.length)};
        }
        for (int state = 0; state < base::state_count; ++state) {
            const packed_state row = table.states[state];
            made.at[base::reduction_count + state] = {static_cast<typename matrix::row>(row.actions),
                                                      static_cast<goto_row>(starts[row.gotos]), 0, 0};
        }
        return made;
    }

    static constexpr constant_array<default_type, base::state_count> make_defaults() {
        const auto& states = base::table().states;
        constant_array<default_type, base::state_count> made{};
        for (int state = 0; state < base::state_count; ++state)
            made.at[state] = static_cast<default_type>(states[state].default_cell);
        return made;
    }

    static constexpr constant_array<record, move_count> records = make_records();
    static constexpr constant_array<default_type, base::state_count> defaults = make_defaults();
    static constexpr constant_array<cell_type, goto_size> gotos =
        large_copy<cell_type, goto_size, goto_cells>::make();

public:
    static constexpr bool dense = false;
    static constexpr std::size_t bytes = matrix::bytes + sizeof gotos + sizeof records + sizeof defaults;

    CONSTLR_INLINE static constexpr const record& record_of(std::size_t move) {
        return records.at[move - base::first_shift];
    }

    CONSTLR_INLINE static constexpr std::size_t default_action(std::size_t state) {
        return defaults.at[state - base::first_state];
    }

    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        const std::size_t cell = matrix::cell(record_of(state).actions, terminal);
        // A branch, not a select: once it is predicted, the default reduction does not wait for the cell.
        return cell != 0 ? cell : settled(default_action(state));
    }

    /// A cell of GOTO, which must exist.
    CONSTLR_INLINE static constexpr std::size_t go_to(std::size_t state, std::size_t nonterminal) {
        return settled(gotos.at + nonterminal)[record_of(state).gotos];
    }

    CONSTLR_INLINE static constexpr bool needs_token(std::size_t state) {
        return record_of(state).actions != 0 || default_action(state) == error_cell;
    }
    CONSTLR_INLINE static constexpr std::size_t left_of(std::size_t move) { return record_of(move).left; }
    CONSTLR_INLINE static constexpr std::size_t length_of(std::size_t move) { return record_of(move).length; }
};

} // namespace constlr::detail
