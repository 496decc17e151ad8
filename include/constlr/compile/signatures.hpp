// What each rule and terminal does to values, numbered so that equal ones share their code.
#pragma once

#include <constlr/compile/lowered_grammar.hpp>
#include <constlr/grammar/grammar.hpp>

namespace constlr::detail {

enum rule_style : int { plain_rule, resuming_rule, midway_rule };

template <storage Storage>
struct signatures {
    /// A signature is an action, the type of the left side, its `rule_style`, and the types of the
    /// right side. Signature 0 is empty, and stands for a rule that leaves the stack's values as they are.
    sequence_pool<Storage, int> sequences;
    /// By `rule_id`, which is the rule's index in the source plus 1.
    array<Storage, int> of_rule{};
};

/// The job that makes the `signatures` of the rules as they were written.
template <storage Storage>
class signatures_job {
public:
    signatures<Storage> result;
    bool done = false;

    constexpr explicit signatures_job(const lowered_grammar<Storage>& lowered) : lowered_{&lowered} {
        result.sequences.intern();
    }

    constexpr int step() {
        int effort = 0;
        for (; effort < 256 && next_ < lowered_->source.rule_count; ++next_)
            effort += add_signature(*lowered_, next_);
        done = effort < 256;
        return effort;
    }

    [[nodiscard]] constexpr int extent() const { return result.sequences.size; }

private:
    constexpr int add_signature(const lowered_grammar<Storage>& lowered, int index) {
        const declared_rule& rule = lowered.source.rules[index];
        auto& sequences = result.sequences;
        const int first = sequences.size;
        int size = first;
        const int action = sequences.values[size++] = lowered.actions[index];
        const int left = sequences.values[size++] = lowered.bindings[rule.left].type;
        const index_range arguments = lowered.midway_count > 0 ? lowered.arguments_of(rule) : rule.right;
        const int style = sequences.values[size++] = lowered.resumes[index] ? resuming_rule
                                                     : lowered.bindings[rule.left].kind == entry_kind::midway
                                                         ? midway_rule
                                                         : plain_rule;
        bool keeps_values =
            action == 0 && !lowered.resumes[index] && (left == 0 || rule.right.first < rule.right.last);
        for (int position = arguments.first; position < arguments.last; ++position) {
            const symbol_binding& symbol = lowered.bindings[lowered.source.right_sides[position]];
            const int type = sequences.values[size++] =
                style == midway_rule && symbol.located_type != 0 ? symbol.located_type : symbol.type;
            keeps_values = keeps_values && type == (position == rule.right.first ? left : 0);
        }
        if (keeps_values) return size - first;

        sequences.size = size;
        result.of_rule[index + 1] = sequences.intern();
        return 2 + size - first;
    }

    const lowered_grammar<Storage>* lowered_;
    int next_ = 0;
};

/// The job that numbers converters. Terminals with the same type and conversions have the same one.
template <storage Storage>
class converters_job {
public:
    /// By terminal; 0 if it has no value.
    array<Storage, int> converter_of{};
    array<Storage, symbol_id> first_terminal{};
    int converter_count = 1;
    bool done = false;

    constexpr converters_job(const lowered_grammar<Storage>& lowered, const grammar<Storage>& input)
        : lowered_{&lowered}, grammar_{&input} {
        keys_.intern();
    }

    constexpr int step() {
        const symbol_id terminal{next_++};
        done = next_ == grammar_->terminal_count;
        const symbol_binding& binding = lowered_->bindings[grammar_->declaration_of[terminal]];
        if (binding.type == 0 || !grammar_->used[terminal]) return 1;
        keys_.values[keys_.size++] = binding.type;
        keys_.values[keys_.size++] = binding.conversion;
        converter_of[terminal] = keys_.intern();
        if (converter_of[terminal] == converter_count) first_terminal[converter_count++] = terminal;
        return 6;
    }

    [[nodiscard]] constexpr int extent() const { return keys_.size; }

private:
    const lowered_grammar<Storage>* lowered_;
    const grammar<Storage>* grammar_;
    sequence_pool<Storage, int> keys_;
    int next_ = 0;
};

} // namespace constlr::detail
