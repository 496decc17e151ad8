// The layout for small tables: plain matrices.
#pragma once

#include <constlr/support/latency.hpp>
#include <constlr/support/member_if.hpp>
#include <constlr/table/packing/layout.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The most cells of a dense layout. Past this, it would crowd the first-level cache.
inline constexpr int dense_limit = 48'000;

/// The matrices are stored column by column: the symbol is known before the state, so a look-up waits
/// for one load and no multiplication. A column is `settled`, or the state would be added in before it.
template <class Plan>
class dense_layout : public layout_base<Plan> {
    using base = layout_base<Plan>;
    using cell_type = typename base::move_type;

    using column = constant_array<cell_type, base::state_count>;

    struct contents {
        constant_array<column, base::terminal_count + 1> actions;
        constant_array<column, base::nonterminal_count> gotos;
    };

    static constexpr contents spread() {
        const auto& table = base::table();
        contents made{};
        column defaults{};
        for (int state = 0; state < base::state_count; ++state)
            defaults.at[state] = static_cast<cell_type>(table.states[state].default_cell);
        for (column& each : made.actions.at) each = defaults;
        for (int state = 0; state < base::state_count; ++state) {
            const packed_state row = table.states[state];

            for (int index = table.actions.begin[row.actions], last = table.actions.begin[row.actions + 1];
                 index < last; ++index)
                made.actions.at[table.actions.cells[index].column].at[state] =
                    static_cast<cell_type>(table.actions.cells[index].value);
            for (int index = table.gotos.begin[row.gotos], last = table.gotos.begin[row.gotos + 1];
                 index < last; ++index)
                made.gotos.at[table.gotos.cells[index].column].at[state] =
                    static_cast<cell_type>(table.gotos.cells[index].value);
        }
        return made;
    }

    static constexpr contents all = spread();

public:
    using goto_row = absent<4>;
    static constexpr bool dense = true;
    static constexpr std::size_t bytes = sizeof all + base::shared_bytes;

    CONSTLR_INLINE static constexpr std::size_t action(std::size_t state, std::size_t terminal) {
        return settled(all.actions.at + terminal)->at[state - base::first_state];
    }

    CONSTLR_INLINE static constexpr std::size_t go_to(std::size_t state, std::size_t nonterminal) {
        return settled(all.gotos.at + nonterminal)->at[state - base::first_state];
    }
};

} // namespace constlr::detail
