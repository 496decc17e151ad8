// The subset construction (Rabin and Scott, 1959), on demand. Edges carry sets of bytes, so the work
// on a state depends on what it can read, and not on the size of the alphabet.
#pragma once

#include <constlr/regex/dfa.hpp>
#include <constlr/regex/nfa.hpp>

#include <initializer_list>

namespace constlr::detail {

/// The rank of no pattern. Literals rank by their numbers, and patterns follow from `pattern_limit`.
inline constexpr int no_rank = 2 * pattern_limit;

/// Where a missing edge leads.
inline constexpr int no_subset = -1;

struct subset_state {
    index_range edges;
    /// The rank of the winning pattern.
    int rank;
    bool expanded;
    /// Whether its edges are taken on the kind of the character just read, and not on the next byte.
    bool tests;
};

/// Make a state with `seed` and `close`. To get its edges, `expand` it, and `advance` while `busy`.
template <storage Storage>
class subset_construction {
public:
    /// The NFA nodes of each state that read or accept, in order.
    sequence_pool<Storage, int> members;
    array<Storage, subset_state> states{};
    array<Storage, dfa_edge> edges{};
    int edge_count = 0;
    bool busy = false;
    /// Spent since the owner last reset it.
    int effort = 0;

    constexpr void seed(int node) { pending_[pending_count_++] = node; }

    /// The state of all that the seeds lead to without reading.
    constexpr int close(const nfa<Storage>& automaton) {
        int rank = no_rank;
        bool tests = false;
        for (; pending_count_ > 0 || cut_count_ > 0; effort += 2) {
            if (pending_count_ == 0) pass_cut(automaton, cuts_[--cut_count_]);
            const int index = pending_[--pending_count_];
            const std::uint64_t bit = std::uint64_t{1} << (index & 63);
            if ((visited_[index >> 6] & bit) != 0) continue;
            visited_[index >> 6] |= bit;
            visited_words_[index >> 12] |= std::uint64_t{1} << (index >> 6 & 63);
            const nfa_node node = automaton.nodes[index];
            if (node.bytes != empty_set || node.next == 0) {
                kept_[index >> 6] |= bit;
                if (node.next == 0 && node.other < rank) rank = node.other;
                tests = tests || (node.next != 0 && node.other != 0);
                continue;
            }
            if (node.cut != 0) {
                cuts_[cut_count_++] = index;
                continue;
            }
            pending_[pending_count_++] = index + node.next;
            if (node.other != 0) pending_[pending_count_++] = index + node.other;
        }
        for (int block = 0; block <= automaton.size >> 12; ++block) {
            for (std::uint64_t words = visited_words_[block]; words != 0; words &= words - 1) {
                const int word = 64 * block + lowest_bit(words);
                for (std::uint64_t bits = kept_[word]; bits != 0; bits &= bits - 1)
                    members.values[members.size++] = 64 * word + lowest_bit(bits);
                visited_[word] = kept_[word] = 0;
            }
            visited_words_[block] = 0;
        }
        effort += 8;
        const int fresh = members.count;
        const int state = members.intern();
        if (state == fresh) states[state] = {{0, 0}, rank, false, tests};
        return state;
    }

    constexpr void expand(int state) {
        state_ = state;
        next_member_ = members.begin[state];
        next_part_ = 0;
        partition_.clear();
        reads_other_kinds_ = states[state].tests;
        busy = true;
    }

    constexpr void advance(const nfa<Storage>& automaton, set_pool<Storage>& sets) {
        const int last = members.begin[state_ + 1];
        for (; next_member_ < last; ++effort) {
            if (effort > batch) return;
            const nfa_node node = automaton.nodes[members.values[next_member_++]];
            const set_id bytes = node.bytes;
            if (bytes == empty_set || (node.other == 0 && states[state_].tests) ||
                refined_for_[bytes] == state_ + 1)
                continue;
            refined_for_[bytes] = state_ + 1;
            effort += partition_.refine(bytes, sets);
        }
        if (reads_other_kinds_)
            effort += partition_.refine(byte_set{{~std::uint64_t{0}, 0, 0, 0}}.intern(sets), sets);
        reads_other_kinds_ = false;
        if (next_part_ == 0) first_edge_ = edge_count;
        while (next_part_ < partition_.count) {
            if (effort > batch) return;
            const set_id part = partition_.parts[next_part_++];
            const int target = move(automaton, sets, state_, part);
            if (members.begin[target] < members.begin[target + 1]) edges[edge_count++] = {part, target};
        }
        states[state_].edges = {first_edge_, edge_count};
        states[state_].expanded = true;
        busy = false;
    }

    [[nodiscard]] constexpr int size_of(int state) const {
        return members.begin[state + 1] - members.begin[state];
    }

    /// Where an expanded state goes on a byte, or if it tests, on a kind.
    [[nodiscard]] constexpr int target(const set_pool<Storage>& sets, int state, int input) const {
        const index_range range = states[state].edges;
        for (int edge = range.first; edge < range.last; ++edge) {
            if ((sets.words.values[4 * edges[edge].bytes + (input >> 6)] >> (input & 63) & 1U) != 0)
                return edges[edge].target;
        }
        return no_subset;
    }

    /// The state that has the members of both.
    constexpr int unite(const nfa<Storage>& automaton, int first, int second) {
        for (const int state : {first, second})
            for (int member = members.begin[state]; member < members.begin[state + 1]; ++member)
                seed(members.values[member]);
        return close(automaton);
    }

    /// The state after a byte of `part`. Each member must read all of those bytes or none.
    constexpr int move(const nfa<Storage>& automaton, const set_pool<Storage>& sets, int state, set_id part) {
        int word = 0;
        while (sets.words.values[4 * part + word] == 0) ++word;
        const std::uint64_t bits = sets.words.values[4 * part + word];
        const int last = members.begin[state + 1];
        const bool tests = states[state].tests;
        for (int member = members.begin[state]; member < last; ++member, ++effort) {
            const int node = members.values[member];
            if (tests && !automaton.nodes[node].is_test()) {
                pending_[pending_count_++] = node;
            } else if ((sets.words.values[4 * automaton.nodes[node].bytes + word] & bits) != 0) {
                pending_[pending_count_++] = node + 1;
            }
        }
        if (pending_count_ != 1) return close(automaton);

        // The alternatives of a group all end in one node, whose closure may be large: remember it.
        int node = pending_[0];
        for (; automaton.nodes[node].next > 1; ++effort) node += automaton.nodes[node].next;
        if (node == pending_[0]) return close(automaton);
        if (closure_of_[node] == 0) closure_of_[node] = close(automaton) + 1;
        pending_count_ = 0;
        return closure_of_[node] - 1;
    }

private:
    static constexpr int batch = 1000;

    /// The closing literal of a lazy repetition has been read, so the repetition goes no further.
    constexpr void pass_cut(const nfa<Storage>& automaton, int cut) {
        for (int index = cut - automaton.nodes[cut].cut; index < cut; ++index, ++effort) {
            visited_[index >> 6] &= ~(std::uint64_t{1} << (index & 63));
            kept_[index >> 6] &= ~(std::uint64_t{1} << (index & 63));
        }
        seed(cut + 1);
    }

    byte_partition<Storage> partition_;
    array<Storage, int> refined_for_{};
    array<Storage, int> closure_of_{};
    array<Storage, int> pending_{};
    // Bit sets of nodes, and of the words in use. They give the members in order without a sort.
    array<Storage, std::uint64_t> visited_{};
    array<Storage, std::uint64_t> kept_{};
    array<Storage, std::uint64_t> visited_words_{};
    array<Storage, int> cuts_{};
    int cut_count_ = 0;
    int pending_count_ = 0;
    int first_edge_ = 0;
    bool reads_other_kinds_ = false;
    int state_ = 0;
    int next_member_ = 0;
    int next_part_ = 0;
};

} // namespace constlr::detail
