// A C++ grammar as plain data: its source, and what ties that to types, actions and patterns.
#pragma once

#include <constlr/dsl/entry.hpp>
#include <constlr/grammar/source.hpp>

#include <cstdint>

namespace constlr::detail {

/// A terminal's role in `indentation(...)`.
enum class layout_role : char { none, newline, indent, dedent, opens, closes };

/// The most nonterminals that can have a label.
inline constexpr int label_limit = 64;

/// What C++ says about a symbol. Types and actions are numbered from 1, with 0 for none.
struct symbol_binding {
    /// Whether the C++ rules mention the symbol by name. False at first for a symbol from a yacc file.
    bool bound;
    entry_kind kind;
    int type;
    std::int64_t key;
    text_id pattern;
    /// The actions that make the terminal's value: at most one from text and one from a user's token, in
    /// either order.
    int conversion;
    int second_conversion;
    int find_end;
    declared_id fallback;
    bool ignore_case;
    /// Whether some lexer mode lists the terminal.
    bool listed;
    /// Whether the symbol is itself an argument of `rules(...)`, or is `reserved`.
    bool stands_alone;
    bool contextual;
    bool reserved;
    layout_role layout;
    /// The function of `scan`.
    int finder;
    text_id label;
    bool collapses;
    bool avoided;
};

/// A terminal or skip as a member of a lexer mode.
struct mode_member {
    int mode;
    /// `declared_end_of_input` for a skip.
    declared_id terminal;
    text_id skip_pattern;
    int find_end;
    bool pops;
    /// The mode that it enters, or -1.
    int pushes;
    int observer;
};

struct pattern_fragment {
    text_id name;
    text_id pattern;
};

struct kind_binding {
    std::int64_t kind;
    declared_id terminal;
};

struct reclassification {
    declared_id from;
    declared_id to;
    int test;
};

template <storage Storage>
struct lowered_grammar {
    grammar_source<Storage> source;
    array<Storage, symbol_binding> bindings{};
    /// For each rule as it was written: its action; and the index of its entry, or 0 if it was only imported.
    array<Storage, int> actions{};
    array<Storage, int> entry_of_rule{};
    array<Storage, bool> resumes{};
    /// After inlining, for each rule: the index of the written rule that it stems from.
    array<Storage, int> written_rule{};

    array<Storage, text_id> modes{};
    array<Storage, mode_member> members{};
    array<Storage, kind_binding> kinds{};
    array<Storage, reclassification> reclassifications{};
    array<Storage, pattern_fragment> fragments{};
    int fragment_count = 0;
    int scan_count = 0;
    int mode_count = 0;
    int member_count = 0;
    int kind_count = 0;
    int reclassification_count = 0;
    input_encoding encoding = input_encoding::undeclared;
    bool has_fallback = false;
    bool literals_ignore_case = false;
    bool has_contextual = false;
    bool all_contextual = false;
    bool has_indentation = false;
    bool has_wrappers = false;
    bool has_text_of = false;
    bool is_strict = false;
    bool has_labels = false;
    bool binds_characters = false;

    /// Replaces each reference to a symbol `s` by `to[s]`. The caller renumbers `source` and reorders
    /// `bindings`.
    constexpr void renumber(const array<Storage, declared_id>& to) {
        for (int symbol = 0; has_fallback && symbol < source.symbol_count; ++symbol)
            bindings[symbol].fallback = to[bindings[symbol].fallback];
        for (int index = 0; index < member_count; ++index)
            members[index].terminal = to[members[index].terminal];
        for (int index = 0; index < kind_count; ++index) kinds[index].terminal = to[kinds[index].terminal];
        for (int index = 0; index < reclassification_count; ++index) {
            reclassification& change = reclassifications[index];
            change = {to[change.from], to[change.to], change.test};
        }
    }
};

} // namespace constlr::detail
