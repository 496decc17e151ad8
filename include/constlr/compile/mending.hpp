// A stand-in for a grammar that cannot be numbered, so that the rest of it can be checked in the same
// compilation. A grammar without a mistake instantiates none of this.
#pragma once

#include <constlr/compile/construction.hpp>
#include <constlr/compile/mistake_list.hpp>
#include <constlr/dsl/helper.hpp>

namespace constlr::detail {

/// The `entry_of_rule` of a rule that is not checked, since its mistakes would only follow from another.
inline constexpr int unchecked_rule = -1;

/// A `lowering_job` that moves each problem into a list, and then gives rules to the symbols that lack them.
template <storage Storage>
class mending_job : public lowering_job<Storage> {
public:
    using lowering_job<Storage>::result;
    mistake_list<> mistakes;
    bool done = false;

    constexpr explicit mending_job(const lowering_job<Storage>& lowering) : lowering_job<Storage>{lowering} {}

    constexpr int step() {
        // Nothing can be made of a yacc text that was not read.
        done = !result.source.problem.empty();
        if (done) return 0;
        if (!lowering_job<Storage>::done) return lower_next();
        if (next_rule_ < result.source.rule_count && next_symbol_ == 0) return look_at_rule(next_rule_++);
        done = next_symbol_ == result.source.symbol_count;
        return done ? 0 : mend_symbol(declared_id{next_symbol_++});
    }

private:
    constexpr int lower_next() {
        const int first = this->position();
        const int work = 4 + lowering_job<Storage>::step();
        // What modifies a rule, and the search for its `midway`, are at the place of that rule.
        if (this->position() > first && this->entries_[first].kind != entry_kind::dynamic_precedence &&
            this->entries_[first].kind != entry_kind::node_name)
            declaration_ = {first, this->position()};
        if (result.source.problem.empty()) return work;
        mistakes.add(result.problem_place.key != 0 ? result.problem_place
                                                   : first_place(this->entries_, declaration_),
                     result.source.problem);
        result.source.problem = {};
        result.problem_place = {};
        return work + 200;
    }

    /// The types of a rule are unknown if one of its names stands for two symbols.
    constexpr int look_at_rule(int index) {
        const declared_rule rule = result.source.rules[index];
        has_rules_[rule.left] = true;
        bool is_unclear = result.bindings[rule.left].is_named_twice;
        const index_range arguments = result.arguments_of(rule);
        for (int position = arguments.first; position < arguments.last; ++position) {
            const declared_id symbol = result.source.right_sides[position];
            is_on_right_side_[symbol] = true;
            is_unclear = is_unclear || result.bindings[symbol].is_named_twice;
        }
        if (is_unclear) {
            result.actions[index] = 0;
            result.entry_of_rule[index] = unchecked_rule;
        }
        return 4 + 2 * (arguments.last - arguments.first);
    }

    constexpr int mend_symbol(declared_id symbol) {
        auto& source = result.source;
        symbol_binding& binding = result.bindings[symbol];
        if (binding.is_named_twice) {
            binding.type = 0;
            if (has_rules_[symbol]) source.symbols[symbol].is_terminal = false;
        } else if (has_rules_[symbol] || (binding.may_be_unused && !is_on_right_side_[symbol])) {
            return 2;
        } else if (!source.symbols[symbol].is_terminal) {
            mistakes.add(result, symbol,
                         message{} << "the nonterminal " << source.name(symbol) << " has no rules");
        }
        if (source.symbols[symbol].is_terminal) return 2;
        const int first = source.right_side_size++;
        source.right_sides[first] = declared_error;
        result.actions[source.rule_count] = 0;
        result.entry_of_rule[source.rule_count] = unchecked_rule;
        source.rules[source.rule_count++] = {symbol, {first, first + 1}, declared_end_of_input, 0};
        return 200;
    }

    index_range declaration_{};
    array<Storage, bool> has_rules_{};
    array<Storage, bool> is_on_right_side_{};
    int next_rule_ = 0;
    int next_symbol_ = 0;
};

template <class G>
struct mended {
    using context = context_of<G>;
    static constexpr const rules_type<G>& rules = G::rules;
};

template <class G, class Storage>
struct lowering_plan<mended<G>, Storage> {
    static constexpr mending_job<Storage> start() { return mending_job<Storage>{lowering_plan<G>::start()}; }
};

/// Whether the notation has caused a compile error already.
template <class G>
inline constexpr bool is_refused =
    mp::mp_contains<typename rules_type<G>::values, identity_of<mistake>>::value;

template <class G>
consteval bool is_numbered() {
    if constexpr (is_refused<G>) {
        return false;
    } else {
        return grammar_of<G>().problem.empty();
    }
}

/// The grammar in which to look for further mistakes, if that `is_numbered`.
template <class G>
using checkable = select<is_numbered<G>(), G, mended<table_owner<G>>>;

} // namespace constlr::detail
