// Conflicts in words. `Text` is anything that takes `<<`, as a `fixed_text` does.
#pragma once

#include <constlr/conflicts/patterns.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/table/method.hpp>

#include <initializer_list>
#include <string_view>

namespace constlr::detail {

/// The name of a method's tag type.
CONSTLR_ON_DEMAND constexpr std::string_view name_of(method algorithm) {
    constexpr const char* names[] = {"lr0", "slr1", "lalr1", "ielr1", "lr1"};
    return names[static_cast<int>(algorithm)];
}

/// The terminal from which a rule takes its precedence, or `no_symbol`.
template <storage Storage>
constexpr symbol_id ranking_terminal(const grammar<Storage>& input, rule_id number) {
    const declared_id declared = input.source->rules[number - 1].precedence;
    if (declared != declared_end_of_input) return input.symbol_of[declared];
    const numbered_rule& rule = input.rules[number];
    for (int item = rule.item + rule.length; item > rule.item && input.source->default_precedence; --item)
        if (input.is_terminal(input.after_dot[item - 1])) return input.after_dot[item - 1];
    return no_symbol;
}

/// Writes the message for a conflict that an examiner has finished with. Every line ends in `\n`.
template <class Text, storage Storage>
struct conflict_wording {
    Text& text;
    const grammar<Storage>& input;
    const parse_table<Storage>& table;
    const conflict_examiner<Storage>& examined;

    constexpr void write_actions() {
        const conflict& subject = examined.subject;
        name(subject.rival == no_rule ? "shift/reduce conflict on " : "reduce/reduce conflict on ",
             subject.terminal)
            << " in state " << table.number[subject.state] << '\n';
        if (subject.rival == no_rule) {
            const state_id target = table.states->successor(subject.state, subject.terminal);
            const item_id shifted{
                target == no_state ? start_item + 1
                                   : table.states->kernels.values[table.states->kernels.begin[target]] - 1};
            item(target == no_state ? "  accept:  " : "  shift:   ", input.rule_of[shifted],
                 input.dot(shifted));
        }
        for (int turn = 0; turn < (subject.rival == no_rule ? 1 : 2); ++turn) {
            const rule_id reduced = turn == 0 ? subject.rule : subject.rival;
            item("  reduce:  ", reduced, input.rules[reduced].length);
            if (examined.separate) example(examined.examples[turn]);
        }
        if (!examined.separate) example(examined.examples[0]);
    }

    /// Returns the effort.
    constexpr int write_remedy() {
        conflict_patterns<Storage> patterns{input, *table.states, examined};
        if (examined.cause == conflict_cause::merging) {
            text << "  cause:   merged LR(1) states; no one prefix allows both\n";
        } else if (examined.cause == conflict_cause::spurious_lookahead) {
            text << "  cause:   the lookaheads of the algorithm are too coarse\n";
        } else if (write_copies(patterns) || write_opening(patterns) || write_inlining()) {
            text << '\n';
        } else if (examined.subject.rival != no_rule) {
            text << "  remedy:  precedence cannot choose between reductions: join or inline the two rules\n";
        } else if (examined.subject.terminal == end_of_input) {
            text << "  remedy:  rewrite the rules, so that the input can end in one way only\n";
        } else {
            text << "  remedy:  ";
            if (!in_yacc() && patterns.is_dangling())
                declaration("add .", "not_before", examined.subject.terminal)
                    << " to the rule without it, so that the inner one takes it; or\n           ";
            write_precedence(ranking_terminal(input, examined.subject.rule), examined.subject.terminal);
        }
        return 4 * patterns.effort;
    }

private:
    static constexpr int longest_example = 60;

    /// Whether the rule comes from a yacc file. A remedy is given in the notation of the rule.
    [[nodiscard]] constexpr bool in_yacc() const {
        return input.source->rules[examined.subject.rule - 1].line > 0;
    }

    constexpr bool write_copies(const conflict_patterns<Storage>& patterns) {
        const symbol_id other = patterns.other_copy();
        if (other == no_symbol) return false;
        name("  cause:   ", input.rules[examined.subject.rule].left);
        name(" and ", other) << " start at one place, and are two nonterminals\n"
                                "  remedy:  restrict both mentions alike, or neither";
        return true;
    }

    /// Precedence is not offered for such a conflict, as it would lose sentences of one of the constructs.
    constexpr bool write_opening(conflict_patterns<Storage>& patterns) {
        const shared_opening found = in_yacc() ? shared_opening{} : patterns.find_shared_opening();
        if (found.host == no_rule) return false;
        name("  cause:   ", found.terminal);
        name(" can start both ", found.kept);
        name(" and ", found.dropped);
        name("\n  remedy:  to keep it for ", found.kept);
        name(", write not_starting_with(", input.after_dot[input.rules[found.host].item]);
        terminal_as_written(", ", found.terminal) << ") in ";
        write_rule(text, *input.source, found.host - 1);
        return true;
    }

    /// Suggests a remedy for a conflict that involves a helper, whose rules cannot be given a precedence.
    /// Returns false if no helper is involved.
    constexpr bool write_inlining() {
        for (const rule_id number : {examined.subject.rule, examined.subject.rival}) {
            if (number == no_rule || number == start_rule) continue;
            const numbered_rule& rule = input.rules[number];
            if (input.declaration(rule.left).helper == helper_kind::midway) {
                text << "  remedy:  move the midway later, to where the parser knows which rule it is in";
                return true;
            }
            if (input.declaration(rule.left).helper == helper_kind::inlinable) {
                name("  remedy:  write inlined(", rule.left) << "), so that the parser need not decide here";
                return true;
            }
            if (input.declaration(rule.left).helper == helper_kind::list) {
                text << (rule.length == 0 ? "  remedy:  write this list as "
                                            "inlined(optional(one_or_more(...))), so that the\n"
                                            "           parser need not decide here that it is empty"
                                          : "  remedy:  the list's items must show where they end: give it "
                                            "another separator,\n"
                                            "           or write its rules out, and give those a precedence");
                return true;
            }
        }
        const numbered_rule& rule = input.rules[examined.subject.rule];
        if (examined.subject.rival != no_rule || ranking_terminal(input, examined.subject.rule) != no_symbol)
            return false;
        for (int position = rule.length - 1; position >= 0; --position) {
            const symbol_id symbol = input.after_dot[rule.item + position];
            if (input.declaration(symbol).helper != helper_kind::inlinable) continue;
            name("  remedy:  write inlined(", symbol)
                << "), so that the rule takes the precedence of its operator";
            return true;
        }
        return false;
    }

    constexpr Text& name(const char* before, symbol_id symbol) {
        write_name(text << before, input.name(symbol));
        return text;
    }

    constexpr void item(const char* label, rule_id rule, int dot) {
        write_item(text << label, input, rule, dot);
        if (rule != start_rule && in_yacc()) text << "  (line " << input.source->rules[rule - 1].line << ')';
        text << '\n';
    }

    constexpr void example(const conflict_example<Storage>& way) {
        text << (way.status == search_status::found ? "  example:" : "  prefix: ");
        if (way.length > longest_example) text << " [" << way.length - longest_example << " symbols]";
        for (int index = largest(0, way.length - longest_example); index < way.length; ++index)
            name(" ", table.states->states[way.path[index]].symbol);
        const char* const after[] = {"", " . ", " .  where the reduction is never followed by ",
                                     " .  where the reduction may be followed by "};
        name(after[static_cast<int>(way.status)], examined.subject.terminal) << '\n';
    }

    constexpr Text& terminal_as_written(const char* before, symbol_id terminal) {
        const declared_symbol& declared = input.declaration(terminal);
        const std::string_view written = input.source->text(written_name(declared));
        const bool literal = declared.spelling == written_name(declared);
        const char* const quote = !literal ? "" : in_yacc() && written.size() == 1 ? "'" : "\"";
        text << before << quote;
        if (written == ".") return text << '.' << quote;
        write_name(text, written);
        return text << quote;
    }

    constexpr Text& declaration(const char* before, const char* keyword, symbol_id terminal) {
        text << before << (in_yacc() ? "%" : "") << keyword;
        return terminal_as_written(in_yacc() ? " " : "(", terminal) << (in_yacc() ? "" : ")");
    }

    constexpr void write_precedence(symbol_id ranking, symbol_id terminal) {
        const bool ranked = input.declaration(terminal).level != 0;
        const bool rule_ranked = input.rules[examined.subject.rule].level != 0;
        if (ranking == no_symbol) {
            text << "the rule to reduce has no precedence: write an operator in it, or add "
                 << (in_yacc() ? "%prec" : ".prec()");
            name("\n           with a level above that of ", terminal) << " to reduce, or below it to shift";
            if (!ranked) declaration("; declare ", "precedence", terminal) << " too";
        } else if (written_name(input.declaration(ranking)) == written_name(input.declaration(terminal)) ||
                   (ranked && rule_ranked)) {
            declaration(ranked ? "the level has no associativity; declare " : "declare ", "left", terminal);
            declaration(" to reduce, or ", "right", terminal) << " to shift";
        } else if (ranked || rule_ranked) {
            declaration("declare ", "precedence", ranked ? ranking : terminal);
            name(ranked ? " before the level of " : " after the level of ", ranked ? terminal : ranking)
                << (ranked ? " to shift, or after it to reduce" : " to shift, or before it to reduce");
        } else {
            declaration("declare ", "precedence", ranking);
            declaration(" before ", "precedence", terminal) << " to shift, or after it to reduce";
        }
        text << '\n';
    }
};

template <class Text>
constexpr void write_counts(Text& text, int shift_reduce, int reduce_reduce) {
    if (shift_reduce > 0) text << shift_reduce << " shift/reduce " << (reduce_reduce > 0 ? "and " : "");
    if (reduce_reduce > 0) text << reduce_reduce << " reduce/reduce ";
    if (shift_reduce + reduce_reduce == 0) text << "no ";
    text << (shift_reduce + reduce_reduce == 1 ? "conflict" : "conflicts");
}

/// The end of the message about a table's conflicts: their counts, and what would make the table acceptable.
struct verdict {
    method algorithm;
    /// The first stronger method that leaves no conflict; or `algorithm` again.
    method sufficient;
    /// How many of the conflicts were shown.
    int shown;
    /// Whether `expect` can accept them.
    bool allows_expect;
    /// Whether one of them is known to come from an ambiguity.
    bool is_ambiguous = false;

    template <class Text, storage Storage>
    constexpr void write(Text& text, const grammar_source<Storage>& source,
                         const parse_table<Storage>& table) const {
        const int shift_reduce = table.shift_reduce_conflicts;
        const int reduce_reduce = table.reduce_reduce_conflicts;
        const bool in_yacc = source.rules[0].line > 0;
        if (allows_expect && source.expected_shift_reduce + source.expected_reduce_reduce != 0) {
            write_counts(text << (source.asks_for_glr ? "declared " : "expected "),
                         source.expected_shift_reduce, source.expected_reduce_reduce);
            text << ", but ";
        }
        write_counts(text << "found ", shift_reduce, reduce_reduce);
        text << " with " << name_of(algorithm);
        if (shown < shift_reduce + reduce_reduce) text << "; " << shown << " shown";
        text << '\n';
        if (sufficient != algorithm) {
            text << name_of(sufficient) << " accepts the grammar"
                 << (algorithm == method::lalr1 ? ", because only merging caused the conflict" : "");
            if (in_yacc && sufficient == method::ielr1) {
                text << ": %define lr.type ielr\n";
            } else {
                text << ": using algorithm = constlr::" << name_of(sufficient) << ";\n";
            }
        } else if (shift_reduce + reduce_reduce == 0) {
            text << (in_yacc               ? "remove %expect and %expect-rr\n"
                     : source.asks_for_glr ? "remove explore()\n"
                                           : "remove expect()\n");
        } else if (allows_expect && source.asks_for_glr) {
            write_declaration(text << "to try every action of these, declare ", "explore", in_yacc, table);
            if (is_ambiguous)
                text << "\nthe grammar is ambiguous: input with two readings is an error, unless "
                     << (in_yacc ? "%dprec" : "dynamic_prec") << " chooses";
            text << '\n';
        } else if (allows_expect) {
            write_declaration(
                text << "to shift, or else to reduce by the earliest rule, as yacc does, declare ", "expect",
                in_yacc, table);
            text << "\nthe other action is then lost: input that needs it is refused, or read differently\n";
            if (is_ambiguous) {
                text << "the grammar is ambiguous, so " << (in_yacc ? "%glr-parser" : "explore")
                     << " alone would not help";
            } else {
                text << "if the grammar only needs more lookahead, try every action with ";
                if (in_yacc) text << "%glr-parser";
                if (!in_yacc)
                    write_declaration(text, "explore", false, table) << " from <constlr/explore.hpp>";
            }
            text << '\n';
        }
    }

private:
    template <class Text, storage Storage>
    static constexpr Text& write_declaration(Text& text, const char* name, bool in_yacc,
                                             const parse_table<Storage>& table) {
        text << (in_yacc ? "%expect" : name) << (in_yacc ? ' ' : '(') << table.shift_reduce_conflicts;
        if (table.reduce_reduce_conflicts > 0)
            text << (in_yacc ? " %expect-rr " : ", ") << table.reduce_reduce_conflicts;
        return text << (in_yacc ? "" : ")");
    }
};

/// The job that describes the first few conflicts of a table, one for each state, for a compile error.
template <storage Storage>
class first_conflicts_job {
public:
    fixed_text<1400> result;
    int shown = 0;
    /// Whether canonical LR(1) has one of them too.
    bool occurs_in_lr1 = false;
    /// Whether the rules of one of them are plainly ambiguous.
    bool is_ambiguous = false;
    bool done = false;

    constexpr first_conflicts_job(const grammar<Storage>& input, const first_sets<Storage>& first,
                                  const parse_table<Storage>& table)
        : grammar_{&input}, table_{&table}, examiner_{input, first, table} {}

    constexpr int step() {
        if (examiner_.busy) {
            const int effort = examiner_.advance();
            return examiner_.busy ? effort : effort + write();
        }
        done = row_ == table_->state_count || shown == most;
        if (done) return 0;
        const state_id state = table_->reachable[row_++];
        const table_row row = table_->rows[state];
        const set_id terminals = row.shift_reduce != empty_set ? row.shift_reduce : row.reduce_reduce;
        if (terminals == empty_set) return 1;
        for_each_conflict(*table_, state, symbol_id{table_->sets.next(terminals)}, [this](conflict found) {
            if (!examiner_.busy) examiner_.start(found);
        });
        return 100;
    }

    [[nodiscard]] constexpr int extent() const { return examiner_.search.extent(); }

private:
    static constexpr int most = 3;

    constexpr int write() {
        fixed_text<1400> words;
        conflict_wording<decltype(words), Storage> wording{words, *grammar_, *table_, examiner_};
        wording.write_actions();
        conflict_patterns<Storage> patterns{*grammar_, *table_->states, examiner_};
        is_ambiguous = is_ambiguous || patterns.is_recursive_on_both_sides() || patterns.is_dangling();
        const int effort = wording.write_remedy() + 4 * patterns.effort;
        occurs_in_lr1 = occurs_in_lr1 || examiner_.cause == conflict_cause::grammar;
        if (shown == 0 || result.size + words.size < 1000) {
            result << words.view();
            ++shown;
        } else {
            row_ = table_->state_count;
        }
        return effort + 2 * words.size + grammar_->symbol_count;
    }

    const grammar<Storage>* grammar_;
    const parse_table<Storage>* table_;
    conflict_examiner<Storage> examiner_;
    int row_ = 0;
};

} // namespace constlr::detail
