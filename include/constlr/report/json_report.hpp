// The reports for programs. docs/reports.md lists the fields.
#pragma once

#include <constlr/report/findings.hpp>
#include <constlr/theory/trace.hpp>

#include <string>
#include <string_view>
#include <vector>

namespace constlr::detail {

/// Incremented whenever a field is removed or changes its meaning.
inline constexpr int json_version = 1;

/// Writes JSON, and inserts the commas. The two outer levels have a member on each line.
class json_writer {
public:
    json_writer& open(char bracket) {
        begin_value() << bracket;
        closers_ += bracket == '[' ? ']' : '}';
        first_ = true;
        return *this;
    }

    json_writer& close() {
        const char bracket = closers_.back();
        closers_.pop_back();
        if (!first_ && closers_.size() < 2) text_ << '\n' << std::string(2 * closers_.size(), ' ');
        text_ << bracket;
        first_ = false;
        return *this;
    }

    json_writer& key(std::string_view name) {
        begin_value() << json_string(name) << ": ";
        after_key_ = true;
        return *this;
    }

    json_writer& string(std::string_view value) { return literal(json_string(value)); }
    json_writer& number(int value) { return literal(std::to_string(value)); }
    json_writer& boolean(bool value) { return literal(value ? "true" : "false"); }
    json_writer& null() { return literal("null"); }
    json_writer& member(std::string_view name, std::string_view value) { return key(name).string(value); }
    json_writer& member(std::string_view name, int value) { return key(name).number(value); }

    json_writer& strings(const theory::symbols& names) {
        open('[');
        for (const theory::text& name : names) string(name);
        return close();
    }

    json_writer& tree(const theory::syntax_tree& value) {
        if (!value) return null();
        open('{').member("root", value.root).key("nodes").open('[');
        for (const theory::syntax_tree::node& node : value.nodes) {
            open('{').member("symbol", node.symbol);
            if (!node.lexeme.empty()) member("text", node.lexeme);
            if (node.rule >= 0) {
                member("rule", node.rule).key("children").open('[');
                for (const int child : node.children) number(child);
                close();
            }
            close();
        }
        return close().close();
    }

    std::string finish() { return std::move((text_ << '\n').text); }

private:
    json_writer& literal(std::string_view value) {
        begin_value() << value;
        return *this;
    }

    output& begin_value() {
        if (std::exchange(after_key_, false) || closers_.empty()) return text_;
        if (!std::exchange(first_, false)) text_ << (closers_.size() > 2 ? ", " : ",");
        return closers_.size() > 2 ? text_ : text_ << '\n' << std::string(2 * closers_.size(), ' ');
    }

    output text_;
    std::string closers_;
    bool first_ = true;
    bool after_key_ = false;
};

class json_report {
public:
    explicit json_report(const analysis& made) : made_{made}, grammar_{made.grammar}, table_{made.table} {}

    std::string write() {
        json_.open('{').member("version", json_version).member("algorithm", name_of(made_.algorithm));
        json_.member("start", grammar_.name(grammar_.start));
        json_.member("shift_reduce", table_.shift_reduce_conflicts);
        json_.member("reduce_reduce", table_.reduce_reduce_conflicts);
        json_.member("expected_shift_reduce", made_.source.expected_shift_reduce);
        json_.member("expected_reduce_reduce", made_.source.expected_reduce_reduce);
        names("unused_terminals", unused_terminals(grammar_));
        write_symbols();
        write_rules();
        json_.key("conflicts").open('[');
        for (const explained_conflict& explained : explain_conflicts(made_)) write_conflict(explained);
        json_.close().key("precedence_decisions").open('[');
        for (const precedence_decision& made : precedence_decisions(made_)) {
            json_.open('{').member("state", table_.number[made.state]).member("rule", made.rule);
            json_.member("lookahead", grammar_.name(made.terminal));
            json_.member("decision", name_of(made.outcome)).close();
        }
        json_.close().key("states").open('[');
        item_closer closer{grammar_, made_.first, made_.lookaheads.sets};
        for (int number = 0; number < table_.state_count; ++number)
            write_state(closer, table_.reachable[number]);
        return json_.close().close().finish();
    }

private:
    void names(std::string_view key, const std::vector<symbol_id>& symbols) {
        json_.key(key).open('[');
        for (const symbol_id symbol : symbols) json_.string(grammar_.name(symbol));
        json_.close();
    }

    void write_symbols() {
        json_.key("terminals").open('[');
        for (int terminal = 0; terminal < grammar_.terminal_count; ++terminal) {
            const declared_symbol& declared = grammar_.declaration(symbol_id{terminal});
            json_.open('{').member("name", grammar_.name(symbol_id{terminal}));
            json_.member("level", declared.level);
            if (declared.level != 0) json_.member("associativity", name_of(declared.grouping));
            json_.close();
        }
        json_.close().key("nonterminals").open('[');
        const auto follows = run(follow_sets_job{grammar_, made_.first}).result;
        for (int symbol = grammar_.terminal_count; symbol < grammar_.symbol_count; ++symbol) {
            json_.open('{').member("name", grammar_.name(symbol_id{symbol}));
            json_.key("nullable").boolean(grammar_.nullable[symbol]);
            names("first", members_of(follows.sets, made_.first.of_symbol[symbol]));
            names("follow", members_of(follows.sets, follows.of_symbol[symbol]));
            json_.close();
        }
        json_.close();
    }

    void write_rules() {
        json_.key("rules").open('[');
        for (int number = 0; number < grammar_.rule_count; ++number) {
            const numbered_rule& rule = grammar_.rules[number];
            json_.open('{').member("left", grammar_.name(rule.left)).key("right").open('[');
            for (int item = rule.item; item < rule.item + rule.length; ++item)
                json_.string(grammar_.name(grammar_.after_dot[item]));
            json_.close().member("level", rule.level).key("useful").boolean(rule.useful).close();
        }
        json_.close().key("never_reduced").open('[');
        for (const rule_id rule : rules_never_reduced(made_)) json_.number(rule);
        json_.close();
    }

    void write_conflict(const explained_conflict& explained) {
        constexpr const char* causes[] = {"grammar", "merging", "spurious lookahead", "unknown"};
        const conflict& subject = explained.subject;
        json_.open('{').member("kind", subject.rival == no_rule ? "shift/reduce" : "reduce/reduce");
        json_.member("state", table_.number[subject.state]);
        json_.member("lookahead", grammar_.name(subject.terminal));
        json_.key("rules").open('[').number(subject.rule);
        if (subject.rival != no_rule) json_.number(subject.rival);
        json_.close().member("cause", causes[static_cast<int>(explained.cause)]);
        json_.key("examples").open('[');
        for (const explained_conflict::example& example : explained.examples) {
            json_.open('{');
            names("prefix", example.prefix);
            json_.key("lookahead_follows").boolean(example.status == search_status::found).close();
        }
        json_.close().key("ambiguity");
        if (const auto& proof = explained.proof) {
            json_.open('{').key("symbols").strings(proof->trees[0].leaves()).member("dot", proof->dot);
            json_.key("trees").open('[').tree(proof->trees[0]).tree(proof->trees[1]).close().close();
        } else {
            json_.null();
        }
        json_.close();
    }

    void write_state(item_closer& closer, state_id state) {
        json_.open('{').key("items").open('[');
        for (const numbered_item each : shown_items(made_, closer, state)) {
            json_.open('{').member("rule", grammar_.rule_of[each.item]);
            json_.member("dot", grammar_.dot(each.item));
            names("lookaheads", members_of(closer.sets, each.lookaheads));
            json_.close();
        }
        json_.close().key("accepts").boolean(state == table_.accepting_state);
        const std::vector<numbered_transition> transitions = kept_transitions(made_, state);
        for (const bool terminals : {true, false}) {
            json_.key(terminals ? "shifts" : "gotos").open('{');
            for (const auto [symbol, target] : transitions)
                if (grammar_.is_terminal(symbol) == terminals) json_.member(grammar_.name(symbol), target);
            json_.close();
        }
        json_.key("reductions").open('{');
        const index_range reductions = made_.states.states[state].reductions;
        for (int index = reductions.first; index < reductions.last; ++index)
            for (const symbol_id terminal : members_of(table_.sets, table_.reductions[index].cells))
                json_.member(grammar_.name(terminal), made_.states.reductions[index].rule);
        json_.close();
        names("errors", members_of(table_.sets, table_.rows[state].errors));
        json_.close();
    }

    const analysis& made_;
    const grammar<heap_storage>& grammar_;
    const parse_table<heap_storage>& table_;
    json_writer json_;
};

/// A trace as JSON. To keep the size linear, each step has only the top of its stack; a reader can replay the
/// steps for the rest.
inline std::string json_trace(const theory::trace& parse) {
    constexpr const char* kinds[] = {"error", "shift", "reduce", "accept"};
    json_writer json;
    json.open('{').member("version", json_version).key("accepted").boolean(parse.accepted());
    json.member("position", parse.position()).key("steps").open('[');
    for (int index = 0; index < parse.size(); ++index) {
        const theory::step step = parse.at(index, 1);
        json.open('{').member("state", step.states.back());
        json.member("lookahead", step.input.empty() ? "end of input" : step.input[0].view());
        json.member("action", kinds[static_cast<int>(step.action.kind)]);
        if (step.action.kind == action_kind::shift) json.member("target", step.action.number);
        if (step.action.kind == action_kind::reduce) json.member("rule", step.action.number);
        json.close();
    }
    return json.close().key("tree").tree(parse.tree()).close().finish();
}

} // namespace constlr::detail
