// Reads entries in order, and turns each mention of a symbol or helper into a symbol of the grammar.
#pragma once

#include <constlr/compile/repeat_expansion.hpp>
#include <constlr/compile/symbol_table.hpp>

namespace constlr::detail {

/// The part of `lowering_job` that every kind of declaration needs.
template <storage Storage>
class entry_reader {
public:
    lowered_grammar<Storage> result;
    /// The effort of the current step.
    int effort = 0;

    [[nodiscard]] constexpr const entry& peek() const { return entries_[next_]; }
    [[nodiscard]] constexpr int position() const { return next_; }
    constexpr const entry& take() { return entries_[next_++]; }

    constexpr declared_id read_symbol() {
        const entry& mention = entries_[next_++];
        effort += 3 + (mention.name.size + mention.pattern.size) / 3;
        switch (mention.kind) {
        case entry_kind::terminal:
        case entry_kind::nonterminal:
        case entry_kind::literal: return count_leaf(symbols_.resolve(result, mention));
        case entry_kind::error: return count_leaf(declared_error);
        case entry_kind::end: return count_leaf(declared_end_of_input);
        case entry_kind::field: return read_field(mention);
        case entry_kind::repeat: return read_helper(take(), &mention);
        default: return read_helper(mention);
        }
    }

    constexpr symbol_binding& read_binding() { return result.bindings[read_symbol()]; }

    /// Reads `count` symbols, and sets one flag in the binding of each.
    constexpr void mark_symbols(int count, bool symbol_binding::*flag) {
        for (int index = 0; index < count; ++index) read_binding().*flag = true;
    }

    constexpr text_id intern(static_text text) { return symbols_.intern(result.source, text); }

    /// The message in which to describe a problem. Only the first problem is kept.
    constexpr message& complain() { return result.source.problem.empty() ? result.source.problem : ignored_; }

protected:
    constexpr entry_reader(const entry* entries, int size) : entries_{entries}, size_{size} {}
    constexpr entry_reader(const entry* entries, int size, const grammar_source<Storage>& imported)
        : result{imported}, entries_{entries}, size_{size} {}

    const entry* entries_;
    int size_;
    int next_ = 0;
    symbol_table<Storage> symbols_;

private:
    constexpr declared_id count_leaf(declared_id symbol) {
        if (field_ != 0) result.field_of_leaf[result.leaf_count] = field_;
        ++result.leaf_count;
        return symbol;
    }

    constexpr declared_id read_field(const entry& mention) {
        const text_id name = intern(mention.name);
        if (name == no_text) complain() << "a field has an empty name";
        if (field_named_[name] == 0) result.field_names[field_named_[name] = ++result.field_count] = name;
        if (result.field_count > field_limit)
            complain() << "the grammar is past the limit of " << field_limit << " fields";
        const int outer = field_;
        field_ = field_named_[name];
        ++fields_read_;
        const declared_id symbol = read_symbol();
        field_ = outer;
        return symbol;
    }

    constexpr helper_operand read_operand(int first_leaf) {
        if (peek().kind != entry_kind::word) return {read_symbol(), first_leaf, no_text, false};
        const entry& word = take();
        if (word.name.size == 0) complain() << "no token has the empty text that except names";
        return {declared_end_of_input, first_leaf, intern(word.name), word.count == 1};
    }

    constexpr void note_qualifier(declared_id helper, int rule, const helper_use& use) {
        const int first = result.qualifying_count;
        for (int index = use.first_operand + 1; index < use.named_end; ++index)
            result.qualifying[result.qualifying_count++] = operands_[index];
        result.qualifiers[result.qualifier_count++] = {helper, rule, {first, result.qualifying_count}};
    }

    /// `bounds` is the entry before the list of a `repeat`.
    constexpr declared_id read_helper(const entry& mention, const entry* bounds = nullptr) {
        helper_use use{mention, {next_, next_}, operand_count_, operand_count_};
        while (next_ < size_ && entries_[next_].kind == entry_kind::helper_rule)
            next_ += 1 + entries_[next_].count;
        use.rules.last = next_;
        const int first_leaf = result.leaf_count;
        const int fields_before = fields_read_;
        for (int index = 0; index < mention.count; ++index) {
            ++(entries_[next_].kind == entry_kind::unnamed ? next_ : use.named_end);
            const helper_operand operand = read_operand(result.leaf_count - first_leaf);
            operands_[operand_count_++] = operand;
        }
        if (mention.key == shared_by_type) use.helper.key = shared_by_type + entries_[next_++].type;
        if (mention.key == never_shared) use.helper.key = -++next_;
        result.has_wrappers = result.has_wrappers || is_wrapper(mention.kind);

        result.has_text_of = result.has_text_of || mention.kind == entry_kind::text;

        const int before = result.source.texts.size;
        const int first_rule = result.source.rule_count;
        const declared_id symbol =
            bounds == nullptr
                ? expand_helper(result, symbols_, actions_, entries_, use, operands_)
                : repeat_expansion<Storage>{result, symbols_, actions_, entries_, use, operands_}.expand(
                      *bounds, fields_read_ != fields_before);
        if (bounds != nullptr)
            effort +=
                static_cast<int>(bounds->key) * (60 + static_cast<int>(result.source.name(symbol).size()));
        effort += 40 + 2 * (use.rules.last - use.rules.first) + result.source.texts.size - before;
        if (is_qualifier(mention.kind) && result.source.rule_count > first_rule)
            note_qualifier(symbol, first_rule, use);
        if (fields_read_ != fields_before) result.bindings[symbol].has_fields = true;
        if (mention.kind == entry_kind::wrapper) {
            const symbol_binding& wrapped = result.bindings[operands_[use.first_operand].symbol];
            if (!is_wrapper(wrapped.kind) || is_qualifier(wrapped.kind))
                result.bindings[symbol].located_type = -1 - wrapped.type;
        }
        operand_count_ = use.first_operand;
        return symbol;
    }

    shared_actions<Storage> actions_;
    message ignored_;
    // The operands of the helpers that are being read.
    array<Storage, helper_operand> operands_{};
    int operand_count_ = 0;
    // The number of each field by its name, and that of the innermost field which is being read.
    array<Storage, int> field_named_{};
    int field_ = 0;
    int fields_read_ = 0;
};

} // namespace constlr::detail
