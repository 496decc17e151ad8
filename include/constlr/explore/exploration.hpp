// What a parser that explores its conflicts keeps beside its stack.
//
// At a conflict the machine pauses. A `stack_graph` runs ahead until one stack is left, and the machine then
// reads the same tokens again, with the choices that led to that stack. So each action runs once, and values
// need only move.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/explore/stack_graph.hpp>
#include <constlr/machine/parser_view.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

template <class G>
consteval bool has_conflicts_to_explore() {
    if constexpr (lowered_of<G>().source.asks_for_glr) {
        const auto& table = table_of<G, default_algorithm<G>>();
        return lowered_of<G>().source.expected_shift_reduce + lowered_of<G>().source.expected_reduce_reduce +
                   table.shift_reduce_conflicts + table.reduce_reduce_conflicts >
               0;
    }
    return false;
}

template <class G>
inline constexpr bool explores = has_conflicts_to_explore<G>();

/// The steps that all explorations of one parse may take.
inline constexpr std::size_t exploring_reserve = 20'000'000;
inline constexpr std::size_t exploring_steps_per_token = 500;

template <class G, class Algorithm>
class exploration {
public:
    using tables = exact_tables<table_owner<G>, Algorithm>;

    stack_graph<tables> graph;
    /// The tokens that the graph has shifted, and how many of them the machine has.
    struct token {
        std::size_t terminal;
        span where;
    };
    hosted_vector<token> tokens;
    std::size_t replayed = 0;
    /// The choices that the machine has still to make, from the last to the next.
    hosted_vector<conflict_choice> choices;
    /// Whether the graph waits for more input.
    bool is_suspended = false;

    constexpr exploration() { reset(); }

    constexpr void reset() {
        forget();
        graph.steps = 0;
        graph.step_limit = exploring_reserve;
        furthest_ = 0;
    }

    /// After an error the machine may have another stack.
    constexpr void forget() {
        tokens.clear();
        choices.clear();
        replayed = 0;
        is_suspended = has_expected_ = false;
    }

    /// The states of a machine's stack, for the graph.
    template <class Machine>
    static constexpr auto states_of(const Machine& machine) {
        return [base = machine.entries.base](std::size_t entry) {
            return goto_state<typename Machine::tables>(base[entry].state);
        };
    }

    template <class Machine>
    constexpr void begin(const Machine& machine) {
        tokens.clear();
        replayed = 0;
        graph.begin(exact_state<typename Machine::tables>(machine.move), machine.entries.size());
    }

    /// Notes a token that the graph shifts. One that is explored again, after an error, adds nothing to the
    /// limit.
    constexpr void add(token next) {
        tokens.push_back(next);
        if (next.where.end <= furthest_) return;
        furthest_ = next.where.end;
        graph.step_limit += exploring_steps_per_token;
    }

    /// Notes the terminals that any stack of the graph could take, for an error that is reported once the
    /// machine has caught up with it.
    template <class Machine>
    constexpr void keep_expected(const Machine& machine) {
        expected_ = expected_of(graph, states_of(machine));
        has_expected_ = true;
    }

    /// Whether the last token is not that of the machine's checkpoint, or may not be.
    [[nodiscard]] constexpr bool is_ahead() const { return has_expected_ || is_suspended; }

    /// The terminals that can follow the last token, in any derivation.
    template <class Machine>
    [[nodiscard]] constexpr hosted_vector<std::size_t> expected(const Machine& machine) const {
        using packed = typename Machine::tables;
        if (has_expected_) return expected_;
        stack_graph<tables> trial;
        if (is_suspended) return expected_of(trial = graph, states_of(machine));
        stack_at_checkpoint<Machine> real{machine};
        const packed moves{};
        simulation<packed, stack_at_checkpoint<Machine>> parser{moves, {real}, real.move};
        parser.settle();
        trial.step_limit = exploring_reserve;
        trial.begin(exact_state<packed>(parser.move), parser.stack.depth);
        return expected_of(trial,
                           [&](std::size_t entry) { return goto_state<packed>(real.state_at(entry)); });
    }

    /// Both rules of an ambiguity.
    static constexpr failure words_for(const ambiguous_link& found) {
        const auto text_of = [](std::size_t number) {
            constexpr const name_list& names = symbol_names<G, symbol_text::shown_name>::list;
            const exact_rule rule = tables::rules.at[number];
            fixed_text<56> text;
            text << names[rule.left] << (rule.length == 0 ? ": %empty" : ":");
            for (int item = rule.item; item < rule.item + rule.length; ++item)
                text << ' ' << names[tables::after_dot.at[item]];
            return text;
        };
        return failure{text_of(found.rule).view(), "  or  ", text_of(found.rival).view()};
    }

private:
    template <class Packed>
    static constexpr std::size_t exact_state(std::size_t state) {
        return tables::template state_for<Packed, &packed_state::origin>.at[state - Packed::first_state];
    }

    template <class Packed>
    static constexpr std::size_t goto_state(std::size_t state) {
        return tables::template state_for<Packed, &packed_state::goto_origin>.at[state - Packed::first_state];
    }

    static constexpr hosted_vector<std::size_t> expected_of(stack_graph<tables>& stacks, const auto& real) {
        hosted_vector<std::size_t> found;
        for (std::size_t terminal = 0; terminal < invalid_token<G>; ++terminal)
            if (terminal != error_terminal && stacks.fits_after({}, terminal, real))
                found.push_back(terminal);
        return found;
    }

    std::size_t furthest_ = 0;
    hosted_vector<std::size_t> expected_;
    bool has_expected_ = false;
};

} // namespace constlr::detail
