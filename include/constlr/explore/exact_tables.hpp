// The table on which conflicts are explored. It has exact lookaheads, since default reductions would keep
// dead stacks alive, and it skips no rule, since any rule may be the one in which two derivations differ.
#pragma once

#include <constlr/compile/table_queries.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// A reduction in a conflict that yacc would not choose: it loses to a shift, or to an earlier rule.
struct rival_reduction {
    std::uint16_t terminal;
    std::uint16_t rule;
    /// Its number among the reductions of its state, from 1.
    std::uint16_t choice;
};

struct exact_state {
    /// The index of the state's first `rival_reduction`. Those of one state are sorted by terminal.
    std::uint32_t first_rival;
    /// Whether entering this state accepts the input. That is so after the `$end` of one of several start
    /// symbols.
    bool accepts;
};

struct exact_rule {
    std::uint16_t left;
    std::uint16_t length;
    int dynamic_precedence;
    int item;
};

/// The job that lists the rivals of each reachable state.
template <class G, class Algorithm>
struct rival_reductions_job {
    array<constant_storage, exact_state> states{};
    array<constant_storage, rival_reduction> rivals{};
    int rival_count = 0;
    int next = 0;
    int terminal = 0;
    bool done = false;

    static constexpr rival_reductions_job start() { return {}; }

    constexpr int step() {
        const auto& table = table_of<G, Algorithm>();
        const auto& input = grammar_of<G>();
        const state_id state = table.reachable[next];
        const index_range reductions = table.states->states[state].reductions;
        if (table.has_conflict(state) && terminal < input.terminal_count) {
            for (int index = reductions.first; index < reductions.last && table.is_explored(state, terminal);
                 ++index)
                if (table.sets.contains(table.reductions[index].surviving, terminal) &&
                    !table.sets.contains(table.reductions[index].cells, terminal))
                    rivals[rival_count++] = {static_cast<std::uint16_t>(terminal),
                                             static_cast<std::uint16_t>(table.states->reductions[index].rule),
                                             static_cast<std::uint16_t>(1 + index - reductions.first)};
            ++terminal;
            return 4 + 4 * (reductions.last - reductions.first);
        }
        states[next].accepts =
            reductions.first < reductions.last &&
            input.declaration(input.rules[table.states->reductions[reductions.first].rule].left).helper ==
                helper_kind::start;
        states[++next].first_rival = static_cast<std::uint32_t>(rival_count);
        terminal = 0;
        done = next == table.state_count;
        return 6;
    }

    [[nodiscard]] constexpr int extent() const { return rival_count; }
};

template <class G, class Algorithm>
class exact_tables {
    using cells = exact_cells<G, Algorithm>;
    static constexpr int rival_count = [] {
        return finished<rival_reductions_job<G, Algorithm>>().rival_count;
    }();

public:
    static constexpr std::size_t rule_count = cells::rules;
    static constexpr std::size_t state_count = cells::states;

    static constexpr auto states =
        exact_copy<exact_state, cells::states + 1>(finished<rival_reductions_job<G, Algorithm>>().states);
    static constexpr auto rivals =
        exact_copy<rival_reduction, rival_count>(finished<rival_reductions_job<G, Algorithm>>().rivals);

    static constexpr auto rules = [] {
        const auto& input = grammar_of<G>();
        constant_array<exact_rule, cells::rules> made{};
        for (int rule = 1; rule < cells::rules; ++rule)
            made.at[rule] = {static_cast<std::uint16_t>(input.rules[rule].left),
                             static_cast<std::uint16_t>(input.rules[rule].length),
                             input.source->dynamic_precedence[rule - 1], input.rules[rule].item};
        return made;
    }();

    /// The symbol after the dot of each item. Only the message of an ambiguity needs this.
    static constexpr auto after_dot =
        exact_copy<std::uint16_t, grammar_of<G>().item_count>(grammar_of<G>().after_dot);

    /// A cell of ACTION or GOTO, in the encoding of `exact_rows_job`. In a conflict it has yacc's choice.
    CONSTLR_INLINE static constexpr std::size_t cell(std::size_t state, std::size_t symbol) {
        return cells::matrix::cell(cells::starts.at[state], symbol);
    }

    CONSTLR_INLINE static constexpr const rival_reduction* end_of_rivals(std::size_t state) {
        return rivals.at + states.at[state + 1].first_rival;
    }

    /// The first of a state's rivals whose terminal is not before this one.
    CONSTLR_INLINE static constexpr const rival_reduction* first_rival(std::size_t state,
                                                                       std::size_t terminal) {
        const rival_reduction* rival = rivals.at + states.at[state].first_rival;
        while (rival != end_of_rivals(state) && rival->terminal < terminal) ++rival;
        return rival;
    }

    /// Maps each state of a packed table to a state of this table. `Origin` is the member of `packed_state`
    /// to go by: `origin` for actions, or `goto_origin` for GOTO.
    template <class Tables, auto Origin>
    static constexpr constant_array<std::uint16_t, Tables::state_count> state_for = [] {
        constant_array<std::uint16_t, Tables::state_count> made{};
        const auto& packed = Tables::table().states;
        const auto& numbers = table_of<G, Algorithm>().number;
        for (int state = 0; state < Tables::state_count; ++state)
            made.at[state] = static_cast<std::uint16_t>(numbers[packed[state].*Origin]);
        return made;
    }();
};

} // namespace constlr::detail
