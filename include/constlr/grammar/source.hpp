// A grammar as it was written: what the yacc reader and the C++ notation both produce.
#pragma once

#include <constlr/staging/sequence_pool.hpp>
#include <constlr/support/fixed_text.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

inline constexpr int terminal_limit = 2048;
inline constexpr int nonterminal_limit = 4096;
inline constexpr int rule_limit = 8192;
inline constexpr int right_side_limit = 255;
inline constexpr int item_limit = 65'536;
inline constexpr int start_limit = 64;

/// What a precedence level does with a tie. `unranked` is no level at all.
enum class associativity : int { unranked, left, right, nonassoc, precedence };

/// The value of Bison's `%define lr.type`.
enum class lr_type : int { lalr, ielr, canonical_lr };

/// A symbol by its place in `grammar_source::symbols`. Every source starts with these two.
enum declared_id : int { declared_end_of_input, declared_error };

/// An interned string of a `grammar_source`. Text 0 is the empty string.
enum text_id : int { no_text };

/// Whether a symbol was made for a helper of the C++ notation, or for several start symbols.
enum class helper_kind : int { none, list, inlinable, midway, start };

struct declared_symbol {
    text_id name;
    /// The exact text that the terminal matches: of `"+"`, or of yacc's `'+'` or string alias.
    text_id spelling;
    bool is_terminal;
    /// The precedence level, from 1; 0 if it has none.
    int level;
    associativity grouping;
    /// The line of its first mention in a yacc file, or 0.
    int line;
    helper_kind helper;
    /// For a symbol that lowering has made of another, as `same_line(x)` of `x`: the name of that.
    text_id made_from;
};

struct declared_rule {
    declared_id left;
    /// Where the right side is in `grammar_source::right_sides`.
    index_range right;
    /// The terminal of `%prec`; `declared_end_of_input` if there is none.
    declared_id precedence;
    /// Its line in a yacc file, or 0.
    int line;
};

/// Symbols in order of first mention, and rules in order of writing.
template <storage Storage>
struct grammar_source {
    sequence_pool<Storage, char> texts;
    array<Storage, declared_symbol> symbols{};
    array<Storage, declared_rule> rules{};
    array<Storage, declared_id> right_sides{};
    /// By rule: the terminals before which it is not reduced, as a range of `barred`.
    array<Storage, index_range> not_before{};
    array<Storage, declared_id> barred{};
    int barred_count = 0;
    /// By rule: its `%dprec`, or 0.
    array<Storage, int> dynamic_precedence{};
    int symbol_count = 0;
    int rule_count = 0;
    int right_side_size = 0;
    int level_count = 0;
    /// `declared_end_of_input` stands for the left side of the first rule.
    declared_id start = declared_end_of_input;
    /// The declared start symbols, and the place of the one to parse from. If there are several,
    /// `join_starts` makes `start` a symbol that derives each.
    array<Storage, declared_id> starts{};
    int start_count = 0;
    int chosen_start = 0;
    int expected_shift_reduce = 0;
    int expected_reduce_reduce = 0;
    /// Whether a rule without `%prec` takes the level of its last terminal.
    bool default_precedence = true;
    lr_type requested_type = lr_type::lalr;
    /// Whether the parser tries every action of a conflict; whether it may then have any number of them.
    bool asks_for_glr = false;
    bool has_expected_counts = false;
    /// The line of a yacc file's first `%merge`, or 0.
    int merge_line = 0;

    /// Why the source could not be read. Unless this is empty, the other members mean nothing.
    message problem;

    constexpr grammar_source() {
        intern("");
        add_symbol(intern("end of input"), true);
        add_symbol(intern("error"), true);
    }

    constexpr text_id intern(std::string_view text) {
        const char* const characters = text.data();
        const std::size_t length = text.size();
        for (std::size_t index = 0; index < length; ++index) texts.values[texts.size++] = characters[index];
        return text_id{texts.intern()};
    }

    [[nodiscard]] constexpr std::string_view text(text_id text) const {
        const int first = texts.begin[text];
        return {&texts.values[first], static_cast<std::size_t>(texts.begin[text + 1] - first)};
    }

    [[nodiscard]] constexpr std::string_view name(declared_id symbol) const {
        return text(symbols[symbol].name);
    }

    constexpr declared_id add_symbol(text_id name, bool is_terminal, int line = 0) {
        symbols[symbol_count] = {name, no_text,           is_terminal, 0, associativity::unranked,
                                 line, helper_kind::none, no_text};
        return declared_id{symbol_count++};
    }

    [[nodiscard]] constexpr int extent() const { return largest(texts.size, right_side_size); }
};

} // namespace constlr::detail
