// From a `repeat` to nonterminals and their rules.
//
// Each count has a list, such as `repeat<3>(x): repeat<2>(x) x`. All repeats of one item share those, so the
// parser need not know which repeat it is in until that ends. `repeat<Min, Max>` is a choice among them.
#pragma once

#include <constlr/compile/helper_expansion.hpp>
#include <constlr/dsl/lists.hpp>

namespace constlr::detail {

/// Expands one mention. `use` is the list that follows its `repeat` entry.
template <storage Storage>
struct repeat_expansion {
    lowered_grammar<Storage>& grammar;
    symbol_table<Storage>& symbols;
    shared_actions<Storage>& actions;
    const entry* entries;
    const helper_use& use;
    array<Storage, helper_operand>& operands;

    /// The nonterminal of the whole repeat.
    constexpr declared_id expand(const entry& bounds, bool has_fields) {
        const int least = bounds.count;
        const int most = static_cast<int>(bounds.key);
        const bool may_trail = entry_of(with_separator) < use.rules.last;
        operands[use.first_operand + the_items] = {declared_end_of_input, 0, no_text, false};

        helper_symbol choice{declared_end_of_input, false};
        if (least < most || may_trail) {
            entry mention = use.helper;
            mention.kind = entry_kind::helper;
            mention.name = bounds.name;
            choice = find_or_add(mention, least, most);
        }
        for (int count = least == 0 ? 0 : 1; count <= most; ++count) {
            const helper_symbol list = find_or_add(use.helper, count, count);
            if (list.is_new)
                add_rule(list.symbol, count == 0 ? no_item : count == 1 ? one_item : one_item_more);
            if (has_fields) grammar.bindings[list.symbol].has_fields = true;
            operands[use.first_operand + the_items].symbol = list.symbol;
            if (!choice.is_new || count < least) continue;
            add_rule(choice.symbol, as_it_is);
            if (may_trail && count > 0) add_rule(choice.symbol, with_separator);
        }
        return choice.symbol != declared_end_of_input ? choice.symbol
                                                      : operands[use.first_operand + the_items].symbol;
    }

private:
    /// The rules of the list, in the order of `declare_repeat`.
    enum pattern : int { no_item, one_item, one_item_more, as_it_is, with_separator };

    [[nodiscard]] constexpr int entry_of(pattern rule) const {
        int index = use.rules.first;
        for (int passed = 0; passed < rule; ++passed) index += 1 + entries[index].count;
        return index;
    }

    constexpr void add_rule(declared_id left, pattern rule) {
        add_helper_rule(grammar, left, entries, entry_of(rule), use, operands,
                        actions.number(use.helper, rule, entries[entry_of(rule)].action));
    }

    constexpr void append_number(int number) {
        if (number >= 10) append_number(number / 10);
        grammar.source.texts.values[grammar.source.texts.size++] = static_cast<char>('0' + number % 10);
    }

    /// The helper with a name such as `repeat<1, 4>(digit)`.
    constexpr helper_symbol find_or_add(const entry& mention, int least, int most) {
        auto& source = grammar.source;
        append_text(source, mention.name);
        source.texts.values[source.texts.size++] = '<';
        append_number(least);
        if (least < most) {
            append_text(source, static_text{", ", 2});
            append_number(most);
        }
        source.texts.values[source.texts.size++] = '>';
        return find_or_add_helper(grammar, symbols, mention, finish_name(source, use, operands));
    }
};

} // namespace constlr::detail
