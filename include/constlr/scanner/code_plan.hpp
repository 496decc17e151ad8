// How a small DFA is laid out as code: which edges close cycles, and which states are shared.
#pragma once

#include <constlr/regex/dfa.hpp>
#include <constlr/scanner/quick_scanner.hpp>

namespace constlr::detail {

/// Code takes time to compile, so a DFA that is past one of these limits stays a table.
inline constexpr int coded_state_limit = 160;
inline constexpr int coded_edge_limit = 400;

/// The code of one state.
struct state_code {
    static constexpr int longest_text = 8;

    /// The bytes on which it loops, if `loops`.
    byte_set loop;
    bool loops;
    /// Whether an edge from a later state leads back to it.
    bool heads_cycle;
    /// Whether several edges lead to it, so that it is worth a function of its own.
    bool shared;
    /// If the DFA can only read these bytes next, they are compared at once.
    constant_array<char, longest_text> text;
    int text_size;
    /// Its edges to other states, in `code_plan::edges`. If it has a `text`, this is the one edge that ends
    /// that text.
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
    /// The states that a token's first byte leads to and in which the token may go on, except the
    /// `favoured_states`.
    int entries[static_cast<std::size_t>(StateCount)]{};
    int entry_count = 0;
    /// The reachable states, in the postorder of a depth-first search.
    int postorder[static_cast<std::size_t>(StateCount)]{};
    int reached_count = 0;

    template <storage Storage>
    constexpr code_plan(const dfa<Storage>& automaton, const favoured_states& first) {
        for (int mode = 0; mode < automaton.source->mode_count; ++mode) {
            const index_range first_edges = automaton.states[automaton.start[mode]].edges;
            for (int edge = first_edges.first; edge < first_edges.last; ++edge)
                enter(automaton, automaton.edges[edge].target);
        }
        for (int state = 1; state < StateCount; ++state) {
            const index_range all = automaton.states[state].edges;
            states[state].shared = arrivals_[state] > 1 && all.first != all.last;
            if (is_entry_[state] && (state != first.blanks || first.blanks_go_on) && state != first.likeliest)
                entries[entry_count++] = state;
        }
        for (int state = 1; state < StateCount; ++state) gather_text(automaton, state);
    }

private:
    template <storage Storage>
    constexpr void enter(const dfa<Storage>& automaton, int state) {
        if (is_entry_[state] || automaton.states[state].is_whole_token()) return;
        is_entry_[state] = true;
        visit(automaton, state);
    }

    /// A depth-first search. Without the edges that go back along its path, the DFA has no cycle.
    template <storage Storage>
    constexpr void visit(const dfa<Storage>& automaton, int state) { // NOLINT(misc-no-recursion)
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
        postorder[reached_count++] = state;
    }

    template <storage Storage>
    constexpr void gather_text(const dfa<Storage>& automaton, int state) {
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
    bool is_entry_[static_cast<std::size_t>(StateCount)]{};
};

template <class Plan>
inline constexpr code_plan<dfa_tables<Plan>::state_count, finished<Plan>().result.edge_count> code_plan_of{
    finished<Plan>().result, favoured<Plan>};

} // namespace constlr::detail
