// Finds the literals that can be keywords, by running them through the DFA of the patterns alone.
#pragma once

#include <constlr/regex/subsets.hpp>

namespace constlr::detail {

/// A literal is a keyword if it ends in an accepting state that loops on itself. Endlessly many
/// texts end there, so the pattern that wins there, its host, still wins without the keywords.
template <storage Storage>
class keyword_search {
public:
    /// By mode: the start state of the patterns alone.
    array<Storage, int> start{};
    /// By literal: the number of its host plus 1, or 0 if it is no keyword.
    array<Storage, int> host{};
    bool done = false;

    /// Returns the effort. It may leave `subsets` busy with a state that it needs next.
    constexpr int advance(const lexer_source<Storage>& source, subset_construction<Storage>& subsets,
                          const set_pool<Storage>& sets) {
        if (walked_ < source.pattern_count) return walk(source, subsets, sets);
        done = !found_ || compared_ == source.pattern_count;
        return done ? 0 : compare(source, compared_++);
    }

private:
    constexpr int walk(const lexer_source<Storage>& source, subset_construction<Storage>& subsets,
                       const set_pool<Storage>& sets) {
        const declared_pattern& literal = source.patterns[walked_];
        const int length = literal.text.last - literal.text.first;
        if (read_ == 0) {
            const bool eligible =
                literal.literal && literal.outcome != skipped && length <= keyword_length_limit;
            state_ = eligible ? start[literal.mode] : no_subset;
        }
        if (state_ != no_subset) {
            const subset_state state = subsets.states[state_];
            if (!state.expanded) {
                subsets.expand(state_);
                return 3;
            }
            if (state.tests) {
                state_ = no_subset;
                return 1;
            }
            if (read_ < length) {
                const int byte = static_cast<unsigned char>(source.characters[literal.text.first + read_++]);
                const int from = state_;
                state_ = subsets.target(sets, from, byte);
                if (literal.ignore_case && is_ascii_letter(byte) &&
                    state_ != subsets.target(sets, from, byte ^ 0x20))
                    state_ = no_subset;
                return 6 + state.edges.last - state.edges.first;
            }
            const int winner = state.rank % pattern_limit;
            if (state.rank != no_rank && source.patterns[winner].outcome != skipped) {
                for (int edge = state.edges.first; edge < state.edges.last; ++edge)
                    if (subsets.edges[edge].target == state_) host[walked_] = winner + 1;
                found_ = found_ || host[walked_] != 0;
            }
        }
        ++walked_;
        read_ = 0;
        return 10;
    }

    /// Literals that differ at most in case may tie with each other, which the DFA must settle.
    constexpr int compare(const lexer_source<Storage>& source, int number) {
        const declared_pattern& literal = source.patterns[number];
        if (!literal.literal) return 1;
        folded_.values[folded_.size++] = literal.mode;
        for (int index = literal.text.first; index < literal.text.last; ++index)
            folded_.values[folded_.size++] = source.characters[index] | 0x20;
        const int fresh = folded_.count;
        const int text = folded_.intern();
        if (text == fresh) {
            first_with_text_[text] = number;
        } else {
            host[number] = host[first_with_text_[text]] = 0;
        }
        return 6 + literal.text.last - literal.text.first;
    }

    sequence_pool<Storage, int> folded_;
    array<Storage, int> first_with_text_{};
    int walked_ = 0;
    int read_ = 0;
    int state_ = 0;
    int compared_ = 0;
    bool found_ = false;
};

} // namespace constlr::detail
