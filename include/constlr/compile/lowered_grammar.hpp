// A C++ grammar as plain data: its source, and what ties that to types, actions and patterns.
#pragma once

#include <constlr/dsl/entry.hpp>
#include <constlr/dsl/place.hpp>
#include <constlr/grammar/source.hpp>

#include <cstdint>

namespace constlr::detail {

/// A terminal's role in `indentation(...)`.
enum class layout_role : char { none, newline, indent, dedent, opens, closes };

/// The most nonterminals that can have a label.
inline constexpr int label_limit = 64;

/// The most names of fields.
inline constexpr int field_limit = 2047;

/// The field of a symbol on a right side.
///
/// Each mention of a symbol that is no helper is a leaf, and the leaves are numbered in order of writing. A
/// field belongs to a leaf. Helpers that differ only in their fields are one nonterminal, or they would be in
/// conflict, so the rules of a helper can only say which of its leaves a symbol is.
struct field_source {
    static constexpr int within_helper = 1 << 24;

    /// The symbol's first leaf; or `within_helper` plus its distance from the first leaf of the left side.
    int leaf;
    /// For a leaf that has no field: the field of the inlined rule around it, or 0; or, in the same way as
    /// `leaf`, the leaf of a helper that has this field.
    int outer;
};

/// What was skipped before a token, from the least to the most.
enum class gap : char { none, within_line, line_end };

/// How a terminal that lowering has made differs from its `base`.
enum class derivation : char { none, by_text, on_same_line, when_adjacent, left_out };

/// A symbol or a word in the parentheses of a helper.
struct helper_operand {
    declared_id symbol;
    /// The number of the helper's leaves before it.
    int first_leaf;
    text_id word;
    /// Whether that is the name of a condition, and no text.
    bool is_condition;
};

/// A helper whose kind `is_qualifier`. It is written with one rule, for its first operand.
struct qualifier {
    declared_id helper;
    int rule;
    /// The other operands, as a range of `qualifying`.
    index_range operands;
};

/// A text that `except` names, and the terminal that a token of `base` with that text is.
struct excepted_word {
    declared_id base;
    text_id text;
    declared_id terminal;
};

/// The most different `implied(...)`.
inline constexpr int implied_limit = 32;

struct implied_terminal {
    /// The token of length 0.
    declared_id terminal;
    index_range conditions;
};

/// What C++ says about a symbol. Types and actions are numbered from 1, with 0 for none.
struct symbol_binding {
    /// Whether the C++ rules mention the symbol by name. False at first for a symbol from a yacc file.
    bool bound;
    entry_kind kind;
    int type;
    std::int64_t key;
    const char* file;
    /// Whether another symbol has the same name, which is a mistake.
    bool is_named_twice;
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
    bool hidden;
    bool avoided;
    /// For a helper: whether any mention of it has a field among its operands.
    bool has_fields;
    /// For a variant of a nonterminal, and for a symbol that lowering has made of another: the name that
    /// input sees.
    text_id shown_name;
    /// Whether it is left out of the grammar, with no complaint, unless a rule uses it.
    bool may_be_unused;
    /// For a `midway`: the symbols before it, as a range of the right sides as they were written.
    index_range before;
    /// For a `with_span` that a `midway` can follow: the number of the type by which that sees it. See
    /// `numbered_value`.
    int located_type;
    derivation derived;
    declared_id base;

    /// Whether its value is made only when the rule that has it is reduced, too late for a `midway`.
    [[nodiscard]] constexpr bool is_made_late() const {
        return is_wrapper(kind) && !is_qualifier(kind) && located_type == 0;
    }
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
    /// The terminal of a `skip(terminal)`; else `declared_end_of_input`.
    declared_id kept;
    place skip_place;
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
    /// What the source's problem is about, if that is known: a place, or a written rule's index plus 1.
    place problem_place{};
    int problem_rule = 0;
    array<Storage, symbol_binding> bindings{};
    /// For each rule as it was written: its action; and the index of its entry, or 0 if it was only imported.
    array<Storage, int> actions{};
    array<Storage, int> entry_of_rule{};
    array<Storage, bool> resumes{};
    array<Storage, text_id> node_names{};
    /// For a rule that lowering has copied: the index of the original, plus 1.
    array<Storage, int> copy_of{};
    /// After inlining, for each rule: the index of the written rule that it stems from.
    array<Storage, int> written_rule{};

    /// Beside `source.right_sides`; by leaf, the number of its field from 1, or 0; by that number, its name.
    array<Storage, field_source> field_sources{};
    array<Storage, int> field_of_leaf{};
    array<Storage, text_id> field_names{};
    int field_count = 0;
    /// Leaf 0 stands for the symbols of imported rules, and has no field.
    int leaf_count = 1;

    array<Storage, qualifier> qualifiers{};
    array<Storage, helper_operand> qualifying{};
    array<Storage, excepted_word> excepted{};
    array<Storage, implied_terminal> implied{};
    int qualifier_count = 0;
    int qualifying_count = 0;
    int excepted_count = 0;
    int implied_count = 0;
    /// Whether any terminal depends on the `gap` before it; whether a nonterminal has variants.
    bool has_spacing = false;
    bool has_variants = false;

    array<Storage, text_id> modes{};
    array<Storage, mode_member> members{};
    array<Storage, kind_binding> kinds{};
    array<Storage, reclassification> reclassifications{};
    array<Storage, pattern_fragment> fragments{};
    /// Those of nonterminals.
    int label_count = 0;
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
    bool keeps_skips = false;
    int midway_count = 0;

    /// The message in which to describe the first problem, which lies in a written rule.
    constexpr message& complain_of(int rule) {
        problem_rule = rule + 1;
        return source.problem;
    }

    /// The symbols whose values the action of a written rule takes.
    [[nodiscard]] constexpr index_range arguments_of(const declared_rule& rule) const {
        return bindings[rule.left].kind == entry_kind::midway ? bindings[rule.left].before : rule.right;
    }

    /// The terminal that a lexer gives for this one.
    [[nodiscard]] constexpr declared_id lexed_as(declared_id terminal) const {
        while (bindings[terminal].derived != derivation::none) terminal = bindings[terminal].base;
        return terminal;
    }

    /// The field of a source, given `outer`, which is the source of its rule's left side.
    [[nodiscard]] constexpr field_source inlined_field(field_source inner, field_source outer) const {
        if (inner.leaf >= field_source::within_helper)
            return {outer.leaf + inner.leaf - field_source::within_helper, outer.outer};
        const int field = outer.leaf >= field_source::within_helper ? outer.leaf : field_of_leaf[outer.leaf];
        return {inner.leaf, field != 0 ? field : outer.outer};
    }

    /// Replaces each reference to a symbol `s` by `to[s]`. The caller renumbers `source` and reorders
    /// `bindings`.
    constexpr void renumber(const array<Storage, declared_id>& to) {
        for (int index = 0; index < source.start_count; ++index)
            source.starts[index] = to[source.starts[index]];
        for (int symbol = 0; has_fallback && symbol < source.symbol_count; ++symbol)
            bindings[symbol].fallback = to[bindings[symbol].fallback];
        for (int symbol = 0; qualifier_count > 0 && symbol < source.symbol_count; ++symbol)
            bindings[symbol].base = to[bindings[symbol].base];
        for (int index = 0; index < qualifying_count; ++index)
            qualifying[index].symbol = to[qualifying[index].symbol];
        for (int index = 0; index < excepted_count; ++index)
            excepted[index] = {to[excepted[index].base], excepted[index].text, to[excepted[index].terminal]};
        for (int index = 0; index < implied_count; ++index)
            implied[index].terminal = to[implied[index].terminal];
        for (int index = 0; index < source.barred_count; ++index)
            source.barred[index] = to[source.barred[index]];
        for (int index = 0; index < member_count; ++index) {
            members[index].terminal = to[members[index].terminal];
            members[index].kept = to[members[index].kept];
        }
        for (int index = 0; index < kind_count; ++index) kinds[index].terminal = to[kinds[index].terminal];
        for (int index = 0; index < reclassification_count; ++index) {
            reclassification& change = reclassifications[index];
            change = {to[change.from], to[change.to], change.test};
        }
    }
};

} // namespace constlr::detail
