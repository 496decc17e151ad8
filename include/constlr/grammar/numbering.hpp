// From a source to a numbered grammar: validation, and the removal of useless rules.
#pragma once

#include <constlr/grammar/derivation_search.hpp>
#include <constlr/grammar/grammar.hpp>

namespace constlr::detail {

/// The job that makes a `grammar`. As in Bison, the rules with an unproductive symbol are left out
/// first, and then those that this leaves unreachable.
template <storage Storage>
class numbering_job {
public:
    grammar<Storage> result;
    bool done = false;

    constexpr explicit numbering_job(const grammar_source<Storage>& source) { result.source = &source; }

    constexpr int step() {
        const auto& source = *result.source;
        done = !result.problem.empty();
        if (done) return 0;
        if (result.symbol_count == 0) return number_symbols(source);
        if (!productive_.complete()) return productive_.advance(source);
        if (!nullable_.complete()) return nullable_.advance(source);
        if (reached_count_ == 0) return begin_at_start(source);
        if (explored_ < reached_count_) return explore(source, reached_[explored_]);
        if (laid_out_ < result.symbol_count) return lay_out(source, symbol_id{laid_out_});
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return result.item_count; }

private:
    static constexpr int batch = 1024;

    constexpr message& complain(int line) {
        return line > 0 ? result.problem << "line " << line << ": " : result.problem;
    }

    constexpr bool within(int count, int limit, std::string_view what) {
        if (count > limit) complain(0) << "the grammar has " << count << what << "; the limit is " << limit;
        return count <= limit;
    }

    constexpr int number_symbols(const grammar_source<Storage>& source) {
        if (!source.problem.empty()) {
            result.problem = source.problem;
            return 0;
        }
        if (!within(source.rule_count, rule_limit, " rules") ||
            !within(source.right_side_size + source.rule_count, item_limit, " items") ||
            !within(source.symbol_count, terminal_limit + nonterminal_limit, " symbols"))
            return 0;
        for (int symbol = 0; symbol < source.symbol_count; ++symbol)
            if (source.symbols[symbol].is_terminal) ++result.terminal_count;
        if (!within(result.terminal_count, terminal_limit, " terminals") ||
            !within(source.symbol_count - result.terminal_count, nonterminal_limit, " nonterminals"))
            return 0;

        for (int rule = source.rule_count; rule > 0; --rule) {
            const declared_rule& declared = source.rules[rule - 1];
            next_rule_[rule] = first_rule_[declared.left];
            first_rule_[declared.left] = rule;
            if (declared.right.last - declared.right.first <= right_side_limit) continue;
            complain(declared.line) << "a rule of " << source.name(declared.left) << " has "
                                    << declared.right.last - declared.right.first << " symbols; the limit is "
                                    << right_side_limit;
            return 0;
        }
        int next_terminal = 0;
        int next_nonterminal = result.terminal_count + 1;
        for (int symbol = 0; symbol < source.symbol_count; ++symbol) {
            const bool is_terminal = source.symbols[symbol].is_terminal;
            const symbol_id number{is_terminal ? next_terminal++ : next_nonterminal++};
            result.symbol_of[symbol] = number;
            result.declaration_of[number] = declared_id{symbol};
            if (is_terminal == (first_rule_[symbol] == 0)) continue;
            complain(source.symbols[symbol].line)
                << (is_terminal ? "the terminal " : "the nonterminal ") << source.name(declared_id{symbol})
                << (is_terminal ? " is the left side of a rule" : " has no rules");
            return 0;
        }
        if (source.rule_count == 0) complain(0) << "the grammar has no rules";
        result.symbol_count = next_nonterminal;
        result.rule_count = source.rule_count + 1;
        productive_.start(source, true);
        nullable_.start(source, false);
        return source.rule_count + 2 * source.symbol_count;
    }

    constexpr void reach_start(const grammar_source<Storage>& source, declared_id start) {
        result.used[result.symbol_of[start]] = true;
        reached_[reached_count_++] = start;
        if (!result.problem.empty()) return;
        if (source.symbols[start].is_terminal) {
            complain(0) << "the start symbol " << source.name(start) << " is a terminal";
        } else if (!productive_.marked_symbols[start]) {
            complain(source.symbols[start].line)
                << "the start symbol " << source.name(start) << " derives nothing:\n"
                << "each of its rules has a nonterminal that never ends in terminals";
        }
    }

    constexpr int begin_at_start(const grammar_source<Storage>& source) {
        const declared_id start = source.start == declared_end_of_input ? source.rules[0].left : source.start;
        for (int symbol = 0; symbol < result.symbol_count; ++symbol) {
            result.used[symbol] = symbol == end_of_input || symbol == result.terminal_count;
            result.nullable[symbol] =
                nullable_
                    .marked_symbols[symbol == result.terminal_count ? start : result.declaration_of[symbol]];
        }
        result.start = result.symbol_of[start];
        result.used[result.start] = true;
        if (source.start_count < 2) {
            reach_start(source, start);
        } else {
            // The rules of `$start` are not explored, since no parser reads a marker or shifts their `$end`.
            for (int index = 0, rule = first_rule_[start]; rule != 0; rule = next_rule_[rule], ++index) {
                result.start_rules[index] = rule_id{rule};
                reach_start(source, source.starts[index]);
            }
            result.start = result.symbol_of[source.starts[source.chosen_start]];
        }

        result.rules[start_rule] = {result.accept_symbol(), start_item, 1, 0, true};
        result.rules_of[result.accept_symbol()] = {0, alternative_count_ = 1};
        result.after_dot[result.item_count++] = result.symbol_of[start];
        result.after_dot[result.item_count++] = no_symbol;
        laid_out_ = result.terminal_count + 1;
        return result.symbol_count;
    }

    constexpr int explore(const grammar_source<Storage>& source, declared_id nonterminal) {
        int effort = 1;
        int rule = resumed_rule_ != 0 ? resumed_rule_ : first_rule_[nonterminal];
        for (; rule != 0 && effort < batch; rule = next_rule_[rule], ++effort) {
            if (!productive_.marked_rules[rule - 1]) continue;
            const index_range right = source.rules[rule - 1].right;
            for (int position = right.first; position < right.last; ++position) {
                const symbol_id symbol = result.symbol_of[source.right_sides[position]];
                if (symbol == end_of_input) result.rule_with_end = rule_id{rule};
                if (result.used[symbol]) continue;
                result.used[symbol] = true;
                if (symbol > result.terminal_count) reached_[reached_count_++] = source.right_sides[position];
            }
            effort += right.last - right.first;
        }
        resumed_rule_ = rule;
        if (rule == 0) ++explored_;
        return effort;
    }

    /// Numbers the items of a nonterminal's rules.
    constexpr int lay_out(const grammar_source<Storage>& source, symbol_id left) {
        const int first_item = result.item_count;
        if (resumed_rule_ == 0) result.rules_of[left].first = alternative_count_;
        int item = first_item;
        int rule = resumed_rule_ != 0 ? resumed_rule_ : first_rule_[result.declaration_of[left]];
        for (; rule != 0 && item - first_item < batch; rule = next_rule_[rule]) {
            const declared_rule& declared = source.rules[rule - 1];
            const int length = declared.right.last - declared.right.first;
            declared_id ranking = declared_end_of_input;
            for (int position = declared.right.first; position < declared.right.last; ++position) {
                const symbol_id symbol = result.symbol_of[source.right_sides[position]];
                if (symbol < result.terminal_count) ranking = source.right_sides[position];
                result.rule_of[item] = rule_id{rule};
                result.after_dot[item++] = symbol;
            }
            if (declared.precedence != declared_end_of_input || !source.default_precedence)
                ranking = declared.precedence;
            const bool useful = result.used[left] && productive_.marked_rules[rule - 1];
            result.rules[rule] = {left, item_id{item - length}, length, source.symbols[ranking].level,
                                  useful};
            if (useful) result.alternatives[alternative_count_++] = rule_id{rule};
            result.rule_of[item] = rule_id{rule};
            result.after_dot[item++] = no_symbol;
        }
        result.item_count = item;
        result.rules_of[left].last = alternative_count_;
        resumed_rule_ = rule;
        if (rule == 0) ++laid_out_;
        return item - first_item + 2;
    }

    derivation_search<Storage> productive_;
    derivation_search<Storage> nullable_;
    // The rules of each declared symbol, as lists that end in 0.
    array<Storage, int> first_rule_{};
    array<Storage, int> next_rule_{};
    array<Storage, declared_id> reached_{};
    int reached_count_ = 0;
    int explored_ = 0;
    int laid_out_ = 0;
    // Where to go on among the rules of a nonterminal that has too many for one step; else 0.
    int resumed_rule_ = 0;
    int alternative_count_ = 0;
};

} // namespace constlr::detail
