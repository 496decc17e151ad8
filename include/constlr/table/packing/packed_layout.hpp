// The layout for tables of any size: shared chunks for ACTION, and displaced rows for GOTO.
#pragma once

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

public:
    using goto_row = narrowest<goto_size>;

    /// All that a step needs to know of a move, in one place. A reduction reads as a state with blank
    /// rows, whose default it is.
    struct record {
        typename matrix::row actions;
        goto_row gotos;
        /// Of the default reduction. Without one both are 0, as no rule that is reduced has that left side.
        /// An empty rule that completes another reads as that one, less its last symbol.
        left_type left;
        std::uint8_t length;
    };

private:
    static constexpr int move_count = base::reduction_count + base::state_count;

    static constexpr constant_array<record, move_count> make_records() {
        const auto& table = base::table();
        const auto& starts = finished<goto_plan>().starts;
        constant_array<record, move_count> made{};
        for (int index = 0; index < base::reduction_count; ++index) {
            const packed_reduction rule = table.shortest_way(table.first_shift + index);
            made.at[index] = {0, 0, static_cast<left_type>(rule.left),
                              static_cast<std::uint8_t>(rule.length)};
        }
        for (int state = 0; state < base::state_count; ++state) {
            const packed_state row = table.states[state];
            record otherwise =
                row.default_cell == error_cell ? record{} : made.at[row.default_cell - first_reduce];
            if (otherwise.left != 0 && otherwise.length == 0) {
                if (const int next = goto_cells()[starts[row.gotos] + otherwise.left];
                    next < table.first_state) {
                    otherwise = made.at[next - table.first_shift];
                    --otherwise.length;
                }
            }
            made.at[base::reduction_count + state] = {static_cast<typename matrix::row>(row.actions),
                                                      static_cast<goto_row>(starts[row.gotos]),
                                                      otherwise.left, otherwise.length};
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

    /// A cell of ACTION in the row that starts at `row`; 0 where the state's default holds.
    CONSTLR_INLINE static constexpr std::size_t action_cell(std::size_t row, std::size_t terminal) {
        return matrix::cell(row, terminal);
    }

    CONSTLR_INLINE static constexpr std::size_t own_action(std::size_t state, std::size_t terminal) {
        return action_cell(record_of(state).actions, terminal);
    }

    CONSTLR_INLINE static constexpr std::size_t default_action(std::size_t state) {
        return defaults.at[state - base::first_state];
    }

    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        const std::size_t cell = own_action(state, terminal);
        return cell != 0 ? cell : default_action(state);
    }

    /// A cell of GOTO, which must exist, in the row that starts at `row`.
    CONSTLR_INLINE static constexpr std::size_t goto_cell(std::size_t row, std::size_t nonterminal) {
        return settled(gotos.at + nonterminal)[row];
    }

    CONSTLR_INLINE static constexpr std::size_t go_to(std::size_t state, std::size_t nonterminal) {
        return goto_cell(record_of(state).gotos, nonterminal);
    }

    CONSTLR_INLINE static constexpr bool needs_token(std::size_t state) {
        return record_of(state).actions != 0 || record_of(state).left == 0;
    }
    CONSTLR_INLINE static constexpr std::size_t left_of(std::size_t move) { return record_of(move).left; }
    CONSTLR_INLINE static constexpr std::size_t length_of(std::size_t move) { return record_of(move).length; }
};

} // namespace constlr::detail
