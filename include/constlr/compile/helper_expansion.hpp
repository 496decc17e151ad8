// From a helper to a nonterminal and its rules.
#pragma once

#include <constlr/compile/symbol_table.hpp>

namespace constlr::detail {

/// A mention of a helper, whose operands have been read.
struct helper_use {
    entry helper;
    /// The helper's rules, as a range of entries.
    index_range rules;
    /// The start of the helper's operands in an array of symbols. Those before `named_end` are shown in its
    /// name.
    int first_operand;
    int named_end;
};

/// Adds the operands to the draft of a name, which makes one such as `one_or_more(item, ',')`.
template <storage Storage>
constexpr text_id finish_name(grammar_source<Storage>& source, const helper_use& use,
                              const array<Storage, helper_operand>& operands) {
    source.texts.values[source.texts.size++] = '(';
    for (int index = use.first_operand; index < use.named_end; ++index) {
        const helper_operand operand = operands[index];
        const declared_symbol& symbol = source.symbols[operand.symbol];
        const bool is_quoted =
            operand.word == no_text ? symbol.spelling == symbol.name : !operand.is_condition;
        if (index > use.first_operand) append_text(source, static_text{", ", 2});
        if (is_quoted) source.texts.values[source.texts.size++] = '\'';
        append_text(source, operand.word == no_text ? symbol.name : operand.word);
        if (is_quoted) source.texts.values[source.texts.size++] = '\'';
    }

    source.texts.values[source.texts.size++] = ')';
    return text_id{source.texts.intern()};
}

/// Two helpers have the same actions if they agree in kind (such as `one_or_more`), value type and user's
/// function, whatever their operands. This gives such actions one number, so that their code is made once.
template <storage Storage>
class shared_actions {
public:
    /// The first number given to an action equal to `action`, which belongs to the helper's `rule`-th rule.
    constexpr int number(const entry& helper, int rule, int action) {
        if (action == 0) return 0;
        for (int index = 0; index < helper.name.size; ++index)
            keys_.values[keys_.size++] = static_cast<unsigned char>(helper.name.characters[index]);
        keys_.values[keys_.size++] = helper.type;
        keys_.values[keys_.size++] = static_cast<int>(helper.key);
        keys_.values[keys_.size++] = rule;
        int& first = first_[keys_.intern()];
        if (first == 0) first = action;
        return first;
    }

private:
    sequence_pool<Storage, int> keys_;
    array<Storage, int> first_{};
};

struct helper_symbol {
    declared_id symbol;
    /// Whether it still needs its rules.
    bool is_new;
};

/// The nonterminal of a helper, which is added unless an equal helper has been.
template <storage Storage>
constexpr helper_symbol find_or_add_helper(lowered_grammar<Storage>& grammar, symbol_table<Storage>& symbols,
                                           const entry& helper, text_id name) {
    auto& source = grammar.source;
    // Different helpers with the same name are told apart by appending `'`.
    for (declared_id known = symbols.find(name); known != declared_end_of_input; known = symbols.find(name)) {
        const symbol_binding& binding = grammar.bindings[known];
        if (binding.kind == helper.kind && binding.type == helper.type && binding.key == helper.key)
            return {known, false};
        append_text(source, name);
        source.texts.values[source.texts.size++] = '\'';
        name = text_id{source.texts.intern()};
    }
    const declared_id self = symbols.resolve(grammar, helper, name, no_text);
    source.symbols[self].helper = helper.kind == entry_kind::list     ? helper_kind::list
                                  : helper.kind == entry_kind::midway ? helper_kind::midway
                                                                      : helper_kind::inlinable;
    return {self, true};
}

/// Gives `self` the rule whose `helper_rule` entry is at `index`.
template <storage Storage>
constexpr void add_helper_rule(lowered_grammar<Storage>& grammar, declared_id self, const entry* entries,
                               int index, const helper_use& use,
                               const array<Storage, helper_operand>& operands, int action) {
    auto& source = grammar.source;
    const int first = source.right_side_size;
    grammar.actions[source.rule_count] = action;
    grammar.entry_of_rule[source.rule_count] = index;
    for (int left = entries[index++].count; left > 0; --left) {
        const auto number = static_cast<int>(entries[index++].key);
        const helper_operand operand = number == helper_itself ? helper_operand{self, 0, no_text, false}
                                                               : operands[use.first_operand + number];
        grammar.field_sources[source.right_side_size] = {field_source::within_helper + operand.first_leaf, 0};
        source.right_sides[source.right_side_size++] = operand.symbol;
    }
    source.rules[source.rule_count++] = {self, {first, source.right_side_size}, declared_end_of_input, 0};
}

/// The helper's nonterminal, which is added with its rules unless an equal helper has been.
template <storage Storage>
constexpr declared_id expand_helper(lowered_grammar<Storage>& grammar, symbol_table<Storage>& symbols,
                                    shared_actions<Storage>& actions, const entry* entries,
                                    const helper_use& use, const array<Storage, helper_operand>& operands) {
    append_text(grammar.source, use.helper.name);
    if (use.helper.kind == entry_kind::midway) {
        // No two are alike, so each has a number, as in Bison.
        fixed_text<16> number;
        number << ++grammar.midway_count;
        append_text(grammar.source,
                    static_text{number.view().data(), static_cast<int>(number.view().size())});
    }
    const helper_symbol self =
        find_or_add_helper(grammar, symbols, use.helper, finish_name(grammar.source, use, operands));
    for (int index = use.rules.first, rule = 0; self.is_new && index < use.rules.last;
         index += 1 + entries[index].count)
        add_helper_rule(grammar, self.symbol, entries, index, use, operands,
                        actions.number(use.helper, rule++, entries[index].action));
    return self.symbol;
}

} // namespace constlr::detail
