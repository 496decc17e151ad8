// From qualifiers, such as `same_line` and `except`, to plain rules and terminals.
#pragma once

#include <constlr/compile/restricted_copies.hpp>
#include <constlr/compile/text_classes.hpp>

namespace constlr::detail {

template <storage Storage>
class qualifying_job {
public:
    lowered_grammar<Storage> result;
    bool done = false;

    constexpr explicit qualifying_job(const lowered_grammar<Storage>& written)
        : result{written}, done{!written.source.problem.empty() || written.source.rule_count > rule_limit},
          written_rules_{written.source.rule_count} {}

    constexpr int step() {
        if (next_qualifier_ < result.qualifier_count)
            return lower_qualifier(result.qualifiers[next_qualifier_]);
        if (next_rule_ < written_rules_ && result.excepted_count > 0)
            return use_classes(result.source.rules[next_rule_++]);
        if (!copies_.is_done()) return copies_.advance(result);
        if (next_barring_ < result.source.rule_count && result.source.barred_count > 0)
            return bar_derived(next_barring_++);
        done = true;
        return 0;
    }

    [[nodiscard]] constexpr int extent() const { return result.source.extent(); }

private:
    /// An `except` takes a step for each word.
    constexpr int lower_qualifier(qualifier helper) {
        const declared_id terminal = result.source.right_sides[result.source.rules[helper.rule].right.first];
        const entry_kind kind = result.bindings[helper.helper].kind;
        if (kind == entry_kind::except && helper.operands.first + next_word_ < helper.operands.last) {
            if (choice_of_[terminal] == declared_end_of_input)
                choice_of_[terminal] = add_choice_of_classes(result, terminal);
            return 40 + classify_word(result, terminal,
                                      result.qualifying[helper.operands.first + next_word_++].word,
                                      choice_of_[terminal]);
        }
        if (kind == entry_kind::implied) add_implied(helper, terminal);
        next_word_ = 0;
        ++next_qualifier_;
        return 40;
    }

    constexpr void add_implied(qualifier helper, declared_id terminal) {
        if (terminal <= declared_error && result.source.problem.empty())
            result.complain_of(helper.rule) << "only a token can be implied:\n"
                                            << result.source.name(helper.helper);
        if (result.implied_count == implied_limit && result.source.problem.empty())
            result.source.problem << "the grammar is past the limit of " << implied_limit
                                  << " different uses of implied";
        const declared_id left_out = derive_terminal(result, terminal, derivation::left_out, "", "");
        result.source.symbols[left_out].name = result.source.symbols[helper.helper].name;
        add_unit_rule(result, helper.helper, left_out);
        result.implied[result.implied_count++] = {left_out, helper.operands};
    }

    constexpr int use_classes(const declared_rule& rule) {
        for (int position = rule.right.first;
             position < rule.right.last && result.bindings[rule.left].kind != entry_kind::except; ++position)
            if (const declared_id choice = choice_of_[result.source.right_sides[position]];
                choice != declared_end_of_input)
                result.source.right_sides[position] = choice;
        return 1 + rule.right.last - rule.right.first;
    }

    /// What `not_before` says of a terminal holds for those that are made of it.
    constexpr int bar_derived(int rule) {
        auto& source = result.source;
        const index_range written = source.not_before[rule];
        if (written.first == written.last) return 1;
        const int first = source.barred_count;
        for (int symbol = 0; symbol < source.symbol_count; ++symbol) {
            if (!source.symbols[symbol].is_terminal) continue;
            for (int index = written.first; index < written.last; ++index)
                if (result.lexed_as(declared_id{symbol}) == source.barred[index])
                    source.barred[source.barred_count++] = declared_id{symbol};
        }
        source.not_before[rule] = {first, source.barred_count};
        return source.symbol_count * (1 + written.last - written.first);
    }

    restricted_copies<Storage> copies_;
    /// By terminal: the wrapper for all its classes, if it has any.
    array<Storage, declared_id> choice_of_{};
    int written_rules_;
    int next_qualifier_ = 0;
    int next_word_ = 0;
    int next_rule_ = 0;
    int next_barring_ = 0;
};

} // namespace constlr::detail
