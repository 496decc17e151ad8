// The symbols of a yacc file: which spellings mean the same one, and what each is called.
#pragma once

#include <constlr/grammar/source.hpp>
#include <constlr/yacc/scanner.hpp>

namespace constlr::detail {

/// Adds symbols to a source as the file mentions them. Only at the end is it known which are aliases
/// of others and which names are free, so `settle` then names the literals and drops the aliases.
template <storage Storage>
class yacc_symbols {
public:
    bool settled = false;

    /// The symbol of the scanner's latest token, an identifier or a literal.
    constexpr declared_id mention(grammar_source<Storage>& source, const yacc_scanner<Storage>& scanner) {
        if (of_key_[scanner.value] == 0) of_key_[scanner.value] = add(source, scanner) + 1;
        const declared_id symbol{of_key_[scanner.value] - 1};
        return alias_count_ == 0 ? symbol : meaning(symbol);
    }

    /// The nonterminal of a mid-rule action.
    constexpr declared_id add_mid_rule(grammar_source<Storage>& source, int line) {
        fixed_text<16> name;
        name << "$@" << ++mid_rule_count_;
        return add_named(source, name.view(), false, line);
    }

    /// Makes `alias` another way to write `symbol`.
    constexpr void merge(declared_id alias, declared_id symbol) {
        alias_of_[alias] = symbol + 1;
        ++alias_count_;
    }

    /// Whether a symbol is a string literal that no token has taken as its alias.
    [[nodiscard]] constexpr bool is_free_string(declared_id symbol) const { return quotes_[symbol] == '"'; }

    [[nodiscard]] constexpr bool is_known_terminal(const grammar_source<Storage>& source, int key) const {
        return of_key_[key] != 0 && source.symbols[of_key_[key] - 1].is_terminal;
    }

    /// Does a little of the final work, and returns the effort.
    constexpr int settle(grammar_source<Storage>& source) {
        int effort = 0;
        for (; effort < 256 && !settled; ++effort) {
            if (named_ < 2 * literal_count_) {
                // Character literals are named before strings, so that `'a'` keeps the plain name if there is
                // also `"a"`.
                const char quote = named_ < literal_count_ ? '\'' : '"';
                effort += name_literal(source, literals_[named_++ % literal_count_], quote);
            } else if (alias_count_ > 0 && moved_ < source.symbol_count) {
                if (alias_of_[moved_] == 0)
                    source.symbols[numbers_[moved_] = kept_++] = source.symbols[moved_];
                ++moved_;
            } else if (alias_count_ > 0 && renumbered_rules_ < source.rule_count) {
                effort += renumber_some(source);
            } else {
                if (alias_count_ > 0) renumber(source.start);
                for (int index = 0; alias_count_ > 0 && index < source.start_count; ++index)
                    renumber(source.starts[index]);
                source.symbol_count -= alias_count_;
                settled = true;
            }
        }
        return effort;
    }

private:
    [[nodiscard]] constexpr declared_id meaning(declared_id symbol) const {
        while (alias_of_[symbol] != 0) symbol = declared_id{alias_of_[symbol] - 1};
        return symbol;
    }

    constexpr declared_id add(grammar_source<Storage>& source, const yacc_scanner<Storage>& scanner) {
        const int first = scanner.keys.begin[scanner.value];
        const std::uint64_t quote = scanner.keys.values[first];
        if (quote != '\'' && quote != '"') {
            const std::string_view name = scanner.written();
            const char initial = scanner.text.characters[scanner.first];
            if (initial != 'e' && initial != 'Y') return add_named(source, name, false, scanner.line);
            if (name == "error" || name == "YYerror") return declared_error;
            if (name == "YYEOF") return declared_end_of_input;
            return add_named(source, name, name == "YYUNDEF", scanner.line);
        }
        for (int index = first + 1; index < scanner.keys.begin[scanner.value + 1]; ++index)
            source.texts.values[source.texts.size++] = static_cast<char>(scanner.keys.values[index]);
        const text_id spelling{source.texts.intern()};
        const declared_id symbol = source.add_symbol(spelling, true, scanner.line);
        source.symbols[symbol].spelling = spelling;
        quotes_[symbol] = static_cast<int>(quote);
        return literals_[literal_count_++] = symbol;
    }

    constexpr declared_id add_named(grammar_source<Storage>& source, std::string_view name, bool is_terminal,
                                    int line) {
        const text_id text = source.intern(name);
        taken_[text] = true;
        return source.add_symbol(text, is_terminal, line);
    }

    /// A literal is named by its text, or in its quotes if another symbol has that name.
    constexpr int name_literal(grammar_source<Storage>& source, declared_id symbol, char quote) {
        if (quotes_[symbol] != quote || alias_of_[symbol] != 0) return 0;
        auto& texts = source.texts;
        const int size_before = texts.size;
        text_id& name = source.symbols[symbol].name;
        while (name <= source.symbols[declared_error].name || taken_[name] ||
               source.text(name) == "$accept") {
            texts.values[texts.size++] = quote;
            for (int index = texts.begin[name]; index < texts.begin[name + 1]; ++index) {
                const char character = texts.values[index];
                texts.values[texts.size++] = character;
            }
            texts.values[texts.size++] = quote;
            name = text_id{texts.intern()};
        }
        taken_[name] = true;
        return 8 + texts.size - size_before;
    }

    constexpr void renumber(declared_id& symbol) const { symbol = declared_id{numbers_[meaning(symbol)]}; }

    constexpr int renumber_some(grammar_source<Storage>& source) {
        if (renumbered_sides_ < source.right_side_size) {
            renumber(source.right_sides[renumbered_sides_++]);
            return 1;
        }
        renumber(source.rules[renumbered_rules_].left);
        renumber(source.rules[renumbered_rules_++].precedence);
        return 2;
    }

    // Symbols plus one, so that 0 is none.
    array<Storage, int> of_key_{};
    array<Storage, int> alias_of_{};
    int alias_count_ = 0;
    int mid_rule_count_ = 0;

    array<Storage, int> quotes_{};
    array<Storage, declared_id> literals_{};
    int literal_count_ = 0;
    array<Storage, bool> taken_{};

    array<Storage, int> numbers_{};
    int named_ = 0;
    int moved_ = 0;
    int kept_ = 0;
    int renumbered_sides_ = 0;
    int renumbered_rules_ = 0;
};

} // namespace constlr::detail
