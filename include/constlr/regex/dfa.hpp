// A finished lexer as plain data.
#pragma once

#include <constlr/regex/byte_set.hpp>
#include <constlr/regex/source.hpp>
#include <constlr/support/fixed_text.hpp>

namespace constlr::detail {

inline constexpr int dfa_state_limit = 10'000;
/// Of the pairs of a state and a byte class that lead anywhere.
inline constexpr int dfa_transition_limit = 200'000;
inline constexpr int keyword_length_limit = 255;

/// Where every missing transition leads.
inline constexpr int dead_state = 0;

struct dfa_edge {
    set_id bytes;
    int target;
};

struct dfa_state {
    /// In `dfa::edges`, one for each target.
    index_range edges;
    /// `unmatched` if the state does not accept.
    int outcome;
    /// Whether a text that it accepts may be a keyword, which then gives the outcome.
    bool hosts_keywords;
    /// Whether it does not accept, and can go on without end through states that do not.
    bool unbounded;
    /// In place of `edges`: those that are taken at once, on the kind of the Unicode character just read.
    index_range tests;
    /// If any pattern has a condition: the outcomes that could win here, best first, in `dfa::candidates`.
    int candidates;

    [[nodiscard]] constexpr bool has_tests() const { return tests.first != tests.last; }
    [[nodiscard]] constexpr index_range all_edges() const { return has_tests() ? tests : edges; }

    /// Whether it ends a token, whatever follows.
    [[nodiscard]] constexpr bool is_whole_token() const { return edges.first == edges.last && outcome >= 0; }
};

/// What a match must meet, besides its pattern.
struct match_condition {
    bool contextual;
    bool whole_word;
    bool anchored;
    /// Whether the lookahead must not match, and its start state; `dead_state` if there is none.
    bool negated;
    int lookahead;
    /// No condition, but what `whole_word` asks about: whether it is a terminal, and no literal.
    bool is_pattern;
    /// No condition either: whether the pattern has a repetition without an upper bound.
    bool is_unbounded;

    [[nodiscard]] constexpr bool is_about_text() const { return anchored || lookahead != dead_state; }
};

/// The minimal DFA of all that is not a keyword. A keyword is a literal that a looping pattern, such
/// as that of identifiers, also matches. It cannot change where a token ends, so it is looked up
/// afterwards and needs no states.
template <storage Storage>
struct dfa {
    const lexer_source<Storage>* source = nullptr;
    set_pool<Storage> sets;
    /// In breadth-first order, after `dead_state`.
    array<Storage, dfa_state> states{};
    array<Storage, dfa_edge> edges{};
    /// By mode.
    array<Storage, int> start{};
    /// By their numbers in the source.
    array<Storage, int> keywords{};
    /// Bytes of one class have the same transitions. Class 0 holds those that have none.
    array<Storage, int> class_of{};
    /// For the bytes of each edge, where their classes are in `class_lists`.
    array<Storage, index_range> classes_of{};
    array<Storage, int> class_lists{};
    sequence_pool<Storage, int> candidates{};
    /// By outcome. A skip that has a condition needs an outcome of its own.
    array<Storage, match_condition> conditions{};
    bool has_conditions = false;
    bool has_tests = false;
    int state_count = 0;
    int edge_count = 0;
    int keyword_count = 0;
    int class_count = 0;
    int unbounded_count = 0;
    int largest_outcome = 0;
    /// Why there is no lexer. Nothing else is meaningful then.
    message problem;
    /// The pattern that the problem lies in; else -1.
    int wrong_pattern = -1;

    [[nodiscard]] constexpr int target(int state, int byte) const {
        const index_range range = states[state].edges;
        for (int edge = range.first; edge < range.last; ++edge)
            if (sets.contains(edges[edge].bytes, byte)) return edges[edge].target;
        return dead_state;
    }

    /// The bytes on which a state leads to itself.
    [[nodiscard]] constexpr set_id loop_of(int state) const {
        const index_range range = states[state].edges;
        for (int edge = range.first; edge < range.last; ++edge)
            if (edges[edge].target == state) return edges[edge].bytes;
        return empty_set;
    }
};

} // namespace constlr::detail
