// What each rule and terminal does to values, numbered so that equal ones share their code.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>
#include <constlr/grammar/grammar.hpp>

namespace constlr::detail {

template <storage Storage>
struct signatures {
    /// A signature is an action, the type of the left side, and the types of the right side.
    /// Signature 0 is empty, and stands for a rule that leaves the stack's values as they are.
    sequence_pool<Storage, int> sequences;
    array<Storage, int> of_rule{};
    array<Storage, rule_id> first_rule{};

    /// Terminals with the same type and conversions have the same converter; 0 if they have no value.
    array<Storage, int> converter_of{};
    array<Storage, symbol_id> first_terminal{};
    int converter_count = 1;
};

/// The job that makes `signatures`.
template <storage Storage>
class signatures_job {
public:
    signatures<Storage> result;
    bool done = false;

    constexpr signatures_job(const lowered_grammar<Storage>& lowered, const grammar<Storage>& input)
        : lowered_{&lowered}, grammar_{&input} {
        result.sequences.intern();
        converters_.intern();
        for (int symbol = 0; symbol < input.symbol_count; ++symbol)
            types_[symbol] = lowered.bindings[input.declaration_of[symbol]].type;
    }

    constexpr int step() {
        int effort = 0;
        for (; effort < 256 && next_rule_ < grammar_->rule_count; ++next_rule_)
            effort += sign(rule_id{next_rule_});
        for (; effort < 256 && next_terminal_ < grammar_->terminal_count; ++next_terminal_, effort += 4)
            if (types_[next_terminal_] != 0 && grammar_->used[next_terminal_])
                find_converter(symbol_id{next_terminal_});
        done = effort < 256;
        return effort;
    }

    [[nodiscard]] constexpr int extent() const { return result.sequences.size; }

private:
    constexpr int sign(rule_id number) {
        const numbered_rule& rule = grammar_->rules[number];
        const int action = lowered_->actions[number - 1];
        bool idle = action == 0 &&
                    types_[rule.left] == (rule.length == 0 ? 0 : types_[grammar_->after_dot[rule.item]]);
        for (int position = 1; idle && position < rule.length; ++position)
            idle = types_[grammar_->after_dot[rule.item + position]] == 0;
        if (idle) return 1 + rule.length / 2;

        auto& sequences = result.sequences;
        sequences.values[sequences.size++] = action;
        sequences.values[sequences.size++] = types_[rule.left];
        for (int position = 0; position < rule.length; ++position)
            sequences.values[sequences.size++] = types_[grammar_->after_dot[rule.item + position]];
        const int known = sequences.count;
        result.of_rule[number] = sequences.intern();
        if (result.of_rule[number] == known) result.first_rule[known] = number;
        return 4 + rule.length;
    }

    constexpr void find_converter(symbol_id terminal) {
        const symbol_binding& binding = lowered_->bindings[grammar_->declaration_of[terminal]];
        converters_.values[converters_.size++] = binding.type;
        converters_.values[converters_.size++] = binding.conversion;
        result.converter_of[terminal] = converters_.intern();
        if (result.converter_of[terminal] == result.converter_count)
            result.first_terminal[result.converter_count++] = terminal;
    }

    const lowered_grammar<Storage>* lowered_;
    const grammar<Storage>* grammar_;
    sequence_pool<Storage, int> converters_;
    array<Storage, int> types_{};
    int next_rule_ = 1;
    int next_terminal_ = 0;
};

} // namespace constlr::detail
