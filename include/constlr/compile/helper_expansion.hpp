// From a list or option helper to a nonterminal and its rules.
#pragma once

#include <constlr/compile/symbol_table.hpp>

namespace constlr::detail {

/// The helper's `pattern` is its rules, between bars: `s` is the helper itself, a digit is an operand,
/// and `!` gives the rule the next of the helper's actions.
struct helper_use {
    entry helper;
    /// The first two are shown in its name.
    declared_id operands[3];
};

template <storage Storage>
constexpr void append_text(grammar_source<Storage>& source, std::string_view text) {
    for (const char character : text) source.texts.values[source.texts.size++] = character;
}

template <storage Storage>
constexpr void append_text(grammar_source<Storage>& source, text_id text) {
    for (int at = source.texts.begin[text]; at < source.texts.begin[text + 1]; ++at)
        source.texts.values[source.texts.size++] = source.texts.values[at];
}

/// A name such as `one_or_more(item, ',')`.
template <storage Storage>
constexpr text_id name_helper(grammar_source<Storage>& source, const helper_use& use) {
    append_text(source, use.helper.name.view());
    for (int index = 0; index < use.helper.count && index < 2; ++index) {
        const declared_symbol operand = source.symbols[use.operands[index]];
        const std::string_view quote = operand.spelling == operand.name ? "'" : "";
        append_text(source, index == 0 ? "(" : ", ");
        append_text(source, quote);
        append_text(source, operand.name);
        append_text(source, quote);
    }
    append_text(source, ")");
    return text_id{source.texts.intern()};
}

/// The helper's nonterminal, which is added with its rules unless an equal helper has been.
template <storage Storage>
constexpr declared_id expand_helper(lowered_grammar<Storage>& grammar, symbol_table<Storage>& symbols,
                                    const helper_use& use) {
    auto& source = grammar.source;
    // Helpers that read alike but are not equal are told apart by primes.
    text_id name = name_helper(source, use);
    for (declared_id known = symbols.find(name); known != declared_end_of_input; known = symbols.find(name)) {
        const symbol_binding& binding = grammar.bindings[known];
        if (binding.kind == entry_kind::helper && binding.type == use.helper.type &&
            binding.key == use.helper.key)
            return known;
        append_text(source, name);
        append_text(source, "'");
        name = text_id{source.texts.intern()};
    }
    const declared_id self = symbols.resolve(grammar, use.helper, name, no_text);

    int first = source.right_side_size;
    int action = use.helper.action;
    for (int index = 0; index <= use.helper.pattern.size; ++index) {
        const char mark = index < use.helper.pattern.size ? use.helper.pattern.characters[index] : '|';
        if (mark == '|') {
            source.rules[source.rule_count++] = {
                self, {first, source.right_side_size}, declared_end_of_input, 0};
            first = source.right_side_size;
        } else if (mark == '!') {
            grammar.actions[source.rule_count] = action == 0 ? 0 : action++;
        } else {
            source.right_sides[source.right_side_size++] = mark == 's' ? self : use.operands[mark - '0'];
        }
    }
    return self;
}

} // namespace constlr::detail
