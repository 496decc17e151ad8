// The table of a grammar type, and the questions that it answers.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/compile/well_formed.hpp>
#include <constlr/table/exact_rows.hpp>
#include <constlr/table/packing/constant_matrix.hpp>

#include <cstddef>
#include <string_view>

namespace constlr {

/// A cell of the ACTION table.
struct action_cell {
    action_kind kind;
    /// The state of a shift, or the rule of a reduction, counted from 1 in order of writing. Else 0.
    int number;

    friend constexpr bool operator==(action_cell, action_cell) = default;
};

namespace detail {

template <class G, class Algorithm>
struct exact_cells {
    struct plan {
        static constexpr auto start() { return exact_rows_job{grammar_of<G>(), table_of<G, Algorithm>()}; }
        static constexpr const auto& get() { return finished<plan>().rows; }
    };

    static constexpr int rules = grammar_of<G>().rule_count;
    static constexpr int states = table_of<G, Algorithm>().state_count;
    static constexpr std::size_t terminals = grammar_of<G>().terminal_count;
    static_assert(rules + states < 0xFFFF, "constlr: the table is past the limit of 65,535 states and rules");
    using matrix = constant_matrix<plan, rules + states>;
    static constexpr auto starts = exact_copy<typename matrix::row, states>(finished<plan>().starts);

    /// As `exact_rows_job` writes it; 0 if there is no such state or symbol.
    static constexpr int cell(int state, std::string_view name, bool terminal) {
        constexpr const name_list& names = symbol_names<G>::list;
        // A literal may be named like the two terminals that every grammar has.
        std::size_t symbol = names.find(name, terminal ? error_terminal + 1 : terminals + 1);
        if (terminal && symbol >= terminals) symbol = names.find(name);
        if (state < 0 || state >= states || symbol >= (terminal ? terminals : names.count)) return 0;
        return static_cast<int>(matrix::cell(starts.at[state], symbol));
    }
};

struct table_counts {
    int states;
    int shift_reduce;
    int reduce_reduce;
    int terminals;
    int symbols;
    int rules;
};

template <class G, class Algorithm>
consteval table_counts count_table() {
    // After a mistake in an action, the counts are still needed to describe a conflict.
    if constexpr (!well_formed<G>() && !is_numbered<G>()) {
        return {};
    } else if constexpr (has_automaton<G, Algorithm>()) {
        const auto& table = table_of<G, Algorithm>();
        return {table.state_count,
                table.shift_reduce_conflicts,
                table.reduce_reduce_conflicts,
                grammar_of<G>().terminal_count,
                grammar_of<G>().symbol_count,
                grammar_of<G>().rule_count};
    } else {
        return {};
    }
}

/// The type of `table<G, Algorithm>`. States are numbered from 0, the initial one.
template <class G, class Algorithm>
class table_view {
    static constexpr table_counts counts = count_table<G, Algorithm>();

public:
    [[nodiscard]] constexpr int state_count() const { return counts.states; }
    /// The conflicts that precedence leaves, counted as Bison counts them.
    [[nodiscard]] constexpr int shift_reduce_conflicts() const { return counts.shift_reduce; }
    [[nodiscard]] constexpr int reduce_reduce_conflicts() const { return counts.reduce_reduce; }

    /// The columns of ACTION, which start with `end of input` and `error`; and those of GOTO.
    [[nodiscard]] constexpr int terminal_count() const { return counts.terminals; }
    [[nodiscard]] constexpr int nonterminal_count() const { return counts.symbols - counts.terminals - 1; }

    /// The name of a column; empty if there is no such column.
    [[nodiscard]] constexpr std::string_view terminal_name(int column) const {
        return column < 0 || column >= terminal_count() ? "" : name_of(column);
    }
    [[nodiscard]] constexpr std::string_view nonterminal_name(int column) const {
        return column < 0 || column >= nonterminal_count() ? "" : name_of(counts.terminals + 1 + column);
    }

    /// A cell of ACTION. Where there is a conflict, it is the action that yacc would choose.
    [[nodiscard]] constexpr action_cell action(int state, std::string_view terminal) const {
        const int cell = cell_of(state, terminal, true) - 1;
        if (cell <= start_rule) return {cell < 0 ? action_kind::error : action_kind::accept, 0};
        return cell < counts.rules ? action_cell{action_kind::reduce, cell}
                                   : action_cell{action_kind::shift, cell - counts.rules};
    }

    /// A cell of GOTO: a state, or -1.
    [[nodiscard]] constexpr int go_to(int state, std::string_view nonterminal) const {
        const int cell = cell_of(state, nonterminal, false);
        return cell == 0 ? -1 : cell - 1 - counts.rules;
    }

private:
    // A grammar with an error has no states, and nothing may be built from it.
    static constexpr std::string_view name_of([[maybe_unused]] int symbol) {
        if constexpr (counts.states > 0) return symbol_names<G>::list[static_cast<std::size_t>(symbol)];
        return "";
    }

    static constexpr int cell_of([[maybe_unused]] int state, [[maybe_unused]] std::string_view name,
                                 [[maybe_unused]] bool terminal) {
        if constexpr (counts.states > 0) return exact_cells<G, Algorithm>::cell(state, name, terminal);
        return 0;
    }
};

template <class G, class Algorithm>
consteval bool free_of_conflicts() {
    constexpr table_counts counts = count_table<G, Algorithm>();
    return counts.shift_reduce == 0 && counts.reduce_reduce == 0;
}

} // namespace detail

/// The ACTION and GOTO tables of a grammar, even of one that conflicts or loops.
template <grammar_type G, algorithm_tag Algorithm = detail::default_algorithm<G>>
inline constexpr detail::table_view<G, Algorithm> table{};

/// Whether no LR(0) conflict is left after declared precedence.
template <grammar_type G>
inline constexpr bool is_lr0 = detail::free_of_conflicts<G, lr0>();

/// Whether no SLR(1) conflict is left after declared precedence.
template <grammar_type G>
inline constexpr bool is_slr1 = detail::free_of_conflicts<G, slr1>();

/// Whether no LALR(1) conflict is left after declared precedence.
template <grammar_type G>
inline constexpr bool is_lalr1 = detail::free_of_conflicts<G, lalr1>();

/// Whether no canonical LR(1) conflict is left after declared precedence.
template <grammar_type G>
inline constexpr bool is_lr1 = detail::free_of_conflicts<G, detail::lr1_verdict>();

} // namespace constlr
