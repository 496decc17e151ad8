// What the scanner needs to know of a minimal DFA: its byte classes, and where it may overrun a match
// without bound.
#pragma once

#include <constlr/regex/dfa.hpp>

namespace constlr::detail {

/// Fills in a `dfa` that has its states and edges. Call `advance` until `done`.
template <storage Storage>
class dfa_analysis {
public:
    /// The pairs of a state and a byte class that lead anywhere.
    int transition_count = 0;
    bool done = false;

    /// Returns the effort.
    constexpr int advance(dfa<Storage>& result) {
        if (refined_ < result.edge_count) return refine(result);
        if (result.class_count == 0) return number_classes(result);
        if (listed_ < label_count_) return list_classes(result, labels_[listed_++]);
        if (depth_ > 0 || root_ < result.state_count) return search(result);
        done = true;
        return 0;
    }

private:
    static constexpr int batch = 1000;
    enum progress : int { unvisited, on_path, left_behind };

    constexpr int refine(dfa<Storage>& result) {
        int effort = 0;
        for (; refined_ < result.edge_count && effort < batch; ++effort) {
            const set_id bytes = result.edges[refined_++].bytes;
            if (uses_[bytes]++ > 0) continue;
            labels_[label_count_++] = bytes;
            effort += partition_.refine(bytes, result.sets);
        }
        return effort;
    }

    constexpr int number_classes(dfa<Storage>& result) {
        for (int part = 0; part < partition_.count; ++part) {
            for (int word = 0; word < 4; ++word) {
                std::uint64_t bits = result.sets.words.values[4 * partition_.parts[part] + word];
                if (bits != 0) sample_[part] = 64 * word + lowest_bit(bits);
                for (; bits != 0; bits &= bits - 1) result.class_of[64 * word + lowest_bit(bits)] = part + 1;
            }
        }
        result.class_count = partition_.count + 1;
        return 256 + 4 * partition_.count;
    }

    constexpr int list_classes(dfa<Storage>& result, set_id bytes) {
        const int first = list_size_;
        for (int part = 0; part < partition_.count; ++part) {
            const int byte = sample_[part];
            if ((result.sets.words.values[4 * bytes + (byte >> 6)] >> (byte & 63) & 1U) != 0)
                result.class_lists[list_size_++] = part + 1;
        }
        result.classes_of[bytes] = {first, list_size_};
        transition_count += uses_[bytes] * (list_size_ - first);
        return partition_.count;
    }

    /// A depth-first search through the states that do not accept, for those that lead to a cycle.
    constexpr int search(dfa<Storage>& result) {
        int effort = 0;
        for (; effort < batch && (depth_ > 0 || root_ < result.state_count); effort += 2) {
            if (depth_ == 0) {
                enter(result, root_++);
                continue;
            }
            const int state = path_[depth_ - 1];
            if (next_edge_[state] == result.states[state].all_edges().last) {
                progress_[state] = left_behind;
                if (result.states[state].unbounded) ++result.unbounded_count;
                --depth_;
                continue;
            }
            const int target = result.edges[next_edge_[state]].target;
            if (enter(result, target)) continue;
            if (progress_[target] == on_path || result.states[target].unbounded)
                result.states[state].unbounded = true;
            ++next_edge_[state];
        }
        return effort;
    }

    constexpr bool enter(const dfa<Storage>& result, int state) {
        if (progress_[state] != unvisited || result.states[state].outcome != unmatched) return false;
        progress_[state] = on_path;
        next_edge_[state] = result.states[state].all_edges().first;
        path_[depth_++] = state;
        return true;
    }

    byte_partition<Storage> partition_;
    array<Storage, set_id> labels_{};
    array<Storage, int> uses_{};
    array<Storage, int> sample_{};
    array<Storage, progress> progress_{};
    array<Storage, int> next_edge_{};
    array<Storage, int> path_{};
    int refined_ = 0;
    int label_count_ = 0;
    int listed_ = 0;
    int list_size_ = 0;
    int depth_ = 0;
    int root_ = 1;
};

} // namespace constlr::detail
