// The terminals that can come next, by the names that input sees.
#pragma once

#include <constlr/machine/parser_view.hpp>
#include <constlr/parser/error.hpp>
#include <constlr/parser/input/implied_search.hpp>

#include <cstddef>
#include <cstdint>
#include <optional>

namespace constlr::detail {

/// Adds the terminals that can follow the last shift.
template <bool Memos>
constexpr void list_expected(terminal_set& expected, const plain_tables& tables, stack_view& stack) {
    for (std::size_t terminal = 0; terminal < tables.terminal_count; ++terminal)
        if (terminal != error_terminal && detail::can_continue<Memos>(tables, stack, terminal))
            error_access::insert(expected, terminal);
}

/// The twin that the parser would take for a terminal after a run, or the terminal itself. Without a gap, it
/// may come after any.
template <class G>
constexpr std::size_t taken_for(std::size_t terminal, std::optional<gap> before, const auto& parser,
                                terminal_run run = {}) {
    return derived_terminals<G>::twin(
        terminal, [&] { return before.value_or(gap::none); },
        [&](std::size_t twin) { return parser.fits_after(run, twin); });
}

/// `list_expected` for a grammar with twins or implied tokens, or one that explores. The parser has
/// `fits_after`.
template <class G>
constexpr void list_expected_after(std::optional<gap> before, terminal_set& expected, const auto& parser) {
    using derived = derived_terminals<G>;
    const auto fits_after = [&](terminal_run run, std::size_t terminal) {
        return parser.fits_after(run, terminal);
    };
    const std::uint32_t always =
        before.value_or(gap::line_end) == gap::line_end ? derived::implied_at_line_end : 0;
    for (std::size_t terminal = 0; terminal < invalid_token<G>; ++terminal) {
        if (terminal == error_terminal || derived::relatives.at[terminal].lexed != terminal) continue;
        const auto can_come = [&](terminal_run run) {
            return fits_after(run, detail::taken_for<G>(terminal, before, parser, run));
        };
        if (can_come({}) || detail::first_implied<G>(always | derived::relatives.at[terminal].implying,
                                                     fits_after, can_come) != 0)
            error_access::insert(expected, terminal);
    }
}

/// For a grammar without twins.
struct same_terminal {
    constexpr std::size_t operator()(std::size_t terminal) const { return terminal; }
};

/// Adds the labelled nonterminals that can start in the states that shift the expected terminals. Under right
/// recursion such a state may be far down, and is then not worth the time.
template <class Labels, class Taken = same_terminal>
constexpr void list_labels(terminal_set& expected, const plain_tables& tables, stack_view& stack,
                           const Labels* of_state, Taken taken = {}) {
    for (std::size_t terminal = 0; terminal < tables.terminal_count; ++terminal) {
        if (!error_access::has(expected, terminal)) continue;
        simulation<plain_tables, stack_view> parser{tables, {stack}, stack.move};
        const std::size_t next = taken(terminal);
        int reductions = 0;
        while (reductions <= 256 && parser.reduce(next)) ++reductions;
        if (reductions <= 256 && parser.cell != error_cell)
            error_access::labels(expected) |= of_state[parser.move - tables.first_state];
    }
}

/// `before` is the gap before the next token, if that is known.
template <class Machine>
constexpr void find_expected(terminal_set& expected, const Machine& machine,
                             [[maybe_unused]] std::optional<gap> before = {}) {
    using setup = typename Machine::setup;
    using grammar_class = typename setup::grammar_class;
    using tables = typename Machine::tables;
    error_access::names(expected) = terminal_names<grammar_class>::list;
    if constexpr (needs_vocabulary<grammar_class>())
        error_access::vocabulary(expected) = &vocabulary_constants<grammar_class>::value;
    if (tables::shifts_end && machine.has_shifted_end) return;
    if constexpr (tables::explores) {
        if (machine.sink.expected_ahead) return void(expected = *machine.sink.expected_ahead);
        if (machine.sink.explored.is_ahead)
            return detail::list_expected_after<grammar_class>(before, expected,
                                                              machine.sink.explored.stacks_on(machine));
    }
    stack_view_of<Machine> stack{machine};
    if constexpr (tables::explores || lowered_of<grammar_class>().qualifier_count > 0) {
        detail::list_expected_after<grammar_class>(before, expected, machine);
    } else {
        detail::list_expected<setup::memos>(expected, view_of_tables<tables>, stack);
    }
    if constexpr (lowered_of<grammar_class>().has_labels) {
        const auto* const labels = labels_of_state<grammar_class, typename setup::algorithm, tables>.at;
        if constexpr (lowered_of<grammar_class>().has_spacing) {
            detail::list_labels(expected, view_of_tables<tables>, stack, labels, [&](std::size_t terminal) {
                return detail::taken_for<grammar_class>(terminal, before, machine);
            });
        } else {
            detail::list_labels(expected, view_of_tables<tables>, stack, labels);
        }
    }
}

} // namespace constlr::detail
