// Lowering `except`. The texts of a terminal fall into classes that every `except` treats alike, and each
// class becomes a terminal. A mention of the terminal is then a choice among those, and is inlined, so the
// parser decides nothing earlier than it did. The terminal itself stands for the texts that nothing names.
#pragma once

#include <constlr/compile/derived_symbols.hpp>

namespace constlr::detail {

/// Whether a qualifier is an `except` of this terminal.
template <storage Storage>
constexpr bool excepts_from(const lowered_grammar<Storage>& grammar, const qualifier& helper,
                            declared_id terminal) {
    return grammar.bindings[helper.helper].kind == entry_kind::except &&
           grammar.source.right_sides[grammar.source.rules[helper.rule].right.first] == terminal;
}

template <storage Storage>
constexpr bool names_word(const lowered_grammar<Storage>& grammar, const qualifier& helper, text_id word) {
    for (int index = helper.operands.first; index < helper.operands.last; ++index)
        if (grammar.qualifying[index].word == word) return true;
    return false;
}

template <storage Storage>
constexpr bool are_excepted_alike(const lowered_grammar<Storage>& grammar, declared_id terminal, text_id word,
                                  text_id other) {
    for (int index = 0; index < grammar.qualifier_count; ++index)
        if (const qualifier& helper = grammar.qualifiers[index];
            excepts_from(grammar, helper, terminal) &&
            names_word(grammar, helper, word) != names_word(grammar, helper, other))
            return false;
    return true;
}

/// Puts a word into its class. A new class gets a rule in `choice`, and in each `except` that lets it pass.
/// Returns the effort.
template <storage Storage>
constexpr int classify_word(lowered_grammar<Storage>& grammar, declared_id terminal, text_id word,
                            declared_id choice) {
    declared_id found = declared_end_of_input;
    int effort = grammar.excepted_count;
    for (int index = 0; index < grammar.excepted_count; ++index) {
        const excepted_word known = grammar.excepted[index];
        if (known.base == terminal && known.text == word) return effort;
        if (known.base != terminal || found != declared_end_of_input) continue;
        effort += grammar.qualifier_count + grammar.qualifying_count;
        if (are_excepted_alike(grammar, terminal, word, known.text)) found = known.terminal;
    }
    if (found == declared_end_of_input) {
        fixed_text<80> quoted;
        found = derive_terminal(grammar, terminal, derivation::by_text, "",
                                (quoted << " '" << grammar.source.text(word) << '\'').view());
        add_unit_rule(grammar, choice, found);
        for (int index = 0; index < grammar.qualifier_count; ++index)
            if (const qualifier helper = grammar.qualifiers[index];
                excepts_from(grammar, helper, terminal) && !names_word(grammar, helper, word))
                add_unit_rule(grammar, helper.helper, found);
    }
    grammar.excepted[grammar.excepted_count++] = {terminal, word, found};
    return effort;
}

/// Adds the wrapper that stands for any text of a terminal.
template <storage Storage>
constexpr declared_id add_choice_of_classes(lowered_grammar<Storage>& grammar, declared_id terminal) {
    const declared_id choice = derive_symbol(grammar, terminal, "any(", ")");
    grammar.source.symbols[choice] = {grammar.source.symbols[choice].name,
                                      no_text,
                                      false,
                                      0,
                                      associativity::unranked,
                                      0,
                                      helper_kind::inlinable,
                                      no_text};
    symbol_binding& binding = grammar.bindings[choice] = {};
    binding.kind = entry_kind::wrapper;
    binding.type = grammar.bindings[terminal].type;
    add_unit_rule(grammar, choice, terminal);
    return choice;
}

} // namespace constlr::detail
