// Every cell of a `parse_table` as a number, without default reductions or skipped rules.
#pragma once

#include <constlr/table/packing/sparse_rows.hpp>
#include <constlr/table/parse_table.hpp>

namespace constlr::detail {

/// The job that writes a row for each reachable state and a column for each symbol. A cell is 0 for
/// an error, 1 plus the rule of a reduction, or 1 plus the number of rules plus the number of a state.
template <storage Storage>
class exact_rows_job {
public:
    sparse_rows<Storage> rows;
    /// For each reachable state, where its row starts.
    array<Storage, int> starts{};
    bool done = false;

    constexpr exact_rows_job(const grammar<Storage>& input, const parse_table<Storage>& table)
        : grammar_{&input}, table_{&table} {
        rows.set_columns(input.symbol_count);
    }

    constexpr int step() {
        const auto& table = *table_;
        const state_id state = table.reachable[next_];
        int effort = 4;
        table.states->for_each_transition(state, [&](symbol_id symbol, state_id target) {
            if (!grammar_->is_terminal(symbol) ||
                !table.sets.contains(table.rows[state].removed_shifts, symbol))
                rows.set(symbol, 1 + grammar_->rule_count + table.number[target]);
            effort += 2;
        });
        const index_range reductions = table.states->states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            const set_id cells = table.reductions[index].cells;
            for (int terminal = table.sets.next(cells); terminal >= 0;
                 terminal = table.sets.next(cells, terminal + 1)) {
                rows.set(terminal, 1 + table.states->reductions[index].rule);
                effort += 2;
            }
        }
        if (state == table.accepting_state) rows.set(end_of_input, 1 + start_rule);
        starts[next_] = rows.publish(rows.finish());
        done = ++next_ == table.state_count;
        return effort + rows.take_effort();
    }

    [[nodiscard]] constexpr int extent() const { return rows.extent(); }

private:
    const grammar<Storage>* grammar_;
    const parse_table<Storage>* table_;
    int next_ = 0;
};

} // namespace constlr::detail
