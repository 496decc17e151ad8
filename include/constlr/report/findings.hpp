// What the reports say about a table, as values: rows, precedence decisions and explained conflicts.
#pragma once

#include <constlr/conflicts/wording.hpp>
#include <constlr/text/escape.hpp>
#include <constlr/theory/ambiguity.hpp>
#include <constlr/theory/table.hpp>

#include <optional>
#include <string>
#include <vector>

namespace constlr::detail {

/// A string that takes `<<`, as a `fixed_text` does.
struct output {
    std::string text;

    output& operator<<(std::string_view more) {
        text += more;
        return *this;
    }
    output& operator<<(char character) {
        text += character;
        return *this;
    }
    output& operator<<(int number) { return *this << std::to_string(number); }
};

/// A name as `write_name` shows it.
inline std::string displayed(std::string_view name) {
    output result;
    write_name(result, name);
    return result.text;
}

/// The members of a set, in order.
inline std::vector<symbol_id> members_of(const set_pool<heap_storage>& sets, set_id set) {
    std::vector<symbol_id> members;
    for (int member = sets.next(set); member >= 0; member = sets.next(set, member + 1))
        members.push_back(symbol_id{member});
    return members;
}

/// The names of some symbols, separated by blanks.
inline std::string spelled_out(const grammar<heap_storage>& input, const std::vector<symbol_id>& symbols) {
    output result;
    for (const symbol_id symbol : symbols)
        write_name(result << (result.text.empty() ? "" : " "), input.name(symbol));
    return result.text;
}

inline std::string spelled_item(const grammar<heap_storage>& input, rule_id rule, int dot = -1) {
    output result;
    write_item(result, input, rule, dot);
    return result.text;
}

/// The items that a report shows of a state. For a large grammar, whose closures are too long to read, only
/// the kernel and the empty rules. LR(0) and SLR(1) have lookaheads on complete items only.
inline std::vector<numbered_item> shown_items(const analysis& made, item_closer& closer, state_id state) {
    constexpr int most_rules_with_closures = 64;
    std::vector<numbered_item> items = kernel_of(made.states, state, made.kernel_lookaheads);
    const bool closed = made.grammar.rule_count - 1 <= most_rules_with_closures;
    if (closed) closer.close(items);
    for (numbered_item& each : items)
        if (made.algorithm < method::lalr1) each.lookaheads = empty_set;

    const index_range reductions = made.states.states[state].reductions;
    for (int index = reductions.first; index < reductions.last; ++index) {
        const complete_item complete = made.states.reductions[index];
        const numbered_rule& rule = made.grammar.rules[complete.rule];
        if (complete.position < 0 && !closed) items.push_back({rule.item, empty_set});
        for (numbered_item& each : items)
            if (each.item == rule.item + rule.length) each.lookaheads = made.lookaheads.of_reduction[index];
    }
    return items;
}

/// A shift and a reduction between which precedence chose.
struct precedence_decision {
    state_id state;
    rule_id rule;
    symbol_id terminal;
    decision outcome;
};

inline std::string_view name_of(decision outcome) {
    return outcome == decision::shift ? "shift" : outcome == decision::reduce ? "reduce" : "error";
}

inline std::string_view name_of(associativity grouping) {
    constexpr const char* names[] = {"", "left", "right", "nonassoc", "precedence"};
    return names[static_cast<int>(grouping)];
}

inline std::vector<precedence_decision> precedence_decisions(const analysis& made) {
    std::vector<precedence_decision> decisions;
    // For each terminal, one more than the last state in which a rule removed its shift.
    array<heap_storage, int> removed_in;
    for (int number = 0; number < made.table.state_count; ++number) {
        const state_id state = made.table.reachable[number];
        const table_row& row = made.table.rows[state];
        const index_range reductions = made.states.states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            const rule_id rule = made.states.reductions[index].rule;
            if (made.grammar.rules[rule].level == 0) continue;
            for (const symbol_id terminal :
                 members_of(made.table.sets, made.table.reductions[index].lookaheads)) {
                const decision outcome =
                    decide(made.grammar.rules[rule].level, made.grammar.declaration(terminal));
                const bool shifts = made.table.sets.contains(row.shifts, terminal) ||
                                    made.table.sets.contains(row.removed_shifts, terminal);
                if (outcome == decision::none || !shifts || removed_in[terminal] == state + 1) continue;
                if (outcome != decision::shift) removed_in[terminal] = state + 1;
                decisions.push_back({state, rule, terminal, outcome});
            }
        }
    }
    return decisions;
}

/// The useful rules that lose every one of their cells to precedence or to a conflict that is not explored.
inline std::vector<rule_id> rules_never_reduced(const analysis& made) {
    array<heap_storage, bool> reduced;
    for (int index = 0; index < made.states.reduction_count; ++index) {
        const auto& reduction = made.table.reductions[index];
        if ((made.source.asks_for_glr ? reduction.surviving : reduction.cells) != empty_set)
            reduced[made.states.reductions[index].rule] = true;
    }
    std::vector<rule_id> rules;
    for (int rule = 1; rule < made.grammar.rule_count; ++rule)
        if (made.grammar.rules[rule].useful && !reduced[rule]) rules.push_back(rule_id{rule});
    return rules;
}

/// The conflicts of a state, in order of terminals.
inline std::vector<conflict> conflicts_of(const analysis& made, state_id state) {
    std::vector<conflict> found;
    const table_row& row = made.table.rows[state];
    if (row.shift_reduce == empty_set && row.reduce_reduce == empty_set) return found;
    for (int terminal = 0; terminal < made.grammar.terminal_count; ++terminal)
        for_each_conflict(made.table, state, symbol_id{terminal},
                          [&](conflict each) { found.push_back(each); });
    return found;
}

struct explained_conflict {
    struct example {
        std::vector<symbol_id> prefix;
        search_status status;
    };

    conflict subject;
    conflict_cause cause;
    /// One example for both actions, or one for each reduction.
    std::vector<example> examples;
    std::optional<ambiguity> proof;
    /// The whole explanation as text.
    std::string words;
};

inline void write_proof(output& text, const explained_conflict& explained) {
    if (!explained.proof) {
        if (explained.cause == conflict_cause::grammar)
            text << "  the search found no ambiguity; the grammar may just need more lookahead\n";
        return;
    }
    const theory::symbols leaves = explained.proof->trees[0].leaves();
    text << "  ambiguous:";
    for (int index = 0; index <= count_of(leaves); ++index) {
        if (index == explained.proof->dot) text << " .";
        if (index < count_of(leaves)) write_name(text << ' ', element(leaves, index));
    }
    text << "\n    reduce:  " << explained.proof->trees[0].spell().view()
         << (explained.subject.rival == no_rule ? "\n    shift:   " : "\n    reduce:  ")
         << explained.proof->trees[1].spell().view() << '\n';
}

/// The most conflicts that a report explains.
inline constexpr int explanation_limit = 1000;

/// Explains the first conflicts of a table. Each search for an ambiguity has a budget of steps, which is much
/// smaller once the searches together have passed a limit.
inline std::vector<explained_conflict> explain_conflicts(const analysis& made) {
    constexpr int full_budget = 200'000;
    constexpr int small_budget = 5'000;
    constexpr int report_budget = 5'000'000;
    std::vector<explained_conflict> all;
    conflict_examiner examiner{made.grammar, made.first, made.table};
    ambiguity_search search{made, examiner.search};
    int spent = 0;
    for (int number = 0; number < made.table.state_count; ++number) {
        for (const conflict subject : conflicts_of(made, made.table.reachable[number])) {
            if (count_of(all) == explanation_limit) return all;
            for (examiner.start(subject); examiner.busy;) examiner.advance();
            explained_conflict& explained =
                all.emplace_back(explained_conflict{subject, examiner.cause, {}, {}, {}});
            for (int turn = 0; turn < (examiner.separate ? 2 : 1); ++turn) {
                const conflict_example<heap_storage>& way = examiner.examples[turn];
                explained.examples.push_back({{}, way.status});
                for (int index = 0; index < way.length; ++index)
                    explained.examples.back().prefix.push_back(made.states.states[way.path[index]].symbol);
            }
            if (explained.cause == conflict_cause::grammar || explained.cause == conflict_cause::unknown) {
                explained.proof = search.find(subject, spent < report_budget ? full_budget : small_budget);
                spent += search.spent;
            }
            output text;
            conflict_wording<output, heap_storage> wording{text, made.grammar, made.table, examiner};
            wording.write_actions();
            write_proof(text, explained);
            wording.write_remedy();
            explained.words = std::move(text.text);
        }
    }
    return all;
}

/// The lines that follow the conflicts: their count, and what would make the table acceptable.
inline std::string verdict_of(const analysis& made, int shown, bool occurs_in_lr1, bool is_ambiguous) {
    const int count = made.table.conflict_count();
    output text;
    if (made.table.has_conflicts_of(made.source)) {
        write_counts(text << "found ", made.table.shift_reduce_conflicts, made.table.reduce_reduce_conflicts);
        return (text << " with " << name_of(made.algorithm)
                     << (count == 0                 ? "\n"
                         : made.source.asks_for_glr ? ", to be explored\n"
                                                    : ", as expected\n"))
            .text;
    }
    verdict outcome{made.algorithm, made.algorithm, shown, true, is_ambiguous};
    for (const method stronger : {method::slr1, method::lalr1, method::ielr1}) {
        if (count == 0 || occurs_in_lr1 || stronger <= made.algorithm || outcome.sufficient != made.algorithm)
            continue;
        const analysis tried{made.source, stronger};
        if (tried.problem.empty() && tried.table.conflict_count() == 0) outcome.sufficient = stronger;
    }
    outcome.write(text, made.source, made.table);
    return text.text;
}

} // namespace constlr::detail
