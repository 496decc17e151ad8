// Reads entries in order, and turns each mention of a symbol or helper into a symbol of the grammar.
#pragma once

#include <constlr/compile/helper_expansion.hpp>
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
    constexpr const entry& take() { return entries_[next_++]; }

    constexpr declared_id read_symbol() {
        const entry& mention = entries_[next_++];
        effort += 3 + (mention.name.size + mention.pattern.size) / 3;
        switch (mention.kind) {
        case entry_kind::terminal:
        case entry_kind::nonterminal:
        case entry_kind::literal: return symbols_.resolve(result, mention);
        case entry_kind::error: return declared_error;
        case entry_kind::end: return declared_end_of_input;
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
    constexpr declared_id read_helper(const entry& mention) {
        helper_use use{mention, {next_, next_}, operand_count_, operand_count_};
        while (next_ < size_ && entries_[next_].kind == entry_kind::helper_rule)
            next_ += 1 + entries_[next_].count;
        use.rules.last = next_;
        for (int index = 0; index < mention.count; ++index) {
            ++(entries_[next_].kind == entry_kind::unnamed ? next_ : use.named_end);
            const declared_id operand = read_symbol();
            operands_[operand_count_++] = operand;
        }
        if (mention.key == shared_by_type) use.helper.key = shared_by_type + entries_[next_++].type;
        if (mention.key == never_shared) use.helper.key = -++next_;
        result.has_wrappers = result.has_wrappers || is_wrapper(mention.kind);
        result.has_text_of = result.has_text_of || mention.kind == entry_kind::text;

        const int before = result.source.texts.size;
        const declared_id symbol = expand_helper(result, symbols_, actions_, entries_, use, operands_);
        effort += 40 + 2 * (use.rules.last - use.rules.first) + result.source.texts.size - before;
        operand_count_ = use.first_operand;
        return symbol;
    }

    shared_actions<Storage> actions_;
    message ignored_;
    // The operands of the helpers that are being read.
    array<Storage, declared_id> operands_{};
    int operand_count_ = 0;
};

} // namespace constlr::detail
