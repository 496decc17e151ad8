// Writes the rules of inlined symbols out in place, as Menhir does for `%inline` (Pottier and Régis-Gianas,
// "Towards efficient, typed LR parsers", 2006).
#pragma once

#include <constlr/compile/signatures.hpp>
#include <constlr/grammar/item_text.hpp>
#include <constlr/staging/linked_lists.hpp>

namespace constlr::detail {

/// The most rules that one written rule may become.
inline constexpr int inlining_limit = 1024;

/// A rule that is made of several written rules runs their actions one after another. Its signature is a
/// header, the value types of its right side, and then a call for each action.
///
/// A value is named by its slot: its position on the right side, or the length of that plus the number of
/// the call that makes it.
struct inlined_signature {
    enum header : int { length, left_type, result_slot, header_size };
    /// After this, a call has a slot for each symbol of its written rule.
    enum call : int { written_signature, first_position, last_position, call_size };
    static constexpr int no_slot = -1;
};

/// The job that makes a grammar without wrappers and `inlined` symbols.
template <storage Storage>
class inlining_job {
public:
    lowered_grammar<Storage> result;
    /// The signatures of the result's rules. A sequence of one number refers to the signature of a written
    /// rule.
    signatures<Storage> rule_signatures;
    bool done = false;

    constexpr inlining_job(const lowered_grammar<Storage>& written,
                           const signatures<Storage>& written_signatures)
        : result{written}, written_{&written}, signatures_{&written_signatures} {
        rule_signatures.sequences.intern();
        const auto& source = written.source;
        // Such a grammar is left as it is, for `numbering_job` to report.
        done = !source.problem.empty() || source.rule_count > rule_limit || source.rule_count == 0;
        if (done) return;
        for (int index = source.rule_count - 1; index >= 0; --index) {
            const declared_rule& rule = source.rules[index];
            rules_of_.push(rule.left, index);
            if (written.bindings[rule.left].kind == entry_kind::inlined)
                is_named_inlined_[source.right_sides[rule.right.first]] = true;
        }
        result.source.rule_count = result.source.right_side_size = result.source.symbol_count = 0;
        reach(source.start == declared_end_of_input ? source.rules[0].left : source.start, kept);
    }

    constexpr int step() {
        const auto& source = written_->source;
        effort_ = 4;
        if (next_root_ < source.symbol_count) {
            const declared_id symbol{next_root_++};
            const bool is_root =
                rules_of_.first[symbol] == 0 ||
                (source.symbols[symbol].helper == helper_kind::none && !is_named_inlined_[symbol]);
            if (is_root && !written_->bindings[symbol].may_be_unused) reach(symbol, kept);
        } else if (pending_count_ > 0) {
            explore(pending_[--pending_count_]);
        } else if (next_symbol_ < source.symbol_count) {
            copy_symbol(declared_id{next_symbol_++});
        } else if (next_rule_ < source.rule_count && result.source.problem.empty() &&
                   result.source.rule_count <= rule_limit) {
            write_next_rule();
        } else {
            result.renumber(new_id_);
            result.source.start = new_id_[source.start];
            done = true;
        }
        return effort_;
    }

    [[nodiscard]] constexpr int extent() const {
        return largest(result.source.extent(), rule_signatures.sequences.size);
    }

private:
    /// `kept` leaves a symbol as it is; `shallow` inlines it; `deep` also inlines the helpers within it.
    enum treatment : int { kept, shallow, deep };

    struct use {
        declared_id symbol;
        treatment how;
        field_source field;
    };

    /// The treatment of a symbol that occurs in a rule of `parent`.
    [[nodiscard]] constexpr treatment treatment_of(declared_id symbol, use parent) const {
        const entry_kind kind = written_->bindings[symbol].kind;
        if (rules_of_.first[symbol] == 0 || kind == entry_kind::list || kind == entry_kind::midway)
            return kept;
        if (kind == entry_kind::inlined || written_->bindings[parent.symbol].kind == entry_kind::inlined)
            return deep;
        if (is_inlinable(kind) && parent.how == deep) return deep;
        return is_wrapper(kind) ? shallow : kept;
    }

    // The first phase finds the nonterminals that remain after inlining.

    constexpr void reach(declared_id symbol, treatment how) {
        if ((uses_[symbol] >> how & 1) != 0) return;
        uses_[symbol] |= 1 << how;
        pending_[pending_count_++] = {symbol, how, {}};
    }

    constexpr void explore(use parent) {
        const auto& source = written_->source;
        for (int node = rules_of_.first[parent.symbol]; node != 0; node = rules_of_.next[node]) {
            const index_range right = source.rules[rules_of_.value[node]].right;
            for (int position = right.first; position < right.last; ++position, effort_ += 3)
                reach(source.right_sides[position], treatment_of(source.right_sides[position], parent));
        }
    }

    [[nodiscard]] constexpr bool remains(declared_id symbol) const {
        return (uses_[symbol] >> kept & 1) != 0;
    }

    constexpr void copy_symbol(declared_id symbol) {
        if (!remains(symbol)) return;
        const declared_id copy = new_id_[symbol] = declared_id{result.source.symbol_count++};
        result.source.symbols[copy] = written_->source.symbols[symbol];
        result.bindings[copy] = written_->bindings[symbol];
    }

    // The second phase writes the rules. `choices_` has the rule that is taken for each inlined symbol, from
    // left to right, and goes through all combinations as an odometer does.

    constexpr void write_next_rule() {
        const declared_rule& written = written_->source.rules[next_rule_];
        if (!remains(written.left)) return void(++next_rule_);
        auto& source = result.source;
        first_symbol_ = source.right_side_size;
        choices_used_ = calls_size_ = call_count_ = 0;
        precedence_ = declared_end_of_input;
        const bool is_helper = written_->source.symbols[written.left].helper != helper_kind::none;
        const int value =
            write_out(next_rule_, {written.left, kept, {is_helper ? field_source::within_helper : 0, 0}});
        source.rules[source.rule_count++] = {new_id_[written.left],
                                             {first_symbol_, source.right_side_size},
                                             new_id_[precedence_],
                                             written.line};
        result.resumes[source.rule_count - 1] = written_->resumes[next_rule_];
        result.node_names[source.rule_count - 1] = written_->node_names[next_rule_];
        source.not_before[source.rule_count - 1] = written_->source.not_before[next_rule_];
        source.dynamic_precedence[source.rule_count - 1] = written_->source.dynamic_precedence[next_rule_];
        result.written_rule[source.rule_count - 1] = next_rule_;
        rule_signatures.of_rule[source.rule_count] =
            choice_count_ == 0 ? plain_signature() : add_signature(written.left, value);
        if (++variants_ > inlining_limit)
            complain("inlining makes more than 1024 rules of this one; split it, or inline less");

        while (choice_count_ > 0 &&
               (choices_[choice_count_ - 1] = rules_of_.next[choices_[choice_count_ - 1]]) == 0)
            --choice_count_;
        if (choice_count_ > 0) return;
        ++next_rule_;
        variants_ = 0;
    }

    /// Until the length of the right side is known, the slots of calls count from here.
    static constexpr int first_call_slot = 1 << 20;

    /// Appends a written rule's symbols to the right side, and its call. Returns the slot of its value.
    constexpr int write_out(int index, use parent) {
        const declared_rule& rule = written_->source.rules[index];
        const int first_position = result.source.right_side_size - first_symbol_;
        const int first_argument = argument_count_;
        for (int position = rule.right.first; position < rule.right.last; ++position) {
            const int slot = write_symbol(position, parent);
            arguments_[argument_count_++] = slot;
        }
        if (const index_range barred = written_->source.not_before[index];
            parent.how != kept && barred.first != barred.last)
            complain("a rule with not_before cannot be inlined, as it is here");
        if (parent.how != kept && written_->source.dynamic_precedence[index] != 0)
            complain("a rule with dynamic_prec cannot be inlined, as it is here");
        if (rule.precedence != declared_end_of_input) precedence_ = rule.precedence;
        const int last_argument = argument_count_;
        argument_count_ = first_argument;

        const int signature = signatures_->of_rule[index + 1];
        if (signature == 0)
            return written_->bindings[rule.left].type == 0 ? inlined_signature::no_slot
                                                           : arguments_[first_argument];
        calls_[calls_size_++] = signature;
        calls_[calls_size_++] = first_position;
        calls_[calls_size_++] = result.source.right_side_size - first_symbol_;
        for (int argument = first_argument; argument < last_argument; ++argument)
            calls_[calls_size_++] = arguments_[argument];
        return first_call_slot + call_count_++;
    }

    constexpr int write_symbol(int written_position, use parent) {
        effort_ += 8;
        const declared_id symbol = written_->source.right_sides[written_position];
        field_source field{};
        if (result.field_count > 0)
            field = written_->inlined_field(written_->field_sources[written_position], parent.field);
        const treatment how = treatment_of(symbol, parent);
        if (is_open_[symbol] || result.source.right_side_size - first_symbol_ > right_side_limit) {
            if (result.source.problem.empty() && is_open_[symbol])
                write_name(complain("the symbol that is inlined here is recursive")
                               << "\nwithout inlined, use ",
                           written_->source.name(symbol));
            return inlined_signature::no_slot;
        }
        if (how == kept) {
            if (result.field_count > 0) result.field_sources[result.source.right_side_size] = field;
            result.source.right_sides[result.source.right_side_size] = new_id_[symbol];
            const int position = result.source.right_side_size++ - first_symbol_;
            return written_->bindings[symbol].type == 0 ? inlined_signature::no_slot : position;
        }
        if (choices_used_ == choice_count_) choices_[choice_count_++] = rules_of_.first[symbol];
        is_open_[symbol] = true;
        const int slot = write_out(rules_of_.value[choices_[choices_used_++]], {symbol, how, field});
        is_open_[symbol] = false;
        return slot;
    }

    constexpr int plain_signature() {
        const int written = signatures_->of_rule[next_rule_ + 1];
        if (written != 0) rule_signatures.sequences.values[rule_signatures.sequences.size++] = written;
        return rule_signatures.sequences.intern();
    }

    constexpr int add_signature(declared_id left, int value) {
        const int length = result.source.right_side_size - first_symbol_;
        const auto final_slot = [&](int slot) {
            return slot >= first_call_slot ? slot - first_call_slot + length : slot;
        };
        auto& sequences = rule_signatures.sequences;
        int size = sequences.size;
        sequences.values[size++] = length;
        sequences.values[size++] = written_->bindings[left].type;
        sequences.values[size++] = final_slot(value);
        bool keeps_values = call_count_ == 0;
        for (int position = 0; position < length; ++position) {
            const int type = sequences.values[size++] =
                result.bindings[result.source.right_sides[first_symbol_ + position]].type;
            keeps_values = keeps_values && (type == 0 || (position == 0 && value == 0));
        }
        if (keeps_values) return 0;
        for (int index = 0; index < calls_size_; ++index)
            sequences.values[size++] = final_slot(calls_[index]);
        effort_ += 2 * (size - sequences.size);
        sequences.size = size;
        return sequences.intern();
    }

    constexpr message& complain(const char* what) {
        message& problem = result.source.problem;
        if (problem.empty())
            write_rule(result.complain_of(next_rule_) << what << ":\n", written_->source, next_rule_);
        return problem;
    }

    const lowered_grammar<Storage>* written_;
    const signatures<Storage>* signatures_;
    linked_lists<Storage, int> rules_of_;

    // By written symbol.
    array<Storage, bool> is_named_inlined_{};
    array<Storage, int> uses_{};
    array<Storage, declared_id> new_id_{};
    array<Storage, bool> is_open_{};

    array<Storage, use> pending_{};
    int pending_count_ = 0;
    int next_root_ = 0;
    int next_symbol_ = 0;
    int next_rule_ = 0;

    // The rule that is being written.
    array<Storage, int> choices_{};
    array<Storage, int> arguments_{};
    array<Storage, int> calls_{};
    int choice_count_ = 0;
    int choices_used_ = 0;
    int argument_count_ = 0;
    int calls_size_ = 0;
    int call_count_ = 0;
    int first_symbol_ = 0;
    int variants_ = 0;
    declared_id precedence_ = declared_end_of_input;
    int effort_ = 0;
};

} // namespace constlr::detail
