// Checks that a pattern's lazy repetitions end where a backtracking engine would end them.
//
// The DFA ends a lazy repetition at the first match of its closing literal, and drops every other path
// through it. A backtracking engine takes the first path, in its order of preference, on which the whole
// pattern matches. This is a subset construction that keeps the NFA nodes of each state in that order (Cox,
// "Regular Expression Matching: the Virtual Machine Approach", 2009), and looks at which paths are dropped.
#pragma once

#include <constlr/regex/dfa.hpp>
#include <constlr/regex/nfa.hpp>

namespace constlr::detail {

/// Call `begin` for a pattern, then `advance` while `busy`, and look at `fault`.
template <storage Storage>
class lazy_check {
public:
    bool busy = false;
    /// Why the pattern is refused, if it is.
    const char* fault = nullptr;

    /// The pattern's nodes, without its lookahead, are `nodes`. The last of them accepts. Returns the effort.
    constexpr int begin(const nfa<Storage>& automaton, index_range nodes, bool has_lookahead) {
        for (int node = nodes.first; node < nodes.last; ++node)
            if (automaton.nodes[node].cut != 0) is_lazy_[node - automaton.nodes[node].cut] = true;
        accepting_ = nodes.last - 1;
        has_lookahead_ = has_lookahead;
        busy = true;
        ++round_;
        cut_count_ = 0;
        const int effort = follow(automaton, nodes.first);
        states_.intern();
        return effort + nodes.last - nodes.first;
    }

    /// Follows one more edge, and returns the effort.
    constexpr int advance(const nfa<Storage>& automaton, set_pool<Storage>& sets) {
        int effort = 4;
        if (next_member_ < states_.begin[state_ + 1]) {
            const nfa_node node = automaton.nodes[states_.values[next_member_++]];
            // A character may fail every test, and the other nodes go on all the same.
            if (node.is_test() && !tests_)
                effort += partition_.refine(byte_set{{~std::uint64_t{0}, 0, 0, 0}}.intern(sets), sets);
            tests_ = tests_ || node.is_test();
            if (node.bytes != empty_set) effort += partition_.refine(node.bytes, sets);
        } else if (next_part_ < partition_.count) {
            effort += move(automaton, sets, sets.next(partition_.parts[next_part_++]));
        } else {
            partition_.clear();
            next_part_ = 0;
            tests_ = false;
            busy = ++state_ < states_.count;
        }
        if (states_.count > dfa_state_limit || states_.size > size_limit) fault = too_large;
        return effort;
    }

private:
    static constexpr int size_limit = 200'000;
    static constexpr const char* too_large =
        "its lazy repetition takes too many states; write a greedy one, as in \"[^\"]*\"";
    static constexpr const char* ambiguous =
        "its lazy repetition can end in two places, and backtracking engines choose the other;\n"
        "let each text match in one way only, as in \"([^\"\\\\]|\\\\.)*\" for a string with escapes";
    static constexpr const char* not_last =
        "its lazy repetition ends at the first closing literal, even if what follows then fails;\n"
        "end the pattern with that literal, or write a greedy repetition, as in \"[^\"]*\"";

    /// A closing literal that has just been read.
    struct passed_cut {
        /// The nodes of the repetition and of the literal.
        index_range dropped;
        /// Whether the pattern has matched, so that a backtracking engine tries no later path.
        bool has_matched;
    };

    /// Makes the state after a byte, or after a test of a character of that kind.
    constexpr int move(const nfa<Storage>& automaton, const set_pool<Storage>& sets, int input) {
        int effort = 8;
        ++round_;
        cut_count_ = 0;
        for (int member = states_.begin[state_]; member < states_.begin[state_ + 1]; ++member, effort += 2) {
            const int node = states_.values[member];
            if (tests_ && !automaton.nodes[node].is_test()) {
                effort += follow(automaton, node);
            } else if (sets.contains(automaton.nodes[node].bytes, input)) {
                effort += follow(automaton, node + 1);
            }
        }
        states_.intern();
        return effort;
    }

    /// Adds to the draft the nodes that `seed` leads to without reading, the preferred ones first.
    constexpr int follow(const nfa<Storage>& automaton, int seed) {
        const int preferred_end = states_.size;
        int effort = 0;
        int cut = 0;
        pending_[0] = seed;
        for (int count = 1; count > 0; effort += 2 + cut_count_) {
            const int index = pending_[--count];
            if (visited_[index] == round_) continue;
            visited_[index] = round_;
            const nfa_node node = automaton.nodes[index];
            if (node.bytes != empty_set || node.next == 0) {
                if (survives_cuts(index)) states_.values[states_.size++] = index;
                continue;
            }
            if (node.cut != 0) cut = index;
            // `other` leads back to the start of a repetition, past one, or to the next alternative.
            const bool prefers_other = node.other < 0 ? !is_lazy_[index + node.other] : is_lazy_[index];
            if (node.other != 0 && !prefers_other) pending_[count++] = index + node.other;
            pending_[count++] = index + node.next;
            if (node.other != 0 && prefers_other) pending_[count++] = index + node.other;
        }
        if (cut == 0) return effort;

        const index_range dropped{cut - automaton.nodes[cut].cut, cut};
        for (int member = states_.begin[states_.count]; member < preferred_end; ++member, ++effort)
            if (states_.values[member] >= dropped.first && states_.values[member] < cut) fault = ambiguous;
        cuts_[cut_count_++] = {dropped, !has_lookahead_ && visited_[accepting_] == round_};
        return effort;
    }

    /// Whether the DFA keeps a node that only paths less preferred than the passed cuts lead to. It is a
    /// fault if a backtracking engine does otherwise, except in a later alternative: of those the longest
    /// wins.
    constexpr bool survives_cuts(int node) {
        for (int index = 0; index < cut_count_; ++index) {
            const passed_cut cut = cuts_[index];
            if (node < cut.dropped.first && cut.has_matched) fault = ambiguous;
            if (node < cut.dropped.first || node >= cut.dropped.last) continue;
            if (!cut.has_matched) fault = not_last;
            return false;
        }
        return true;
    }

    sequence_pool<Storage, int> states_;
    byte_partition<Storage> partition_;
    // By node: whether a lazy repetition begins there; and the latest state under construction that has it.
    array<Storage, bool> is_lazy_{};
    array<Storage, int> visited_{};
    array<Storage, int> pending_{};
    array<Storage, passed_cut> cuts_{};
    int cut_count_ = 0;
    int round_ = 0;
    int accepting_ = 0;
    int state_ = 0;
    int next_member_ = 0;
    int next_part_ = 0;
    bool tests_ = false;
    bool has_lookahead_ = false;
};

} // namespace constlr::detail
