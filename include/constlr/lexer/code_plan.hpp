// How a small DFA is laid out as code: which edges close cycles, and which states are shared.
#pragma once

#include <constlr/lexer/byte_run.hpp>
#include <constlr/lexer/dfa.hpp>

namespace constlr::detail {

/// Code takes time to compile, so a DFA that is past one of these limits stays a table.
inline constexpr int coded_state_limit = 160;
inline constexpr int coded_edge_limit = 400;
inline constexpr int coded_mode_limit = 16;

/// The code of one state.
struct state_code {
    static constexpr int longest_text = 8;

    /// The bytes on which it loops, if `loops`.
    byte_set loop;
    bool loops;
    /// Whether an edge from a later state leads back to it.
    bool heads_cycle;
    /// Whether several places go to it, so that it is worth a function of its own.
    bool shared;
    /// If the DFA can only read these bytes next, they are compared at once.
    constant_array<char, longest_text> text;
    int text_size;
    /// Its edges to other states, in `code_plan::edges`. After `text`, there is one.
    index_range edges;
};

struct edge_code {
    byte_set bytes;
    int target;
    bool goes_back;
};

template <int StateCount, int EdgeCount>
struct code_plan {
    state_code states[static_cast<std::size_t>(StateCount)]{};
    edge_code edges[static_cast<std::size_t>(EdgeCount + 1)]{};
    /// A state that skips a run of one set of bytes and does nothing else, or `dead_state`.
    int blanks = dead_state;
    /// The state of names if there are keywords, or else the one with the widest loop, such as a string.
    int likeliest = dead_state;
    /// The other states that a first byte leads to, and in which the token may go on.
    int entries[static_cast<std::size_t>(StateCount)]{};
    int entry_count = 0;

    constexpr explicit code_plan(const dfa<constant_storage>& automaton) {
        for (int mode = 0; mode < automaton.source->mode_count; ++mode) {
            const index_range first_edges = automaton.states[automaton.start[mode]].edges;
            for (int edge = first_edges.first; edge < first_edges.last; ++edge)
                enter(automaton, automaton.edges[edge]);
        }
        for (int state = 1; state < StateCount; ++state) {
            const index_range all = automaton.states[state].edges;
            states[state].shared = arrivals_[state] > 1 && all.first != all.last;
        }
        for (int state = 1; state < StateCount; ++state) gather_text(automaton, state);
        rank_entries(automaton);
    }

private:
    constexpr void enter(const dfa<constant_storage>& automaton, dfa_edge edge) {
        const dfa_state entry = automaton.states[edge.target];
        const int edge_count = entry.edges.last - entry.edges.first;
        if (edge_count == 0 && entry.outcome >= 0) return;
        const dfa_edge only = automaton.edges[entry.edges.first];
        if (entry.outcome != skipped || edge_count != 1 || only.target != edge.target ||
            only.bytes != edge.bytes)
            is_more_than_blanks_[edge.target] = true;
        if (is_entry_[edge.target]) return;
        is_entry_[edge.target] = true;
        visit(automaton, edge.target);
    }

    constexpr void rank_entries(const dfa<constant_storage>& automaton) {
        int best = 0;
        for (int state = 1; state < StateCount; ++state) {
            if (!is_entry_[state]) continue;
            const int width = states[state].loop.size();
            if (!is_more_than_blanks_[state] && width > states[blanks].loop.size()) blanks = state;
            const int score = automaton.states[state].hosts_keywords ? 256 + width : width;
            if (automaton.states[state].outcome == skipped || score <= best) continue;
            best = score;
            likeliest = state;
        }
        for (int state = 1; state < StateCount; ++state)
            if (is_entry_[state] && state != blanks && state != likeliest) entries[entry_count++] = state;
    }

    /// A depth-first search. Without the edges that go back along its path, the DFA has no cycle.
    constexpr void visit(const dfa<constant_storage>& automaton, int state) { // NOLINT(misc-no-recursion)
        if (arrivals_[state]++ > 0) return;
        on_path_[state] = true;
        const index_range all = automaton.states[state].edges;
        int last = all.first;
        for (int index = all.first; index < all.last; ++index) {
            const int target = automaton.edges[index].target;
            const byte_set bytes = bytes_of(automaton.sets, automaton.edges[index].bytes);
            if (target == state) {
                states[state].loop = bytes;
                states[state].loops = true;
                continue;
            }
            edges[last++] = {bytes, target, on_path_[target]};
            if (on_path_[target]) {
                states[target].heads_cycle = true;
            } else {
                visit(automaton, target);
            }
        }
        states[state].edges = {all.first, last};
        on_path_[state] = false;
    }

    constexpr void gather_text(const dfa<constant_storage>& automaton, int state) {
        state_code& code = states[state];
        for (int link = state; code.text_size < state_code::longest_text;) {
            const dfa_state passed = automaton.states[link];
            if (passed.outcome != unmatched || passed.edges.last - passed.edges.first != 1 ||
                states[link].loops)
                return;
            if (link != state && (states[link].shared || states[link].heads_cycle)) return;
            const set_id bytes = automaton.edges[passed.edges.first].bytes;
            if (arrivals_[link] == 0 || automaton.sets.size(bytes) != 1) return;
            code.text.at[code.text_size++] = static_cast<char>(automaton.sets.next(bytes));
            code.edges = passed.edges;
            if (edges[passed.edges.first].goes_back) return;
            link = edges[passed.edges.first].target;
        }
    }

    int arrivals_[static_cast<std::size_t>(StateCount)]{};
    bool on_path_[static_cast<std::size_t>(StateCount)]{};
    bool is_more_than_blanks_[static_cast<std::size_t>(StateCount)]{};
    bool is_entry_[static_cast<std::size_t>(StateCount)]{};
};

} // namespace constlr::detail
