// Hopcroft's minimisation ("An n log n Algorithm for Minimizing States in a Finite Automaton", 1971),
// for edges that carry sets: two states are told apart by a block if different bytes lead them into it.
#pragma once

#include <constlr/regex/byte_set.hpp>

namespace constlr::detail {

/// Add the states and edges of a DFA whose states all lead to acceptance, then `advance` until `done`.
template <storage Storage>
class minimiser {
public:
    /// In the end, equal for exactly the equivalent states.
    array<Storage, int> block_of{};
    bool done = false;

    /// States with different labels are different. Labels are small and positive.
    constexpr void add_state(int state, int label) {
        const int place = blocks_[0].last++;
        states_[place] = state;
        place_of_[state] = place;
        touched_[touched_count_++] = state;
        signature_[state] = label;
    }

    constexpr void add_edge(int source, set_id bytes, int target) {
        arrivals_[++arrival_count_] = {source, bytes, first_arrival_[target]};
        first_arrival_[target] = arrival_count_;
    }

    /// Returns the effort.
    constexpr int advance(set_pool<Storage>& sets) {
        int effort = 0;
        while (effort < batch && !done) {
            if (arrival_ != 0) {
                const arrival edge = arrivals_[arrival_];
                const set_id known{signature_[edge.source]};
                if (known == empty_set) touched_[touched_count_++] = edge.source;
                signature_[edge.source] = known == empty_set ? edge.bytes : sets.unite(known, edge.bytes);
                if (known != empty_set) effort += sets.take_effort();
                arrival_ = edge.next;
            } else if (splitter_.first < splitter_.last) {
                arrival_ = first_arrival_[states_[splitter_.first++]];
            } else if (touched_count_ > 0) {
                group(touched_[--touched_count_]);
            } else if (signature_count_ > 0) {
                effort += split(signatures_[--signature_count_]);
            } else if (next_splitter_ < block_count_) {
                splitter_ = blocks_[next_splitter_++];
            } else {
                done = true;
            }
            effort += 2;
        }
        return effort;
    }

private:
    static constexpr int batch = 1000;

    struct arrival {
        int source;
        set_id bytes;
        int next;
    };

    constexpr void group(int state) {
        const int signature = signature_[state];
        signature_[state] = 0;
        if (first_alike_[signature] == 0) signatures_[signature_count_++] = signature;
        next_alike_[state] = first_alike_[signature];
        first_alike_[signature] = state + 1;
    }

    /// Separates the states with this signature from the others of their blocks.
    constexpr int split(int signature) {
        int effort = 0;
        int cut_count = 0;
        for (int state = first_alike_[signature] - 1; state >= 0; state = next_alike_[state] - 1, ++effort) {
            const int block = block_of[state];
            if (marked_[block] == 0) cut_[cut_count++] = block;
            const int front = blocks_[block].first + marked_[block]++;
            const int displaced = states_[front];
            states_[place_of_[displaced] = place_of_[state]] = displaced;
            states_[place_of_[state] = front] = state;
        }
        first_alike_[signature] = 0;
        while (cut_count > 0) {
            const int block = cut_[--cut_count];
            const index_range whole = blocks_[block];
            const int middle = whole.first + marked_[block];
            marked_[block] = 0;
            if (middle == whole.last) continue;
            // The smaller half gets the new number, and with it a turn as the splitter.
            const bool front_is_smaller = middle - whole.first < whole.last - middle;
            const index_range smaller =
                front_is_smaller ? index_range{whole.first, middle} : index_range{middle, whole.last};
            blocks_[block] =
                front_is_smaller ? index_range{middle, whole.last} : index_range{whole.first, middle};
            for (int place = smaller.first; place < smaller.last; ++place, ++effort)
                block_of[states_[place]] = block_count_;
            blocks_[block_count_++] = smaller;
        }
        return effort + 2;
    }

    // Each block is a range of `states_`, with its marked states in front.
    array<Storage, int> states_{};
    array<Storage, int> place_of_{};
    array<Storage, index_range> blocks_{};
    array<Storage, int> marked_{};
    array<Storage, int> cut_{};
    // The edges into each state, as lists that end in 0.
    array<Storage, arrival> arrivals_{};
    array<Storage, int> first_arrival_{};
    // A state's signature is its label at first, and later the bytes that lead it into the splitter.
    array<Storage, int> signature_{};
    array<Storage, int> touched_{};
    array<Storage, int> signatures_{};
    array<Storage, int> first_alike_{};
    array<Storage, int> next_alike_{};
    index_range splitter_{};
    int block_count_ = 1;
    int next_splitter_ = 0;
    int arrival_count_ = 0;
    int arrival_ = 0;
    int touched_count_ = 0;
    int signature_count_ = 0;
};

} // namespace constlr::detail
