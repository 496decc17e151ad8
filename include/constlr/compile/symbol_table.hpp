// From mentions of symbols to the symbols of a source: one symbol for each name.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>
#include <constlr/support/attributes.hpp>

namespace constlr::detail {

template <storage Storage>
constexpr void append_text(grammar_source<Storage>& source, static_text text) {
    for (int index = 0, to = source.texts.size; index < text.size; ++index)
        source.texts.values[to + index] = text.characters[index];
    source.texts.size += text.size;
}

template <storage Storage>
constexpr void append_text(grammar_source<Storage>& source, text_id text) {
    const int last = source.texts.begin[text + 1];
    int to = source.texts.size;
    for (int from = source.texts.begin[text]; from < last; ++from)
        source.texts.values[to++] = source.texts.values[from];
    source.texts.size = to;
}

template <storage Storage>
class symbol_table {
public:
    /// Makes the symbols of an imported grammar known, by name and by spelling.
    constexpr void import(const grammar_source<Storage>& source) {
        for (int symbol = declared_error + 1; symbol < source.symbol_count; ++symbol) {
            named_[source.symbols[symbol].name] = declared_id{symbol};
            if (source.symbols[symbol].spelling != no_text)
                spelled_[source.symbols[symbol].spelling] = declared_id{symbol};
        }
    }

    /// The symbol of that name; `declared_end_of_input` if there is none.
    [[nodiscard]] constexpr declared_id find(text_id name) const { return named_[name]; }

    /// The symbol that a terminal, nonterminal or literal stands for, which is added if it is new.
    constexpr declared_id resolve(lowered_grammar<Storage>& grammar, const entry& mention) {
        if (mention.count != 0) return resolve_variant(grammar, mention);
        // The cache by line and column of declaration nearly always has the symbol, which saves hashing its
        // name.
        const int line = static_cast<int>(mention.key % 2039);
        if (const declared_id known = recent_[line]; known != declared_end_of_input && mention.key != 0) {
            const symbol_binding& binding = grammar.bindings[known];
            if (binding.key == mention.key && binding.kind == mention.kind && binding.type == mention.type &&
                has_text(grammar.source, grammar.source.symbols[known].name, mention.name,
                         recent_names_[line]) &&
                has_text(grammar.source, binding.pattern, mention.pattern, nullptr))
                return known;
        }
        recent_names_[line] = mention.name.characters;
        return recent_[line] = resolve(grammar, mention, intern(grammar.source, mention.name),
                                       intern(grammar.source, mention.pattern));
    }

    /// Like the other overload, for a name and a pattern that are interned already.
    constexpr declared_id resolve(lowered_grammar<Storage>& grammar, const entry& mention, text_id name,
                                  text_id pattern) {
        auto& source = grammar.source;
        const bool is_literal = mention.kind == entry_kind::literal;
        if (is_literal && spelled_[name] != declared_end_of_input) return spelled_[name];
        const bool is_terminal = is_literal || mention.kind == entry_kind::terminal;
        if (name == no_text && source.problem.empty()) source.problem << "a symbol has an empty name";

        declared_id symbol = named_[name];
        if (symbol == declared_end_of_input) {
            symbol = named_[name] = source.add_symbol(name, is_terminal);
            if (is_literal) source.symbols[spelled_[name] = symbol].spelling = name;
        } else if (symbol_binding& known = grammar.bindings[symbol];
                   known.bound ? known.key != mention.key || known.kind != mention.kind ||
                                     known.type != mention.type || known.pattern != pattern
                               : source.symbols[symbol].is_terminal != is_terminal) {
            if (source.problem.empty() && !known.is_named_twice) {
                if (has_place(mention.kind)) grammar.problem_place = {mention.key, mention.file};
                source.problem << "two different symbols have one name:\n"
                               << source.text(name) << "\nrename one, or use one object for both";
            }
            known.is_named_twice = true;
            return symbol;
        } else if (is_literal) {
            return symbol;
        }
        symbol_binding& binding = grammar.bindings[symbol];
        binding.bound = true;
        binding.kind = mention.kind;
        binding.type = mention.type;
        binding.key = mention.key;
        binding.file = mention.file;
        binding.pattern = pattern;
        return symbol;
    }

    static constexpr text_id intern(grammar_source<Storage>& source, static_text text) {
        if (text.size == 0) return no_text;
        append_text(source, text);
        return text_id{source.texts.intern()};
    }

private:
    constexpr declared_id resolve_variant(lowered_grammar<Storage>& grammar, const entry& mention) {
        const text_id shown = intern(grammar.source, mention.name);
        fixed_text<16> number;
        number << '[' << mention.count << ']';
        append_text(grammar.source, shown);
        append_text(grammar.source, static_text_of(number.view()));
        const declared_id symbol = resolve(grammar, mention, text_id{grammar.source.texts.intern()}, no_text);
        grammar.bindings[symbol].shown_name = shown;
        // Inlining is what leaves the unused ones out.
        grammar.bindings[symbol].may_be_unused = grammar.has_variants = grammar.has_wrappers = true;
        return symbol;
    }

    /// Whether the interned text `known` equals `text`. `origin` is null, or points to the characters that
    /// `known` was copied from.
    static constexpr bool has_text(const grammar_source<Storage>& source, text_id known, static_text text,
                                   const char* origin) {
        const int first = source.texts.begin[known];
        if (source.texts.begin[known + 1] - first != text.size) return false;
        if (surely_same(text.characters, origin)) return true;
        int same = 0;
        while (same < text.size && source.texts.values[first + same] == text.characters[same]) ++same;
        return same == text.size;
    }

    // By `text_id`.
    array<Storage, declared_id> named_{};
    array<Storage, declared_id> spelled_{};
    // By a hash of the place of declaration.
    array<Storage, declared_id> recent_{};
    array<Storage, const char*> recent_names_{};
};

} // namespace constlr::detail
