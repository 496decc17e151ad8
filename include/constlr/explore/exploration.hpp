// The state of a parser that explores its conflicts (GLR), and the budget for that work.
//
// At a conflict the machine pauses. A `stack_graph` reads ahead until one stack is left. The machine then
// reads the same tokens again, and makes the choices that led to that stack. Thus each action runs once, and
// no value is copied.
#pragma once

#include <constlr/compile/symbol_names.hpp>
#include <constlr/explore/stack_graph.hpp>
#include <constlr/machine/parser_view.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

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

/// The budget of a parse, in steps of the graph. It starts at the reserve, and grows with each token that is
/// explored. At most the reserve is carried over from one exploration to the next.
inline constexpr std::size_t exploring_reserve = 20'000'000;
inline constexpr std::size_t exploring_steps_per_token = 500;

template <class G, class Algorithm>
class exploration {
public:
    using tables = exact_tables<table_owner<G>, Algorithm>;

    /// Mutable because `fits_after` makes reductions in the graph, and then undoes them.
    mutable stack_graph<tables> graph;
    /// The tokens that the graph has shifted. The machine has since shifted `replayed` of them.
    struct token {
        std::size_t terminal;
        span where;
    };
    hosted_vector<token> tokens;
    std::size_t replayed = 0;
    /// The choices that the machine has yet to make. The next one is at the back.
    dependent_vector<conflict_choice, G> choices;
    /// Whether the graph has stopped ahead of the machine, to wait for more input or because of an error.
    bool is_ahead = false;

    constexpr exploration() { reset(); }

    constexpr void reset() {
        forget();
        graph.steps = trial_.steps = 0;
        graph.step_limit = trial_.step_limit = exploring_reserve;
        furthest_ = 0;
    }

    /// Drops the current exploration. Recovery may change the machine's stack, on which the graph rests.
    constexpr void forget() {
        tokens.clear();
        choices.clear();
        replayed = 0;
        is_ahead = false;
    }

    /// A function from the index of an entry of the machine's stack to its state in the exact table.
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
        if (graph.step_limit > graph.steps + exploring_reserve)
            graph.step_limit = graph.steps + exploring_reserve;
        graph.begin(exact_state<typename Machine::tables>(machine.move), machine.entries.size());
    }

    /// Records a token that the graph shifts, and adds to the budget. A token that is explored a second time,
    /// after an error, adds nothing.
    constexpr void add(token next) {
        tokens.push_back(next);
        if (next.where.end <= furthest_) return;
        furthest_ = next.where.end;
        graph.step_limit += exploring_steps_per_token;
    }

    [[nodiscard]] constexpr bool is_past_budget() const {
        return graph.steps > graph.step_limit || trial_.steps > trial_.step_limit;
    }

    /// Lets the lexer ask whether a terminal fits any stack of the graph. The work of an answer is not
    /// charged to the budget.
    template <class Machine>
    struct stacks_ahead {
        stack_graph<tables>& graph;
        const Machine& machine;

        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const {
            const std::size_t steps = std::exchange(graph.steps, 0);
            const bool fits = graph.fits_after(run, terminal, states_of(machine));
            return std::exchange(graph.steps, steps) > graph.step_limit || fits;
        }
    };

    template <class Machine>
    [[nodiscard]] constexpr stacks_ahead<Machine> stacks_on(const Machine& machine) const {
        return {graph, machine};
    }

    /// Answers the machine's `fits_after` when its simulator has met a conflict. Past the budget the answer
    /// is yes, so that an exploration begins and reports the `depth` error.
    template <class Machine>
    [[nodiscard]] constexpr bool fits_at_checkpoint(const Machine& machine, terminal_run run,
                                                    std::size_t terminal) const {
        using packed = typename Machine::tables;
        if (is_past_budget()) return true;
        stack_at_checkpoint<Machine> real{machine};
        const packed moves{};
        simulation<packed, stack_at_checkpoint<Machine>> parser{moves, {real}, real.move};
        parser.settle();
        trial_.step_limit += exploring_steps_per_token;
        trial_.begin(exact_state<packed>(parser.move), parser.stack.depth);
        const auto states = [&](std::size_t entry) { return goto_state<packed>(real.state_at(entry)); };
        return trial_.fits_after(run, terminal, states) || is_past_budget();
    }

    /// The message of an ambiguity: the nonterminal and both rules. If that is too long, the symbols with
    /// which both rules begin are left out, and then the ends of the rules.
    static constexpr failure words_for(const ambiguous_link& found) {
        constexpr const name_list& names = symbol_names<G, symbol_text::shown_name>::list;
        const exact_rule one = tables::rules.at[found.rule];
        const exact_rule other = tables::rules.at[found.rival];
        const auto symbol = [](const exact_rule& rule, int index) {
            return tables::after_dot.at[rule.item + index];
        };
        const auto write = [&](auto& text, const exact_rule& rule, int first) -> auto& {
            text << (rule.length == 0 ? " %empty" : first > 0 ? " ..." : "");
            for (int index = first; index < rule.length; ++index) text << ' ' << names[symbol(rule, index)];
            return text;
        };
        fixed_text<120> whole;
        write(whole << names[one.left] << ':', one, 0);
        if (found.rule == found.rival) return failure{whole.view(), "  in two ways"};
        write(whole << "  or ", other, 0);
        if (!whole.view().ends_with("...")) return failure{whole.view()};
        int common = 0;
        while (common < one.length && common < other.length && symbol(one, common) == symbol(other, common))
            ++common;
        fixed_text<24> left;
        fixed_text<45> sides[2];
        return failure{(left << names[one.left]).view(), ':',
                       write(sides[0], one, common - (common > 0 ? 1 : 0)).view(), "  or ",
                       write(sides[1], other, common - (common > 0 ? 1 : 0)).view()};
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

    /// The end of the furthest token that has added to the budget.
    std::size_t furthest_ = 0;
    /// A second graph, for `fits_at_checkpoint`, which may be called while `graph` is in use.
    mutable stack_graph<tables> trial_;
};

} // namespace constlr::detail
