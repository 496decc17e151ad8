// The least solution of set equations `x = constant ∪ y ∪ z ...`: the Digraph algorithm of DeRemer
// and Pennello, "Efficient Computation of LALR(1) Look-Ahead Sets" (1982). It is Tarjan's search for
// strongly connected components, with an explicit stack so that it can pause.
#pragma once

#include <constlr/staging/set_pool.hpp>

namespace constlr::detail {

/// Variables are numbered from 0. Add them and their inclusions, then `advance` until `solved`.
template <storage Storage>
struct digraph {
    /// A variable's constant at first, and its solution in the end.
    array<Storage, set_id> value{};
    int variable_count = 0;
    int edge_count = 0;
    bool solved = false;

    constexpr int add_variable(set_id constant = empty_set) {
        value[variable_count] = constant;
        first_edge_[variable_count] = 0;
        depth_[variable_count] = 0;
        return variable_count++;
    }

    /// States that `variable` includes all of `part`.
    constexpr void include(int variable, int part) {
        part_[++edge_count] = part;
        next_edge_[edge_count] = first_edge_[variable];
        first_edge_[variable] = edge_count;
    }

    /// Once solved: whether each of the two variables includes the other, directly or not.
    [[nodiscard]] constexpr bool connected(int first, int second) const {
        return first == second || (depth_[first] != 0 && depth_[first] == depth_[second]);
    }

    /// Solves a little more, and returns the effort.
    constexpr int advance(set_pool<Storage>& sets) {
        int effort = 0;
        for (; effort < batch && !solved; ++effort) {
            if (path_size_ > 0) {
                effort += visit(path_[path_size_ - 1], sets);
            } else if (root_ == variable_count) {
                solved = true;
            } else if (first_edge_[root_++] != 0) {
                enter(root_ - 1);
            }
        }
        return effort + sets.take_effort();
    }

private:
    static constexpr int batch = 256;
    // A solved variable's depth is this plus the root of its component, which is more than any real depth.
    static constexpr int complete = 1 << 30;

    constexpr void enter(int variable) {
        path_[path_size_++] = variable;
        open_[open_size_++] = variable;
        depth_[variable] = open_size_;
    }

    /// Consumes the variable's edges until one leads to a variable that must be solved first.
    constexpr int visit(int variable, set_pool<Storage>& sets) {
        int effort = 0;
        for (int edge = first_edge_[variable]; edge != 0; edge = next_edge_[edge]) {
            const int part = part_[edge];
            const int depth = depth_[part];
            effort += 2;
            if (const bool unsolved = depth == 0 && first_edge_[part] != 0; unsolved || effort > batch) {
                first_edge_[variable] = edge;
                if (unsolved) enter(part);
                return effort;
            }
            if (depth != 0 && depth < depth_[variable]) depth_[variable] = depth;
            if (value[part] != value[variable]) value[variable] = sets.unite(value[variable], value[part]);
        }
        first_edge_[variable] = 0;
        --path_size_;
        if (open_[depth_[variable] - 1] != variable) return effort + 1;

        for (int member = -1; member != variable; ++effort) {
            member = open_[--open_size_];
            depth_[member] = complete + variable;
            value[member] = value[variable];
        }
        return effort;
    }

    array<Storage, int> first_edge_{};
    array<Storage, int> next_edge_{};
    array<Storage, int> part_{};
    array<Storage, int> depth_{};
    array<Storage, int> path_{};
    array<Storage, int> open_{};
    int path_size_ = 0;
    int open_size_ = 0;
    int root_ = 0;
};

} // namespace constlr::detail
