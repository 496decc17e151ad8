// One conflict of a table, with its examples and its cause.
#pragma once

#include <constlr/conflicts/example_search.hpp>

namespace constlr::detail {

/// Two actions that compete for a cell.
struct conflict {
    state_id state;
    symbol_id terminal;
    /// The earliest rule that could be reduced.
    rule_id rule;
    /// A later rule that could be reduced; `no_rule` in a shift/reduce conflict.
    rule_id rival;
};

/// Calls `visit(conflict)` for each conflict of a cell, as many times as Bison counts.
template <storage Storage, class Visitor>
constexpr void for_each_conflict(const parse_table<Storage>& table, state_id state, symbol_id terminal,
                                 Visitor visit) {
    const index_range reductions = table.states->states[state].reductions;
    rule_id earliest = no_rule;
    for (int index = reductions.first; index < reductions.last; ++index) {
        if (!table.sets.contains(table.reductions[index].surviving, terminal)) continue;
        const rule_id rule = table.states->reductions[index].rule;
        if (earliest != no_rule) {
            visit(conflict{state, terminal, earliest, rule});
            continue;
        }
        earliest = rule;
        if (table.sets.contains(table.rows[state].shift_reduce, terminal))
            visit(conflict{state, terminal, rule, no_rule});
    }
}

enum class conflict_cause {
    /// After one prefix both actions are possible, so canonical LR(1) has the conflict too.
    grammar,
    /// Each reduction is possible, but never after the same prefix.
    merging,
    /// The terminal cannot follow a reduction at all in this state.
    spurious_lookahead,
    /// A search ran out of its budget.
    unknown
};

/// A path from the initial state to a conflict's state.
template <storage Storage>
struct conflict_example {
    /// Only if this is `found` is the conflict's terminal known to be able to follow the path.
    search_status status{};
    array<Storage, state_id> path{};
    int length = 0;
};

/// Finds the examples of conflicts, one at a time: `start`, then `advance` until not `busy`.
template <storage Storage>
class conflict_examiner {
public:
    example_search<Storage> search;
    conflict subject{};
    conflict_cause cause{};
    /// One example for both actions; or, if `separate`, one for `rule` and one for `rival`.
    conflict_example<Storage> examples[2]{};
    bool separate = false;
    bool busy = false;

    constexpr conflict_examiner(const grammar<Storage>& input, const first_sets<Storage>& first,
                                const parse_table<Storage>& table)
        : search{input, first, table} {}

    constexpr void start(conflict next) {
        subject = next;
        busy = true;
        searches_ = 0;
    }

    /// Works a little more, and returns the effort.
    constexpr int advance() {
        if (!search.prepared()) return search.prepare();
        if (search.status == search_status::running) return search.advance();
        if (searches_ > 0) take_result();
        if (!busy) return search.length;
        search.start(subject.state, subject.terminal, searches_ == 2 ? subject.rival : subject.rule,
                     searches_ == 0 ? subject.rival : no_rule);
        ++searches_;
        return search.length;
    }

private:
    constexpr void take_result() {
        conflict_example<Storage>& example = examples[searches_ == 3 ? 1 : 0];
        example.status = search.status;
        example.length = search.length;
        for (int index = 0; index < search.length; ++index) example.path[index] = search.path[index];

        const bool impossible = search.status == search_status::impossible;
        if (searches_ == 1) {
            separate = subject.rival != no_rule && search.status != search_status::found;
            cause = separate ? conflict_cause::merging : conflict_cause::grammar;
        }
        if (impossible && (searches_ > 1 || !separate)) cause = conflict_cause::spurious_lookahead;
        if (search.status == search_status::abandoned && cause != conflict_cause::spurious_lookahead)
            cause = conflict_cause::unknown;
        busy = separate && searches_ < 3;
    }

    int searches_ = 0;
};

} // namespace constlr::detail
