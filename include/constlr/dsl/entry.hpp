// The flat records that every declaration is made of.
//
// A declaration's type carries only value types and actions. All else is data: a sequence of entries
// in prefix order, each followed by its operands. That keeps a grammar of thousands of rules to a
// handful of types.
#pragma once

#include <constlr/support/text_argument.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// Text with static storage. Unlike a `string_view`, it is read without calls.
struct static_text {
    const char* characters;
    int size;

    [[nodiscard]] constexpr std::string_view view() const {
        return size == 0 ? std::string_view{} : std::string_view{characters, static_cast<std::size_t>(size)};
    }
};

template <text_like Text>
constexpr static_text static_text_of(const Text& text) {
    if constexpr (std::is_array_v<Text>) {
        // The size of a literal is known, and may count NULs inside it.
        int size = static_cast<int>(sizeof text) - 1;
        if (text[size] != 0) return {text, size + 1};
        while (size > 1 && text[size - 1] == 0) --size;
        return {text, size};
    } else {
        const std::string_view view = text;
        return {view.data(), static_cast<int>(view.size())};
    }
}

template <class T>
concept literal_like = text_like<T> || std::is_same_v<T, char>;

template <class Character>
inline constexpr auto every_character = [] {
    struct {
        Character at[256];
    } all{};
    for (int code = 0; code < 256; ++code) all.at[code] = static_cast<Character>(code);
    return all;
}();

/// As in yacc, `'+'` is the literal `"+"`.
template <std::same_as<char> Character>
constexpr static_text static_text_of(Character character) {
    return {every_character<Character>.at + static_cast<unsigned char>(character), 1};
}

/// The comment on a kind says which operands follow the entry, and what its fields hold. The order of the
/// kinds means nothing. A new kind of declaration needs a case in `lowering_job::lower_declaration`.
enum class entry_kind : int {
    // Mentions of a symbol.
    terminal,
    nonterminal, ///< `count` is the number of the variant.
    literal,
    error,
    end,
    // Mentions of a helper, which is an unnamed nonterminal: its rules, then `count` operands.
    list,    ///< Is never inlined.
    helper,  ///< Is inlined within `inlined(...)`.
    wrapper, ///< Is always inlined, since it only changes the value of its operand.
    text,    ///< A wrapper whose value is the text that it covers.
    inlined, ///< A wrapper that asks for its operand to be inlined.
    field,   ///< Any mention follows, whose nodes are in the field `name`.
    repeat,  ///< A `list` follows, which has from `count` to `key` items.
    midway,  ///< Has one empty rule, whose action sees the values before it.
             // Wrappers that qualify their first operand. Any other operands are terminals or words.
    same_line,
    adjacent,
    not_starting_with,
    except,
    implied,
    // Within a helper.
    helper_rule, ///< `count` references.
    reference,   ///< `key` is the number of an operand, or `helper_itself`.
    word,        ///< In place of an operand: the text `name`. If `count` is 1, it is no literal.
    unnamed,     ///< The operand after it is left out of the helper's name.
    // Declarations about symbols.
    rule,               ///< The left side and `count` symbols.
    rule_precedence,    ///< A terminal, for the rule before it.
    resume,             ///< For the rule before it.
    not_before,         ///< `count` terminals, for the rule before it.
    dynamic_precedence, ///< `count`, for the rule before it.
    node_name,          ///< `name`, for the rule before it.
    level,              ///< `count` terminals; `key` is the associativity.
    start,              ///< `count` nonterminals.
    starting_at,        ///< A nonterminal; `count` and `key` are as for `expect`.
    strict,
    label,    ///< A symbol; `name` is its label.
    collapse, ///< `count` nonterminals.
    hidden,   ///< `count` symbols.
    avoid,    ///< `count` terminals.
    bind_characters,
    expect,  ///< `count` shift/reduce and `key` reduce/reduce conflicts.
    explore, ///< The same.
    yacc,    ///< `name` is the file.
    // Declarations about input.
    conversion,  ///< A terminal.
    bind,        ///< A terminal; `key` is the user's kind of token.
    reclassify,  ///< Two terminals.
    fallback,    ///< A terminal, then `count` keywords.
    ignore_case, ///< `count` terminals; all literals if there are none.
    contextual,  ///< `count` terminals; all if there are none.
    reserved,    ///< `count` terminals.
    scan,        ///< A terminal.
    indentation, ///< Three terminals, then `count` pairs.
    encoding,    ///< `key` is the `input_encoding`.
    fragment,    ///< It has a `name` and a `pattern`.
    mode,        ///< `count` terminals or skips, each perhaps with effects.
    skip,        ///< It has a `pattern`; or `count` is 1, and a terminal follows.
    // Effects of a match. The operand is a terminal, a skip or another effect.
    push, ///< `name` is the mode.
    pop,
    extend,
    observe,
};

constexpr bool is_qualifier(entry_kind kind) {
    return kind == entry_kind::same_line || kind == entry_kind::adjacent ||
           kind == entry_kind::not_starting_with || kind == entry_kind::except || kind == entry_kind::implied;
}

/// Whether this is a helper that is always inlined.
constexpr bool is_wrapper(entry_kind kind) {
    return kind == entry_kind::wrapper || kind == entry_kind::text || kind == entry_kind::inlined ||
           is_qualifier(kind);
}

/// Whether this is a helper other than a list.
constexpr bool is_inlinable(entry_kind kind) {
    return kind == entry_kind::helper || is_wrapper(kind);
}

constexpr bool is_match_effect(entry_kind kind) {
    return kind == entry_kind::push || kind == entry_kind::pop || kind == entry_kind::extend ||
           kind == entry_kind::observe;
}

/// Whether the `key` and `file` of such an entry are a `place`.
constexpr bool has_place(entry_kind kind) {
    return kind == entry_kind::terminal || kind == entry_kind::nonterminal || kind == entry_kind::rule ||
           kind == entry_kind::skip;
}

/// Whether a grammar declares its input to be bytes or UTF-8, which decides whether a byte-order mark is
/// skipped.
enum class input_encoding { undeclared, bytes, utf8 };

struct entry {
    entry_kind kind;
    int count;
    /// A symbol's value type, from 1, among its declaration's; 0 for `void`.
    int type;
    /// The entry's first action, counted from 1 among those of its declaration; 0 for none.
    int action;
    /// For a symbol, the line and column of its declaration, which tell two symbols of one name apart. For a
    /// rule or a skip, its line. Both are as in `place`.
    std::int64_t key;
    static_text name;
    static_text pattern;
    const char* file;
};

inline constexpr int helper_itself = -1;

/// The `key` of a helper's entry. Helpers with one name and one value type are the same, except that
/// those with a user's function must also agree in its type, which an entry after the operands gives;
/// and a function with state cannot be compared at all.
enum helper_sharing : int { shared_by_name, never_shared, shared_by_type };

} // namespace constlr::detail
