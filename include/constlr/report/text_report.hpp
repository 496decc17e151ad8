// The reports for people: the summary, the full report and the trace, as text or Markdown.
#pragma once

#include <constlr/report/findings.hpp>
#include <constlr/report/page.hpp>
#include <constlr/theory/trace.hpp>

#include <string>
#include <vector>

namespace constlr::detail {

/// The counts, and a line for each thing that is probably a mistake.
inline std::string overview(const analysis& made) {
    const auto& input = made.grammar;
    output text;
    text << "algorithm: " << name_of(made.algorithm) << "\nterminals: " << input.terminal_count - 2
         << "\nnonterminals: " << input.symbol_count - input.terminal_count - 1
         << "\nrules: " << input.rule_count - 1 << "\nstates: " << made.table.state_count
         << "\nshift/reduce: " << made.table.shift_reduce_conflicts
         << "\nreduce/reduce: " << made.table.reduce_reduce_conflicts << '\n';
    if (const auto unused = unused_terminals(input); !unused.empty())
        text << "not used in any rule: " << spelled_out(input, unused) << '\n';
    for (int rule = 1; rule < input.rule_count; ++rule) {
        if (!input.rules[rule].useful)
            text << "useless rule " << rule << ": " << spelled_item(input, rule_id{rule}) << '\n';
    }
    for (const rule_id rule : rules_never_reduced(made))
        text << "never reduced, rule " << rule << ": " << spelled_item(input, rule) << '\n';
    const message endless = run(endless_reduction_job{input, made.first, made.table}).result;
    if (!endless.empty()) text << endless.view() << '\n';
    return text.text;
}

/// The overview and, if the conflicts are not the expected ones, what a compile error would say.
inline std::string summary_report(const analysis& made) {
    page result{false};
    result.block(overview(made));
    if (!made.table.has_conflicts_of(made.source)) {
        const auto first = run(first_conflicts_job{made.grammar, made.first, made.table});
        if (first.shown > 0) result.block(first.result.view());
        result.block(verdict_of(made, first.shown, first.occurs_in_lr1, first.is_ambiguous));
    }
    return result.finish();
}

class full_report {
public:
    full_report(const analysis& made, bool markdown)
        : made_{made}, grammar_{made.grammar}, table_{made.table}, page_{markdown} {}

    std::string write() {
        page_.heading("Summary");
        page_.block(overview(made_));
        write_conflicts();
        write_rules();
        write_decisions();
        if (grammar_.symbol_count <= most_columns) write_matrix();
        page_.heading("States");
        item_closer closer{grammar_, made_.first, made_.lookaheads.sets};
        for (int number = 0; number < table_.state_count; ++number) {
            page_.heading(labelled("State ", number), 3);
            write_items(closer, table_.reachable[number]);
            write_row(table_.reachable[number]);
        }
        return page_.finish();
    }

private:
    /// A wider table is left out as unreadable. Each state lists its own actions in any case.
    static constexpr int most_columns = 48;

    static std::string labelled(std::string_view label, int number) {
        return (output{} << label << number).text;
    }

    [[nodiscard]] std::string name(symbol_id symbol) const { return displayed(grammar_.name(symbol)); }

    void write_conflicts() {
        page_.heading("Conflicts");
        const std::vector<explained_conflict> conflicts = explain_conflicts(made_);
        bool occurs_in_lr1 = false;
        bool is_ambiguous = false;
        for (const explained_conflict& explained : conflicts) {
            page_.block(explained.words);
            occurs_in_lr1 = occurs_in_lr1 || explained.cause == conflict_cause::grammar;
            is_ambiguous = is_ambiguous || explained.proof.has_value();
        }
        page_.block(verdict_of(made_, count_of(conflicts), occurs_in_lr1, is_ambiguous));
    }

    void write_rules() {
        std::vector<page::row> rows{{"number", "rule"}};
        for (int rule = 0; rule < grammar_.rule_count; ++rule)
            rows.push_back({std::to_string(rule), spelled_item(grammar_, rule_id{rule})});
        page_.heading("Rules");
        page_.table(rows);

        const auto follows = run(follow_sets_job{grammar_, made_.first}).result;
        rows = {{"nonterminal", "nullable", "FIRST", "FOLLOW"}};
        for (int symbol = grammar_.terminal_count + 1; symbol < grammar_.symbol_count; ++symbol) {
            rows.push_back({name(symbol_id{symbol}), grammar_.nullable[symbol] ? "yes" : "no",
                            spelled_set(follows.sets, made_.first.of_symbol[symbol]),
                            spelled_set(follows.sets, follows.of_symbol[symbol])});
        }
        page_.heading("Nonterminals");
        page_.table(rows);
    }

    void write_decisions() {
        std::vector<page::row> rows{{"state", "rule", "lookahead", "decision", "because"}};
        for (const precedence_decision& made : precedence_decisions(made_)) {
            const declared_symbol& lookahead = grammar_.declaration(made.terminal);
            const int level = grammar_.rules[made.rule].level;
            const std::string_view reason = level == lookahead.level  ? name_of(lookahead.grouping)
                                            : level > lookahead.level ? "the rule binds tighter"
                                                                      : "the lookahead binds tighter";
            rows.push_back({std::to_string(table_.number[made.state]), spelled_item(grammar_, made.rule),
                            name(made.terminal), std::string{name_of(made.outcome)}, std::string{reason}});
        }
        if (rows.size() == 1) return;
        page_.heading("Precedence decisions");
        page_.table(rows);
    }

    /// `s3`, `r2` or `accept`; then, after slashes, the reductions that lost a conflict.
    [[nodiscard]] std::string cell(state_id state, symbol_id symbol) const {
        if (!grammar_.is_terminal(symbol)) {
            const state_id target = made_.states.successor(state, symbol);
            return target == no_state ? "" : std::to_string(table_.number[target]);
        }
        const table_action action = table_.action(state, symbol);
        std::string text = action.kind == action_kind::shift    ? labelled("s", table_.number[action.target])
                           : action.kind == action_kind::reduce ? labelled("r", action.rule)
                           : action.kind == action_kind::accept ? "accept"
                                                                : "";
        for_each_conflict(table_, state, symbol, [&](conflict each) {
            text += labelled("/r", each.rival == no_rule ? each.rule : each.rival);
        });
        return text;
    }

    void write_matrix() {
        std::vector<symbol_id> columns;
        for (int symbol = error_terminal; symbol < grammar_.symbol_count; ++symbol)
            if (grammar_.used[symbol] || grammar_.declaration(symbol_id{symbol}).helper == helper_kind::start)
                columns.push_back(symbol == grammar_.accept_symbol() ? end_of_input : symbol_id{symbol});
        std::vector<page::row> rows{{"state"}};
        for (const symbol_id symbol : columns) rows.back().push_back(name(symbol));
        for (int number = 0; number < table_.state_count; ++number) {
            rows.push_back({std::to_string(number)});
            for (const symbol_id symbol : columns)
                rows.back().push_back(cell(table_.reachable[number], symbol));
        }
        page_.heading("ACTION and GOTO");
        page_.table(rows);
    }

    /// The members are separated by commas, because `end of input` has blanks in it.
    [[nodiscard]] std::string spelled_set(const set_pool<heap_storage>& sets, set_id set) const {
        output text;
        for (const symbol_id member : members_of(sets, set)) {
            text << (text.text.empty() ? "" : ", ");
            write_name(text, grammar_.name(member) == "," ? "','" : grammar_.name(member));
        }
        return text.text;
    }

    void write_items(item_closer& closer, state_id state) {
        std::vector<page::row> rows{{"item", "lookaheads"}};
        for (const numbered_item each : shown_items(made_, closer, state)) {
            rows.push_back({spelled_item(grammar_, grammar_.rule_of[each.item], grammar_.dot(each.item)),
                            spelled_set(closer.sets, each.lookaheads)});
        }
        page_.table(rows);
    }

    void write_row(state_id state) {
        std::vector<page::row> rows{{"action", "on"}};
        if (state == table_.accepting_state) rows.push_back({"accept", name(end_of_input)});
        for (const auto [symbol, target] : kept_transitions(made_, state))
            rows.push_back(
                {labelled(grammar_.is_terminal(symbol) ? "shift " : "goto ", target), name(symbol)});
        const index_range reductions = made_.states.states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index) {
            if (const set_id cells = table_.reductions[index].cells; cells != empty_set)
                rows.push_back({labelled("reduce ", made_.states.reductions[index].rule),
                                spelled_set(table_.sets, cells)});
        }
        if (const set_id errors = table_.rows[state].errors; errors != empty_set)
            rows.push_back(
                {grammar_.source->barred_count > 0 ? "error (nonassoc or not_before)" : "error (nonassoc)",
                 spelled_set(table_.sets, errors)});
        for (const conflict each : conflicts_of(made_, state))
            rows.push_back({labelled("conflict: not reduce ", each.rival == no_rule ? each.rule : each.rival),
                            name(each.terminal)});
        page_.table(rows);
    }

    const analysis& made_;
    const grammar<heap_storage>& grammar_;
    const parse_table<heap_storage>& table_;
    page page_;
};

/// A row for each step. A long stack is cut to its top, and a long input to its start.
inline std::string trace_report(const theory::trace& parse, bool markdown) {
    constexpr int width = 12;
    std::vector<page::row> rows{{"stack", "input", "action"}};
    for (int index = 0; index < parse.size(); ++index) {
        const theory::step step = parse.at(index, width + 1);
        const int hidden = count_of(step.stack) > width ? 1 : 0;
        output stack;
        output input;
        stack << (hidden > 0 ? "... " : "") << element(step.states, hidden);
        for (int entry = hidden; entry < count_of(step.stack); ++entry)
            stack << ' ' << displayed(element(step.stack, entry)) << ' ' << element(step.states, entry + 1);
        for (int next = 0; next < count_of(step.input); ++next) {
            const std::string_view name = next == width ? "..." : element(step.input, next).view();
            input << (next > 0 ? " " : "") << (name.empty() ? "(no token)" : displayed(name));
        }
        rows.push_back({stack.text, input.text, std::string{step.description.view()}});
    }
    page result{markdown};
    result.table(rows);
    if (parse.accepted()) result.block(parse.tree().spell());
    return result.finish();
}

} // namespace constlr::detail
