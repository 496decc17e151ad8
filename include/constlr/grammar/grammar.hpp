// A grammar as plain numbered data, augmented with a start rule.
//
// The identifiers are unscoped enumerations: each is a type of its own that cannot be made from
// another by accident, yet indexes an array without a call.
#pragma once

#include <constlr/grammar/source.hpp>

#include <string_view>

namespace constlr::detail {

/// Terminals come first, in order of declaration; then the augmented start symbol; then the other
/// nonterminals, in order of declaration.
enum symbol_id : int { no_symbol = -1, end_of_input, error_terminal };

/// Rule 0 is `$accept: start`. Rule `n + 1` is the source's rule `n`, even if it is useless.
enum rule_id : int { no_rule = -1, start_rule };

/// A rule with a dot in it. Moving the dot adds 1. Items are in order of their rules' left sides.
enum item_id : int { start_item };

struct numbered_rule {
    symbol_id left;
    /// The item with the dot at the start.
    item_id item;
    int length;
    /// The precedence level, or 0.
    int level;
    /// Whether it occurs in the derivation of some sentence.
    bool useful;
};

template <storage Storage>
struct grammar {
    const grammar_source<Storage>* source = nullptr;
    int terminal_count = 0;
    int symbol_count = 0;
    int rule_count = 0;
    int item_count = 0;
    /// The symbol to parse from.
    symbol_id start = no_symbol;
    /// If the source has several start symbols: for each, its rule of `$start`.
    array<Storage, rule_id> start_rules{};
    /// A useful rule that has the end of input, as yacc files may; else `no_rule`.
    rule_id rule_with_end = no_rule;

    /// The translation between the source's symbols and ours. `$accept` has no declaration.
    array<Storage, symbol_id> symbol_of{};
    array<Storage, declared_id> declaration_of{};

    array<Storage, numbered_rule> rules{};
    /// For each nonterminal, where its useful rules are in `alternatives`, in order.
    array<Storage, index_range> rules_of{};
    array<Storage, rule_id> alternatives{};

    /// For each item, the symbol after the dot, or `no_symbol`; and its rule.
    array<Storage, symbol_id> after_dot{};
    array<Storage, rule_id> rule_of{};

    /// For each symbol: whether it derives the empty string; whether a useful rule has it.
    array<Storage, bool> nullable{};
    array<Storage, bool> used{};

    /// Why the source is not a valid grammar. Unless this is empty, the other members mean nothing.
    message problem;

    /// The augmented start symbol.
    [[nodiscard]] constexpr symbol_id accept_symbol() const { return symbol_id{terminal_count}; }
    [[nodiscard]] constexpr bool is_terminal(symbol_id symbol) const { return symbol < terminal_count; }
    [[nodiscard]] constexpr int dot(item_id item) const { return item - rules[rule_of[item]].item; }

    /// The terminal that stands before one of several start symbols.
    [[nodiscard]] constexpr symbol_id marker(int index) const {
        return after_dot[rules[start_rules[index]].item];
    }

    [[nodiscard]] constexpr const declared_symbol& declaration(symbol_id symbol) const {
        return source->symbols[declaration_of[symbol]];
    }

    [[nodiscard]] constexpr std::string_view name(symbol_id symbol) const {
        return symbol == accept_symbol() ? "$accept" : source->name(declaration_of[symbol]);
    }
};

} // namespace constlr::detail
