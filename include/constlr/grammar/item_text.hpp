// Names, rules and items as text. `Text` is anything that takes `<<`, as a `fixed_text` does.
#pragma once

#include <constlr/grammar/grammar.hpp>
#include <constlr/support/attributes.hpp>

#include <string_view>

namespace constlr::detail {

/// A literal without yacc's quotes, if it has them.
CONSTLR_ON_DEMAND constexpr std::string_view without_quotes(std::string_view name) {
    if (name.size() <= 2 || name.front() != name.back() || (name[0] != '\'' && name[0] != '"')) return name;
    return name.substr(1, name.size() - 2);
}

/// Writes a name so that it stays on its line, and cannot be taken for a blank or an item's dot.
template <class Text>
constexpr void write_name(Text& text, std::string_view name) {
    const char* const quote = name == "." || name.starts_with(' ') || name.ends_with(' ') ? "'" : "";
    text << quote;
    for (const char character : name) {
        const auto code = static_cast<unsigned char>(character);
        if (code == '\n' || code == '\t' || code == '\r') {
            text << (code == '\n' ? "\\n" : code == '\t' ? "\\t" : "\\r");
        } else if (code < ' ' || code == 0x7F) {
            text << "\\x"
                 << "01234567"[code / 16] << "0123456789ABCDEF"[code % 16];
        } else {
            text << character;
        }
    }
    text << quote;
}

/// Writes a rule of a source, by its index.
template <class Text, storage Storage>
constexpr void write_rule(Text& text, const grammar_source<Storage>& source, int index) {
    const declared_rule& rule = source.rules[index];
    write_name(text, source.name(rule.left));
    text << (rule.right.first == rule.right.last ? ": %empty" : ":");
    for (int position = rule.right.first; position < rule.right.last; ++position)
        write_name(text << ' ', source.name(source.right_sides[position]));
}

/// Writes `left: a . b`; without a `dot`, the rule alone.
template <class Text, storage Storage>
constexpr void write_item(Text& text, const grammar<Storage>& input, rule_id number, int dot = -1) {
    const numbered_rule& rule = input.rules[number];
    write_name(text, input.name(rule.left));
    text << ':';
    for (int position = 0; position < rule.length; ++position)
        write_name(text << (position == dot ? " . " : " "),
                   input.name(input.after_dot[rule.item + position]));
    if (dot == rule.length) text << " .";
    if (dot < 0 && rule.length == 0) text << " %empty";
}

} // namespace constlr::detail
