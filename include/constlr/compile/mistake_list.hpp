// Several mistakes as the text of one compile error, each with its place in the user's source.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>

namespace constlr::detail {

inline constexpr int most_listed_mistakes = 10;

using long_message = fixed_text<4096>;

/// Shows the first few mistakes, and counts the others. It is a template so that only a use compiles it.
template <class Text = long_message>
class mistake_list {
public:
    /// Empty `words` are for a mistake that is only counted. A place in a yacc text has no file.
    constexpr void add(place where, const message& words, bool is_in_yacc = false) {
        const bool has_file = where.key != 0 && !is_in_yacc;
        const std::string_view file = has_file ? where.file : "";
        constexpr std::size_t spare = 64;
        if (is_full() || words.empty() ||
            text_.view().size() + file.size() + words.view().size() + spare > sizeof text_.characters) {
            ++left_out_;
            return;
        }
        if (listed_++ > 0) text_ << '\n';
        if (where.key != 0) text_ << file << (has_file ? ":" : "line ") << where.key / place::columns << ": ";
        text_ << words.view();
    }

    /// Adds a mistake at the declaration of a symbol.
    template <storage Storage>
    constexpr void add(const lowered_grammar<Storage>& grammar, declared_id symbol, const message& words) {
        const symbol_binding& binding = grammar.bindings[symbol];
        if (has_place(binding.kind) && binding.key != 0) return add({binding.key, binding.file}, words);
        add({grammar.source.symbols[symbol].line * place::columns, ""}, words, true);
    }

    [[nodiscard]] constexpr bool is_full() const { return listed_ == most_listed_mistakes || left_out_ > 0; }

    /// `is_complete` says whether all mistakes were added.
    [[nodiscard]] constexpr Text text(bool is_complete = true) const {
        Text whole = text_;
        if (left_out_ > 0) whole << (is_complete ? "\nand " : "\nand at least ") << left_out_ << " more";
        return whole;
    }

private:
    Text text_;
    int listed_ = 0;
    int left_out_ = 0;
};

/// The place of the first of these entries that has one.
CONSTLR_ON_DEMAND constexpr place first_place(const entry* entries, index_range range) {
    for (int index = range.first; index < range.last; ++index)
        if (has_place(entries[index].kind) && entries[index].key != 0)
            return {entries[index].key, entries[index].file};
    return {0, ""};
}

} // namespace constlr::detail
