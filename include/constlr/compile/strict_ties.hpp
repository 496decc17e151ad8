// The check of `strict()` on a contextual lexer: no two terminals that can both come next match the same
// text. The loser of such a tie is never tried, so the sentences that need it would be refused in silence.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/compile/next_terminals.hpp>
#include <constlr/regex/tie_search.hpp>

namespace constlr::detail {

/// The job that finds the first tie between terminals that can both come next.
template <storage Storage>
class strict_ties_job {
public:
    message problem;
    bool done = false;

    constexpr strict_ties_job(const grammar<Storage>& input, const parse_table<Storage>& table,
                              const lexer_lowering_job<Storage>& lexer, const tie_search<Storage>& ties)
        : grammar_{&input}, lexer_{&lexer}, ties_{&ties}, next_{input, table} {}

    constexpr int step() {
        if (next_.busy) return next_.advance();
        done = next_.found || asked_ == ties_->tie_count;
        if (next_.found) describe(ties_->ties[asked_ - 1]);
        if (done) return 0;
        const pattern_tie tie = ties_->ties[asked_];
        const symbol_id winner = lexer_->terminal_of(lexer_->result.patterns[tie.winner].outcome);
        const symbol_id loser = lexer_->terminal_of(lexer_->result.patterns[tie.loser].outcome);
        int effort = 8;
        // No sentence is lost to a pattern that the rules take wherever they take the loser.
        if (winner != no_symbol && loser != no_symbol && winner != loser && item_ < grammar_->item_count) {
            if (!lexer_->result.patterns[tie.winner].literal &&
                (grammar_->after_dot[item_] != loser || can_replace(item_id{item_}, winner, effort))) {
                ++item_;
                return effort;
            }
            next_.ask(winner, loser);
        }
        ++asked_;
        item_ = 0;
        return effort;
    }

    [[nodiscard]] constexpr int extent() const { return next_.extent(); }

private:
    /// Whether there is a rule like that of an item, but with another terminal after the dot.
    constexpr bool can_replace(item_id item, symbol_id terminal, int& effort) const {
        const numbered_rule& rule = grammar_->rules[grammar_->rule_of[item]];
        const index_range alternatives = grammar_->rules_of[rule.left];
        for (int index = alternatives.first; index < alternatives.last; ++index) {
            const numbered_rule& other = grammar_->rules[grammar_->alternatives[index]];
            bool is_like = other.length == rule.length;
            for (int dot = 0; is_like && dot < rule.length; ++dot, ++effort)
                is_like = grammar_->after_dot[other.item + dot] ==
                          (rule.item + dot == item ? terminal : grammar_->after_dot[rule.item + dot]);
            if (is_like) return true;
            ++effort;
        }
        return false;
    }

    constexpr void describe(pattern_tie tie) {
        problem << "strict: two terminals can both come next, and both match \"";
        write_example(tie.example);
        problem << "\":\n";
        write_pattern(problem, lexer_->result, tie.winner);
        problem << "\nalways wins there over\n";
        write_pattern(problem, lexer_->result, tie.loser);
        problem << "\nchange one so that it does not match this text, or let the rules take one terminal for "
                   "both";
    }

    constexpr void write_example(int last) {
        constexpr int longest = 60;
        int size = 0;
        for (int link = last; link != 0; link = ties_->texts[link].before) ++size;
        char text[longest]{};
        for (int link = last, index = size - 1; link != 0; link = ties_->texts[link].before, --index)
            if (index < longest) text[index] = ties_->texts[link].byte;
        append_escaped(problem, static_text{text, smallest(size, longest)}.view());
        if (size > longest) problem << "...";
    }

    const grammar<Storage>* grammar_;
    const lexer_lowering_job<Storage>* lexer_;
    const tie_search<Storage>* ties_;
    next_terminals<Storage> next_;
    int asked_ = 0;
    /// The items before this one would take the next tie's winner in place of its loser.
    int item_ = 0;
};

template <class G>
struct tie_search_plan {
    static constexpr auto start() { return tie_search{finished<dfa_plan<G>>()}; }
};

template <class G>
struct strict_ties_plan {
    static constexpr auto start() {
        return strict_ties_job{grammar_of<G>(), table_of<G, default_algorithm<G>>(),
                               finished<lexer_source_plan<G>>(), finished<tie_search_plan<G>>()};
    }
    static constexpr message problem() { return finished<strict_ties_plan>().problem; }
};

/// Whether a grammar that has a parser and a lexer passes the check. If not, this is the compile error.
template <class G>
consteval bool ties_accepted() {
    if constexpr (written_of<G>().is_strict && lowered_of<G>().has_contextual) {
        if constexpr (finished<tie_search_plan<G>>().tie_count > 0) return accepted<strict_ties_plan<G>>();
    }
    return true;
}

} // namespace constlr::detail
