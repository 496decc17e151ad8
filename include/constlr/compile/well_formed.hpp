// The checks that come before any table is built. One compile error lists all that they find.
#pragma once

#include <constlr/compile/forgotten_action.hpp>
#include <constlr/compile/mending.hpp>
#include <constlr/compile/misfit.hpp>

namespace constlr::detail {

/// Whether `strict()` refuses this rule of a numbered grammar, since no sentence uses it.
template <storage Storage>
constexpr bool is_unused(const grammar<Storage>& input, int rule) {
    return !input.rules[rule].useful && input.declaration(input.rules[rule].left).made_from == no_text;
}

template <class G>
consteval bool has_unused_rule() {
    // `starting_at` is meant to leave rules out.
    if constexpr (is_strict<G> && !requires { typename G::whole_grammar; }) {
        const auto& input = grammar_of<G>();
        for (int rule = 1; rule < input.rule_count; ++rule)
            if (detail::is_unused(input, rule)) return true;
    }
    return false;
}

/// The mistakes in the symbols and rules of a grammar.
template <class G>
class rule_mistakes {
    /// The grammar, or its stand-in.
    using checked = checkable<G>;

public:
    static consteval long_message problem() {
        rule_mistakes all;
        if constexpr (!std::is_same_v<checked, G>) all.list_ = finished<lowering_plan<checked>>().mistakes;
        if constexpr (!is_numbered<checked>()) all.add_numbering_problem();
        if constexpr (written_of<checked>().source.problem.empty()) all.add_wrong_actions();
        if constexpr (is_numbered<checked>() && !requires { typename G::whole_grammar; }) {
            if constexpr (has_unused_rule<checked>()) all.add_unused_rules();
        }
        return all.list_.text();
    }

private:
    consteval void add_numbering_problem() {
        const auto& lowered = lowered_of<checked>();
        const auto& input = grammar_of<checked>();
        if (lowered.problem_rule != 0 &&
            written_of<checked>().entry_of_rule[lowered.problem_rule - 1] != unchecked_rule) {
            add(lowered.problem_rule - 1, input.problem);
        } else if (input.start != no_symbol && lowered.source.start_count < 2 && checked::rules.import == 0) {
            list_.add(lowered, input.declaration_of[input.start], input.problem);
        } else {
            list_.add(place{}, input.problem);
        }
    }

    consteval void add_wrong_actions() {
        using forgotten = forgotten_actions<checked>;
        const auto& signatures = written_signatures_of<checked>();
        for (int index = 0, next = forgotten::next_rule(0); index < written_of<checked>().source.rule_count;
             ++index) {
            const int signature = signatures.of_rule[index + 1];
            if (action_survey<checked>::summaries[signature].fit != misfit::none) {
                add(index, list_.is_full() ? message{} : detail::describe_misfit<checked>(signature, index));
            } else if (index == next) {
                add(index, list_.is_full() ? message{} : forgotten::describe(index));
            }
            if (index == next) next = forgotten::next_rule(index + 1);
        }
    }

    consteval void add_unused_rules() {
        const auto& input = grammar_of<checked>();
        for (int rule = 1; rule < input.rule_count; ++rule) {
            if (!detail::is_unused(input, rule)) continue;
            message words;
            if (!list_.is_full())
                write_item(words << (input.used[input.rules[rule].left]
                                         ? "strict: a symbol of this rule derives nothing:\n"
                                         : "strict: the start symbol cannot reach this rule:\n"),
                           input, rule_id{rule});
            add(inlines<checked> ? lowered_of<checked>().written_rule[rule - 1] : rule - 1, words);
        }
    }

    /// A rule counts as one with its helpers and its copies, and only its first mistake is added.
    consteval void add(int rule, const message& words) {
        const auto& written = written_of<checked>();
        const entry* const entries = checked::rules.entries;
        int first = written.entry_of_rule[rule];
        if (first == unchecked_rule) return;
        if (const int line = written.source.rules[rule].line; line != 0 && written.actions[rule] == 0)
            return list_.add({line * place::columns, ""}, words, true);
        while (first > 0 && entries[first].kind != entry_kind::rule) --first;
        if (is_added_[first]) return;
        is_added_[first] = true;
        // The left side's declaration stands in for a rule that has no place.
        list_.add(first_place(entries, {first, entries[first].kind == entry_kind::rule ? first + 2 : first}),
                  words);
    }

    mistake_list<> list_;
    bool is_added_[std::size_t{rules_type<checked>::size} + 1]{};
};

/// Whether the grammar is one at all. If not, this is the compile error that says why.
template <class G>
consteval bool well_formed() {
    if constexpr (!std::is_same_v<table_owner<G>, G>) {
        return well_formed<table_owner<G>>();
    } else if constexpr (is_refused<G>) {
        return false;
    } else if constexpr (!is_numbered<G>()) {
        return refuse(error_of<rule_mistakes<G>>);
    } else if constexpr (action_survey<G>::next_misfit(0) != 0 || forgotten_actions<G>::next_rule(0) >= 0 ||
                         has_unused_rule<G>()) {
        return refuse(error_of<rule_mistakes<G>>);
    } else {
        return true;
    }
}

} // namespace constlr::detail
