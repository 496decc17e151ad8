// Adding symbols and rules that are made of those the user wrote.
#pragma once

#include <constlr/compile/symbol_table.hpp>

#include <string_view>

namespace constlr::detail {

/// A symbol like `base`, whose name is that of `base` between two texts.
template <storage Storage>
constexpr declared_id derive_symbol(lowered_grammar<Storage>& grammar, declared_id base,
                                    std::string_view before, std::string_view after) {
    auto& source = grammar.source;
    const declared_symbol original = source.symbols[base];
    const static_text quote{"'", original.spelling == original.name ? 1 : 0};
    append_text(source, static_text_of(before));
    append_text(source, quote);
    append_text(source, original.name);
    append_text(source, quote);
    append_text(source, static_text_of(after));
    const declared_id made{source.symbol_count++};
    source.symbols[made] = original;
    source.symbols[made].name = text_id{source.texts.intern()};
    if (original.made_from == no_text) source.symbols[made].made_from = original.name;
    symbol_binding& binding = grammar.bindings[made] = grammar.bindings[base];
    if (binding.shown_name == no_text) binding.shown_name = original.name;
    return made;
}

/// A terminal that the lexer never gives. The source of the parser's tokens makes it of `base`.
template <storage Storage>
constexpr declared_id derive_terminal(lowered_grammar<Storage>& grammar, declared_id base, derivation how,
                                      std::string_view before, std::string_view after) {
    const declared_id made = derive_symbol(grammar, base, before, after);
    grammar.bindings[made].derived = how;
    grammar.bindings[made].base = base;
    grammar.bindings[made].finder = 0;
    grammar.bindings[base].stands_alone = true;
    return made;
}

/// Adds a rule of a helper that passes the value of one symbol on.
template <storage Storage>
constexpr void add_unit_rule(lowered_grammar<Storage>& grammar, declared_id left, declared_id symbol) {
    auto& source = grammar.source;
    grammar.field_sources[source.right_side_size] = {field_source::within_helper, 0};
    source.right_sides[source.right_side_size++] = symbol;
    source.rules[source.rule_count++] = {
        left, {source.right_side_size - 1, source.right_side_size}, declared_end_of_input, 0};
}

/// Adds a copy of a rule for another left side, and returns where its right side starts.
template <storage Storage>
constexpr int copy_rule(lowered_grammar<Storage>& grammar, int original, declared_id left) {
    auto& source = grammar.source;
    const declared_rule rule = source.rules[original];
    const int first = source.right_side_size;
    for (int position = rule.right.first; position < rule.right.last; ++position) {
        grammar.field_sources[source.right_side_size] = grammar.field_sources[position];
        source.right_sides[source.right_side_size++] = source.right_sides[position];
    }
    const int copy = source.rule_count++;
    source.rules[copy] = {left, {first, source.right_side_size}, rule.precedence, rule.line};
    source.not_before[copy] = source.not_before[original];
    source.dynamic_precedence[copy] = source.dynamic_precedence[original];
    grammar.actions[copy] = grammar.actions[original];
    grammar.entry_of_rule[copy] = grammar.entry_of_rule[original];
    grammar.resumes[copy] = grammar.resumes[original];
    grammar.node_names[copy] = grammar.node_names[original];
    grammar.copy_of[copy] = original + 1;
    return first;
}

} // namespace constlr::detail
