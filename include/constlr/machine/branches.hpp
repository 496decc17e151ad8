// A row of ACTION or a column of GOTO as a list of tests, for the driver that is code.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/support/attributes.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

/// The different moves in a row or a column, each with the keys that lead to it. The last is taken when no
/// other is.
template <int Keys>
struct branches {
    struct branch {
        std::size_t move;
        int first_key;
        int key_count;
        /// A bit for each key, if all keys are below 64.
        std::uint64_t keys;
    };

    branch at[static_cast<std::size_t>(Keys)];
    int count;

    constexpr void add(int key, std::size_t move) {
        int index = 0;
        while (index < count && at[index].move != move) ++index;
        if (index == count) at[count++] = {move, key, 0, 0};
        ++at[index].key_count;
        at[index].keys |= std::uint64_t{1} << (key & 63);
    }
};

template <class Tables>
constexpr auto branches_of_row(int state) {
    constexpr int no_terminal = Tables::terminal_count;
    const auto& table = Tables::table();
    const int otherwise = table.action(state, no_terminal);
    branches<no_terminal + 1> row{};
    for (int terminal = 0; terminal < no_terminal; ++terminal) {
        const int move = table.action(state, terminal);
        if (move != otherwise && terminal != error_terminal)
            row.add(terminal, static_cast<std::size_t>(move));
    }
    row.add(no_terminal, static_cast<std::size_t>(otherwise));
    return row;
}

template <class Tables>
constexpr auto branches_of_column(int nonterminal) {
    const auto& table = Tables::table();
    branches<Tables::state_count> column{};
    for (int state = table.state_count - 1; state >= 0; --state) {
        const int move = table.go_to(table.first_state + state, nonterminal);
        if (move != 0) column.add(state, static_cast<std::size_t>(move));
    }
    // Precedence can leave a reduction that no parse reaches.
    if (column.count == 0) column.add(0, Tables::first_state);
    return column;
}

/// The keys are terminals.
template <class Tables, std::size_t State>
inline constexpr auto action_row = branches_of_row<Tables>(State);

/// The keys are states, counted from the first.
template <class Tables, int Nonterminal>
inline constexpr auto goto_column = branches_of_column<Tables>(Nonterminal);

/// Whether a lookahead takes that branch of the state's row.
template <class Tables, std::size_t State, int Index>
CONSTLR_INLINE bool takes_action(std::size_t lookahead) {
    constexpr auto branch = action_row<Tables, State>.at[Index];
    return branch.key_count == 1         ? lookahead == branch.first_key
           : Tables::terminal_count < 64 ? (branch.keys >> (lookahead & 63) & 1U) != 0
                                         : Tables::action(State, lookahead) == branch.move;
}

/// Whether GOTO from the state `below` takes that branch of its column.
template <class Tables, int Nonterminal, int Index>
CONSTLR_INLINE bool takes_goto(std::size_t below) {
    constexpr auto branch = goto_column<Tables, Nonterminal>.at[Index];
    return branch.key_count == 1 ? below == Tables::first_state + branch.first_key
                                 : Tables::go_to(below, Nonterminal) == branch.move;
}

/// The terminals for which a state tests the next byte of a text, before it calls the scanner.
struct peeked_terminals {
    /// A longer line of tests would be slower than the scanner.
    static constexpr int most = 12;

    int at[most];
    int count;
};

/// Those that the state shifts and that the source can tell by their first byte, if they are few.
template <class Tables, class Source>
constexpr peeked_terminals find_peeked([[maybe_unused]] std::size_t state) {
    peeked_terminals found{};
    if constexpr (requires { requires Source::can_peek(); }) {
        for (int terminal = 0; terminal < int{Tables::terminal_count}; ++terminal) {
            const std::size_t cell = Tables::action(state, static_cast<std::size_t>(terminal));
            if (cell < Tables::first_shift || !Source::has_own_first_byte(terminal)) continue;
            if (found.count == peeked_terminals::most) return {};
            found.at[found.count++] = terminal;
        }
    }
    return found;
}

template <class Tables, class Source, std::size_t State>
inline constexpr peeked_terminals peeked = find_peeked<Tables, Source>(State);

} // namespace constlr::detail
