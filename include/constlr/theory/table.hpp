// What the production algorithms make of a grammar, by name: collections of item sets, and tables.
#pragma once

#include <constlr/table/endless_reduction.hpp>
#include <constlr/table/packing/packing.hpp>
#include <constlr/table/packing/sparse_rows.hpp>
#include <constlr/theory/item_sets.hpp>

#include <algorithm>
#include <concepts>
#include <optional>
#include <string_view>
#include <vector>

namespace constlr::detail {

/// The most names in the lookaheads and transitions of one `theory::automaton`: about a gigabyte.
inline constexpr int automaton_name_limit = 20'000'000;

constexpr void check_name_count(int total) {
    if (total > automaton_name_limit)
        refuse_question("the automaton is past the limit of 20 million names; ask a table for single states");
}

constexpr void count_names(int& total, const theory::state& added) {
    total += count_of(added.transitions);
    for (const theory::item& item : added.items) total += count_of(item.lookaheads);
    check_name_count(total);
}

constexpr method checked(method algorithm) {
    if (algorithm < method::lr0 || algorithm > method::lr1) refuse_question("there is no such method");
    return algorithm;
}

constexpr void require_table(const analysis& made) {
    if (!made.problem.empty()) refuse_question(made.problem.view());
}

struct numbered_transition {
    symbol_id symbol;
    int target;
};

/// The transitions of a state, in order of symbols.
constexpr std::vector<numbered_transition> transitions_of(const automaton<heap_storage>& states,
                                                          state_id state) {
    std::vector<numbered_transition> all;
    states.for_each_transition(state, [&](symbol_id symbol, state_id target) {
        all.push_back({symbol, target});
    });
    std::sort(all.data(), all.data() + all.size(),
              [](numbered_transition one, numbered_transition other) { return one.symbol < other.symbol; });
    return all;
}

/// Those that precedence has left, with their targets numbered as in the table.
constexpr std::vector<numbered_transition> kept_transitions(const analysis& made, state_id state) {
    std::vector<numbered_transition> kept;
    for (const auto [symbol, target] : transitions_of(made.states, state))
        if (!made.grammar.is_terminal(symbol) ||
            !made.table.sets.contains(made.table.rows[state].removed_shifts, symbol))
            kept.push_back({symbol, made.table.number[target]});
    return kept;
}

/// The kernel of a state, with the lookaheads that `of_slot` has for each slot.
constexpr std::vector<numbered_item> kernel_of(const automaton<heap_storage>& states, state_id state,
                                               const array<heap_storage, set_id>& of_slot) {
    std::vector<numbered_item> items;
    for (int slot = states.kernels.begin[state]; slot < states.kernels.begin[state + 1]; ++slot)
        items.push_back({states.kernels.values[slot], of_slot[slot]});
    return items;
}

/// A state with all its items, and with these transitions.
constexpr theory::state named_state(const analysis& made, item_closer& closer, state_id state,
                                    const std::vector<numbered_transition>& transitions) {
    std::vector<numbered_item> items = kernel_of(made.states, state, made.kernel_lookaheads);
    closer.close(items);
    theory::state result{closer.named(std::move(items), made.algorithm >= method::lalr1), {}};
    for (const auto [symbol, target] : transitions)
        result.transitions.push_back({made.grammar.name(symbol), target});
    return result;
}

} // namespace constlr::detail

namespace constlr::theory {

/// The item sets of a method, before precedence. `lr0` and `slr1` give the canonical LR(0) collection,
/// and `lr1` the canonical LR(1) collection.
constexpr automaton collection(const grammar& input, method algorithm) {
    const detail::analysis made{detail::inside::of(input).source, detail::checked(algorithm)};
    detail::require_table(made);
    detail::item_closer closer{made.grammar, made.first, made.lookaheads.sets};
    automaton result;
    result.reserve(static_cast<std::size_t>(made.states.state_count()));
    for (int number = 0, names = 0; number < made.states.state_count(); ++number) {
        const detail::state_id from{number};
        result.push_back(detail::named_state(made, closer, from, detail::transitions_of(made.states, from)));
        detail::count_names(names, result.back());
    }
    return result;
}

/// Whether a string of symbols begins a right sentential form, and does not go past its handle.
constexpr bool is_viable_prefix(const grammar& input, const symbols& string) {
    const detail::grammar_parts& parts = detail::inside::of(input);
    const auto job = detail::run(detail::lr0_job{parts.numbered, parts.first});
    detail::state_id reached = detail::initial_state;
    for (const text& name : string) {
        const detail::symbol_id symbol = detail::symbol_named(parts.numbered, name);
        if (reached != detail::no_state) reached = job.result.successor(reached, symbol);
    }
    return reached != detail::no_state;
}

/// A cell of the ACTION table.
struct action {
    action_kind kind = action_kind::error;
    /// The state to shift to, or the rule to reduce by; otherwise 0.
    int number = 0;

    friend constexpr bool operator==(const action&, const action&) = default;
};

/// ACTION and GOTO, with precedence applied and the remaining conflicts resolved as yacc does.
class table {
public:
    /// The most states, unless the constructor is given another limit.
    static constexpr int default_state_limit = detail::default_state_limit;

    /// While the automaton grows, `progress` is called again and again with its number of states.
    template <std::invocable<int> Progress = detail::ignore_progress>
    constexpr table(const grammar& input, method algorithm, int state_limit = default_state_limit,
                    Progress progress = {})
        : parts_{new detail::analysis{detail::inside::of(input).source, detail::checked(algorithm),
                                      state_limit, progress}} {}

    /// Whether the automaton outgrew the state limit. Every other question is refused then.
    [[nodiscard]] constexpr bool reached_state_limit() const { return parts_->reached_state_limit; }

    [[nodiscard]] constexpr int state_count() const { return parts().table.state_count; }
    [[nodiscard]] constexpr int shift_reduce_conflicts() const {
        return parts().table.shift_reduce_conflicts;
    }
    [[nodiscard]] constexpr int reduce_reduce_conflicts() const {
        return parts().table.reduce_reduce_conflicts;
    }

    /// Whether there are exactly as many conflicts as the grammar says with `expect`.
    [[nodiscard]] constexpr bool has_expected_conflicts() const {
        return parts().table.has_conflicts_of(parts_->source);
    }

    /// Why no parser can run this table: it could reduce forever, or it is past a limit.
    /// Otherwise empty.
    [[nodiscard]] constexpr text parser_problem() const {
        const detail::analysis& made = parts();
        if (const int limit = detail::lr0_state_limit(made.grammar.item_count);
            made.lr0.state_count() > limit) {
            detail::message words;
            return detail::write_lr0_limit(words, limit).view();
        }
        // Only a table of many thousand states can come near this limit, so small ones are spared the work.
        if (made.table.state_count > detail::largest_cell / 8) {
            const detail::array<detail::heap_storage, int> no_actions;
            using packing = detail::packing_job<detail::heap_storage, detail::sparse_rows>;
            if (!detail::run(packing{made.grammar, made.first, made.table, no_actions, false}).result.fits())
                return std::string_view{detail::too_many_moves};
        }
        return detail::run(detail::endless_reduction_job{made.grammar, made.first, made.table}).result.view();
    }

    /// A state with all its items.
    [[nodiscard]] constexpr theory::state state(int number) const {
        const detail::analysis& made = parts();
        detail::item_closer closer{made.grammar, made.first, made.lookaheads.sets};
        const detail::state_id from = numbered(number);
        return detail::named_state(made, closer, from, detail::kept_transitions(made, from));
    }

    /// ACTION, for a terminal or `end of input`.
    [[nodiscard]] constexpr theory::action action(int from, std::string_view terminal) const {
        const detail::analysis& made = parts();
        const auto cell = made.table.action(numbered(from), detail::terminal_named(made.grammar, terminal));
        if (cell.kind == action_kind::shift) return {cell.kind, made.table.number[cell.target]};
        return {cell.kind, cell.kind == action_kind::reduce ? cell.rule : 0};
    }

    /// GOTO, or -1.
    [[nodiscard]] constexpr int go_to(int from, std::string_view nonterminal) const {
        const detail::analysis& made = parts();
        const detail::symbol_id symbol = detail::symbol_named(made.grammar, nonterminal);
        if (made.grammar.is_terminal(symbol)) detail::refuse_question("GOTO has no terminal: ", nonterminal);
        const detail::state_id target = made.states.successor(numbered(from), symbol);
        return target == detail::no_state ? -1 : made.table.number[target];
    }

private:
    friend struct detail::inside;

    [[nodiscard]] constexpr const detail::analysis& parts() const {
        detail::require_table(*parts_);
        return *parts_;
    }

    [[nodiscard]] constexpr detail::state_id numbered(int number) const {
        if (number < 0 || number >= state_count()) detail::refuse_question("the table has no such state");
        return parts_->table.reachable[number];
    }

    detail::owner<detail::analysis> parts_;
};

/// The first of `lr0`, `slr1`, `lalr1` and `lr1` that leaves no conflict after precedence, if any does.
constexpr std::optional<method> smallest_class(const grammar& input) {
    // IELR(1) has a conflict exactly if canonical LR(1) has one, and is far smaller.
    for (const method algorithm : {method::lr0, method::slr1, method::lalr1, method::ielr1}) {
        const table made{input, algorithm};
        if (made.shift_reduce_conflicts() + made.reduce_reduce_conflicts() == 0)
            return algorithm == method::ielr1 ? method::lr1 : algorithm;
    }
    return std::nullopt;
}

} // namespace constlr::theory
