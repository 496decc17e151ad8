// A C++ grammar as plain data: its source, and what ties that to types, actions and patterns.
#pragma once

#include <constlr/dsl/entry.hpp>
#include <constlr/grammar/source.hpp>

#include <cstdint>

namespace constlr::detail {

/// What C++ says about a symbol. Types and actions are numbered from 1, with 0 for none.
struct symbol_binding {
    /// Whether C++ has mentioned it by name. Symbols from a yacc file start without.
    bool bound;
    entry_kind kind;
    int type;
    std::int64_t key;
    text_id pattern;
    /// One for text and one for a user's tokens, in either order.
    int conversion;
    int second_conversion;
    int find_end;
    declared_id fallback;
    bool ignore_case;
    /// Whether some mode lists it.
    bool listed;
    /// Whether it stands on its own among the rules.
    bool reserved;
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
    /// For each rule of the source, its action.
    array<Storage, int> actions{};

    array<Storage, text_id> modes{};
    array<Storage, mode_member> members{};
    array<Storage, kind_binding> kinds{};
    array<Storage, reclassification> reclassifications{};
    int mode_count = 0;
    int member_count = 0;
    int kind_count = 0;
    int reclassification_count = 0;
    bool has_fallback = false;
    bool literals_ignore_case = false;
};

} // namespace constlr::detail
