// Lowering `same_line`, `adjacent` and `not_starting_with`, which restrict the first token of a symbol.
//
// Each nonterminal that the symbol can begin with is copied. A copy's rules begin with other copies, and so
// in the end with a terminal: one that is excluded takes its rule away, and one that must be near is replaced
// by its twin, which the source gives only after such a gap. Where a symbol that may be empty comes first,
// there is one rule in which it has the first token, and one in which it is empty and the next symbol is
// restricted.
#pragma once

#include <constlr/compile/derived_symbols.hpp>
#include <constlr/grammar/derivation_search.hpp>
#include <constlr/staging/linked_lists.hpp>

#include <utility>

namespace constlr::detail {

constexpr bool restricts_first_token(entry_kind kind) {
    return kind == entry_kind::same_line || kind == entry_kind::adjacent ||
           kind == entry_kind::not_starting_with;
}

template <storage Storage>
class restricted_copies {
public:
    [[nodiscard]] constexpr bool is_done() const { return phase_ == finished; }

    /// Works a little more on the same grammar, and returns the effort.
    constexpr int advance(lowered_grammar<Storage>& grammar) {
        const auto& source = grammar.source;
        if (phase_ == listing_rules) return list_rules(grammar);
        if (!nullable_.complete()) return nullable_.advance(source);
        if (source.rule_count > rule_limit || source.symbol_count > terminal_limit + nonterminal_limit) {
            // Numbering reports that.
            phase_ = finished;
        } else if (filled_ < copy_count_) {
            return fill(grammar);
        } else if (next_qualifier_ < grammar.qualifier_count) {
            begin_qualifier(grammar, next_qualifier_++);
        } else {
            replace_rules(grammar);
            phase_ = finished;
        }
        return 16 + std::exchange(effort_, 0);
    }

private:
    /// In place of a restriction: the copy derives only the empty string.
    static constexpr int only_empty = -1;
    static constexpr declared_id impossible{-1};

    struct copy {
        declared_id original;
        int restriction;
        declared_id made;
    };

    constexpr int list_rules(const lowered_grammar<Storage>& grammar) {
        const auto& source = grammar.source;
        if (listed_ == 0) nullable_.start(source, false);
        for (int batch = 0; batch < 256 && listed_ < source.rule_count; ++batch) {
            const int rule = source.rule_count - ++listed_;
            rules_of_.push(source.rules[rule].left, rule);
        }
        if (listed_ < source.rule_count) return 512;
        for (int index = 0; index < grammar.qualifier_count; ++index)
            qualifier_of_[grammar.qualifiers[index].helper] = index + 1;
        phase_ = copying;
        return 512;
    }

    // A restriction is a sequence: the widest gap, and then the excluded terminals.

    /// The restriction of a qualifier, together with `outer` if that is one.
    constexpr int restriction_of(const lowered_grammar<Storage>& grammar, const qualifier& helper,
                                 int outer) {
        const entry_kind kind = grammar.bindings[helper.helper].kind;
        int widest = static_cast<int>(kind == entry_kind::adjacent    ? gap::none
                                      : kind == entry_kind::same_line ? gap::within_line
                                                                      : gap::line_end);
        if (outer != only_empty && static_cast<int>(widest_gap(outer)) < widest)
            widest = static_cast<int>(widest_gap(outer));
        restrictions_.values[restrictions_.size++] = widest;
        for (int index = outer == only_empty ? 0 : restrictions_.begin[outer] + 1;
             outer != only_empty && index < restrictions_.begin[outer + 1]; ++index)
            restrictions_.values[restrictions_.size++] = restrictions_.values[index];
        for (int index = helper.operands.first; index < helper.operands.last; ++index, effort_ += 4)
            if (const declared_id terminal = grammar.qualifying[index].symbol;
                outer == only_empty || !excludes(outer, terminal))
                restrictions_.values[restrictions_.size++] = terminal;
        return restrictions_.intern();
    }

    [[nodiscard]] constexpr gap widest_gap(int restriction) const {
        return static_cast<gap>(restrictions_.values[restrictions_.begin[restriction]]);
    }

    [[nodiscard]] constexpr bool excludes(int restriction, declared_id terminal) const {
        for (int index = restrictions_.begin[restriction] + 1; index < restrictions_.begin[restriction + 1];
             ++index)
            if (restrictions_.values[index] == terminal) return true;
        return false;
    }

    /// Whether a nonterminal can begin with a terminal that is excluded.
    constexpr bool can_begin_wrongly(const lowered_grammar<Storage>& grammar, declared_id nonterminal,
                                     int restriction) {
        const auto& source = grammar.source;
        ++search_;
        int count = 0;
        waiting_[count++] = nonterminal;
        while (count > 0) {
            for (int node = rules_of_.first[waiting_[--count]]; node != 0; node = rules_of_.next[node]) {
                const index_range right = source.rules[rules_of_.value[node]].right;
                for (int position = right.first; position < right.last; ++position) {
                    const declared_id symbol = source.right_sides[position];
                    effort_ += 2;
                    if (visited_[symbol] != search_) {
                        visited_[symbol] = search_;
                        if (!source.symbols[symbol].is_terminal) {
                            waiting_[count++] = symbol;
                        } else if (excludes(restriction, grammar.lexed_as(symbol))) {
                            return true;
                        }
                    }
                    if (!nullable_.marked_symbols[symbol]) break;
                }
            }
        }
        return false;
    }

    /// What derives those strings of a symbol that are not empty and meet a restriction; or `only_empty`.
    constexpr declared_id restricted(lowered_grammar<Storage>& grammar, declared_id symbol, int restriction) {
        const bool is_terminal = grammar.source.symbols[symbol].is_terminal;
        if (is_terminal && excludes(restriction, grammar.lexed_as(symbol))) return impossible;
        const gap widest = restriction == only_empty ? gap::line_end : widest_gap(restriction);
        const int known = keys_.count;
        keys_.values[keys_.size++] = symbol;
        keys_.values[keys_.size++] = is_terminal ? static_cast<int>(widest) : restriction;
        const int key = keys_.intern();
        effort_ += 8;
        if (key < known) return made_[key];
        if (is_terminal) return made_[key] = twin_of(grammar, symbol, widest);
        if (widest == gap::line_end && !nullable_.marked_symbols[symbol] &&
            !can_begin_wrongly(grammar, symbol, restriction))
            return made_[key] = symbol;
        copies_[copy_count_++] = {symbol, restriction, made_[key] = add_copy(grammar, symbol, restriction)};
        return made_[key];
    }

    /// Nothing is skipped before a token that is not in the text.
    static constexpr declared_id twin_of(lowered_grammar<Storage>& grammar, declared_id terminal,
                                         gap widest) {
        if (widest == gap::line_end || terminal <= declared_error ||
            grammar.bindings[terminal].derived == derivation::left_out)
            return terminal;
        grammar.has_spacing = true;
        return widest == gap::none
                   ? derive_terminal(grammar, terminal, derivation::when_adjacent, "adjacent(", ")")
                   : derive_terminal(grammar, terminal, derivation::on_same_line, "same_line(", ")");
    }

    constexpr declared_id add_copy(lowered_grammar<Storage>& grammar, declared_id symbol, int restriction) {
        const gap widest = restriction == only_empty ? gap::line_end : widest_gap(restriction);
        fixed_text<120> after;
        for (int index = restriction == only_empty ? 0 : restrictions_.begin[restriction] + 1;
             restriction != only_empty && index < restrictions_.begin[restriction + 1];
             ++index, effort_ += 20)
            after << (widest != gap::line_end && after.size == 0 ? ", not '" : ", '")
                  << grammar.source.name(declared_id{restrictions_.values[index]}) << '\'';
        const char* const before = restriction == only_empty    ? "empty("
                                   : widest == gap::none        ? "adjacent("
                                   : widest == gap::within_line ? "same_line("
                                                                : "not_starting_with(";
        const declared_id made = derive_symbol(grammar, symbol, before, (after << ')').view());
        symbol_binding& binding = grammar.bindings[made];
        binding.may_be_unused = grammar.bindings[symbol].may_be_unused = true;
        if (binding.label != no_text && grammar.label_count++ >= label_limit) binding.label = no_text;
        effort_ += 60;
        return made;
    }

    /// Writes the next rule of the copies.
    constexpr int fill(lowered_grammar<Storage>& grammar) {
        const copy next = copies_[filled_];
        if (next_rule_ == 0) {
            next_rule_ = rules_of_.first[next.original];
            rules_before_ = grammar.source.rule_count;
        }
        if (next_rule_ != 0) {
            copy_restricted(grammar, rules_of_.value[next_rule_], next);
            next_rule_ = rules_of_.next[next_rule_];
        }
        if (next_rule_ == 0) {
            if (grammar.source.rule_count == rules_before_) leave_unproductive(grammar, next.made);
            ++filled_;
        }
        return 12 + std::exchange(effort_, 0);
    }

    constexpr void copy_restricted(lowered_grammar<Storage>& grammar, int rule, copy next) {
        auto& source = grammar.source;
        const index_range right = source.rules[rule].right;
        if (const int number = qualifier_of_[next.original];
            number != 0 && next.restriction != only_empty &&
            restricts_first_token(grammar.bindings[next.original].kind))
            next.restriction = restriction_of(grammar, grammar.qualifiers[number - 1], next.restriction);
        const auto write = [&](int position, declared_id symbol) {
            const int first = copy_rule(grammar, rule, next.made) - right.first;
            for (int before = right.first; before < position; ++before)
                source.right_sides[first + before] =
                    restricted(grammar, source.right_sides[before], only_empty);
            if (position < right.last) source.right_sides[first + position] = symbol;
            effort_ += 8 + 2 * (right.last - right.first);
        };
        if (next.restriction == only_empty) {
            if (nullable_.marked_rules[rule]) write(right.last, impossible);
            return;
        }
        for (int position = right.first; position < right.last; ++position) {
            const declared_id symbol = source.right_sides[position];
            if (const declared_id first = restricted(grammar, symbol, next.restriction); first != impossible)
                write(position, first);
            if (!nullable_.marked_symbols[symbol]) break;
        }
    }

    /// A nonterminal needs a rule. Numbering drops this one, and all that use it.
    static constexpr void leave_unproductive(lowered_grammar<Storage>& grammar, declared_id symbol) {
        grammar.bindings[symbol].kind = entry_kind::list;
        add_unit_rule(grammar, symbol, symbol);
    }

    constexpr void begin_qualifier(lowered_grammar<Storage>& grammar, int index) {
        const qualifier helper = grammar.qualifiers[index];
        if (!restricts_first_token(grammar.bindings[helper.helper].kind)) return;
        const declared_id symbol = grammar.source.right_sides[grammar.source.rules[helper.rule].right.first];
        replacements_[index] = restricted(grammar, symbol, restriction_of(grammar, helper, only_empty));
        if (nullable_.marked_symbols[symbol])
            add_unit_rule(grammar, helper.helper, restricted(grammar, symbol, only_empty));
        if (replacements_[index] == impossible && grammar.source.problem.empty())
            grammar.complain_of(helper.rule) << "nothing is left of " << grammar.source.name(helper.helper);
    }

    /// Only now, since the copies are made from the rules as they were written.
    constexpr void replace_rules(lowered_grammar<Storage>& grammar) const {
        for (int index = 0; index < grammar.qualifier_count; ++index)
            if (const qualifier helper = grammar.qualifiers[index];
                restricts_first_token(grammar.bindings[helper.helper].kind) &&
                replacements_[index] != impossible)
                grammar.source.right_sides[grammar.source.rules[helper.rule].right.first] =
                    replacements_[index];
    }

    enum : char { listing_rules, copying, finished } phase_ = listing_rules;
    linked_lists<Storage, int> rules_of_;
    derivation_search<Storage> nullable_;
    /// By symbol: the index of its qualifier, plus 1. By that index: what takes the place of its operand.
    array<Storage, int> qualifier_of_{};
    array<Storage, declared_id> replacements_{};
    sequence_pool<Storage, int> restrictions_;

    /// Pairs of a symbol and a restriction, and what has been made of each.
    sequence_pool<Storage, int> keys_;
    array<Storage, declared_id> made_{};
    array<Storage, copy> copies_{};
    int copy_count_ = 0;
    int filled_ = 0;
    int next_rule_ = 0;
    int rules_before_ = 0;

    array<Storage, int> visited_{};
    array<Storage, declared_id> waiting_{};
    int search_ = 0;
    int listed_ = 0;
    int next_qualifier_ = 0;
    int effort_ = 0;
};

} // namespace constlr::detail
