// The textbook routes to LR(1) and LALR(1). A parser is never built this way; they are for study, and
// they check the production algorithms.
#pragma once

#include <constlr/theory/table.hpp>

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace constlr::detail {

/// Sets of states of a nondeterministic automaton that are closed under its ε-moves.
class subset_pool {
public:
    sequence_pool<heap_storage, int> closed;

    constexpr explicit subset_pool(const theory::automaton& states) : states_{&states} {}

    /// The number of the closure of some states. Most sets come up many times, and are closed once.
    constexpr int close(std::vector<int> members) {
        const int known = seeds_.count;
        const int seed = intern(seeds_, members);
        if (seed < known) return closure_of_[seed];
        std::vector<int> all;
        while (!members.empty()) {
            const int member = members.back();
            members.pop_back();
            if (std::exchange(marks_[member], seed + 1) == seed + 1) continue;
            all.push_back(member);
            for (const theory::transition& move : element(*states_, member).transitions)
                if (move.symbol.empty() && marks_[move.target] != seed + 1) members.push_back(move.target);
        }
        check_name_count(seeds_.size + closed.size);
        return closure_of_[seed] = intern(closed, all);
    }

private:
    static constexpr int intern(sequence_pool<heap_storage, int>& pool, std::vector<int>& members) {
        std::sort(members.data(), members.data() + members.size());
        for (const int member : members) pool.values[pool.size++] = member;
        return pool.intern();
    }

    const theory::automaton* states_;
    sequence_pool<heap_storage, int> seeds_;
    array<heap_storage, int> closure_of_;
    array<heap_storage, int> marks_;
};

} // namespace constlr::detail

namespace constlr::theory {

/// Knuth's nondeterministic automaton. Each state is one item with one lookahead. It moves over the
/// symbol after its dot, and by ε to each item that one step of the closure adds.
constexpr automaton characteristic_automaton(const grammar& input) {
    using namespace detail;
    const auto& numbered = inside::of(input).numbered;
    const auto& first = inside::of(input).first;
    sequence_pool<heap_storage, int> found;
    const auto state_of = [&](int place, int lookahead) {
        found.values[found.size++] = place;
        found.values[found.size++] = lookahead;
        return found.intern();
    };
    theory::automaton result;
    int names = 0;
    for (int number = state_of(start_item, detail::end_of_input); number < found.count; ++number) {
        const item_id place{found.values[2 * number]};
        const symbol_id lookahead{found.values[2 * number + 1]};
        const symbol_id symbol = numbered.after_dot[place];
        state& added = result.emplace_back();
        added.items.push_back({numbered.rule_of[place], numbered.dot(place), {numbered.name(lookahead)}});
        if (symbol == no_symbol) continue;
        added.transitions.push_back({numbered.name(symbol), state_of(place + 1, lookahead)});

        const set_id rest = first.of_rest[place + 1];
        const bool passes = first.rest_nullable[place + 1] && !first.sets.contains(rest, lookahead);
        for (int index = numbered.rules_of[symbol].first; index < numbered.rules_of[symbol].last; ++index) {
            const item_id begun = numbered.rules[numbered.alternatives[index]].item;
            for (int next = first.sets.next(rest); next >= 0; next = first.sets.next(rest, next + 1))
                added.transitions.push_back({{}, state_of(begun, next)});
            if (passes) added.transitions.push_back({{}, state_of(begun, lookahead)});
        }
        count_names(names, added);
    }
    return result;
}

/// The subset construction of Rabin and Scott. A state has the items of all the states in its subset.
constexpr automaton subset_construction(const automaton& nondeterministic) {
    using detail::element;
    detail::check_targets(nondeterministic);
    detail::subset_pool subsets{nondeterministic};
    automaton result;
    if (!nondeterministic.empty()) subsets.close(std::vector<int>(1, 0));
    for (int number = 0, names = 0; number < subsets.closed.count; ++number) {
        state& added = result.emplace_back();
        std::vector<std::vector<int>> targets;
        for (int index = subsets.closed.begin[number]; index < subsets.closed.begin[number + 1]; ++index) {
            const int member = subsets.closed.values[index];
            for (const item& held : element(nondeterministic, member).items)
                detail::join_item(added.items, held);
            for (const transition& move : element(nondeterministic, member).transitions) {
                if (move.symbol.empty()) continue;
                // Until the end, a transition's target is its place in `targets`.
                int place = added.successor(move.symbol);
                if (place < 0) {
                    added.transitions.push_back({move.symbol, place = detail::count_of(targets)});
                    targets.emplace_back();
                }
                element(targets, place).push_back(move.target);
            }
        }
        for (transition& move : added.transitions)
            move.target = subsets.close(std::move(element(targets, move.target)));
        detail::count_names(names, added);
    }
    return result;
}

/// An automaton whose states each join some states of another.
struct merged_automaton {
    automaton states;
    /// For each state, the numbers of those that it joins, in order.
    std::vector<std::vector<int>> origins;
};

/// Joins the states that differ only in lookaheads. From the canonical LR(1) collection this makes
/// the LALR(1) automaton.
constexpr merged_automaton merge_cores(const automaton& canonical) {
    using detail::element;
    detail::check_targets(canonical);
    detail::sequence_pool<detail::heap_storage, int> cores;
    std::vector<int> merged_into;
    merged_automaton result;
    for (const state& original : canonical) {
        item_set items = detail::ordered(original.items);
        for (const item& held : items) {
            cores.values[cores.size++] = held.rule;
            cores.values[cores.size++] = held.dot;
        }
        const int number = cores.intern();
        if (number == detail::count_of(result.states)) {
            result.states.push_back({std::move(items), original.transitions});
            result.origins.emplace_back();
        } else {
            for (const item& held : items) detail::join_item(element(result.states, number).items, held);
        }
        element(result.origins, number).push_back(detail::count_of(merged_into));
        merged_into.push_back(number);
    }
    for (state& merged : result.states)
        for (transition& move : merged.transitions) move.target = element(merged_into, move.target);
    return result;
}

/// A variable for the lookaheads of one kernel item, which equals `constant` united with `variables`.
struct equation {
    int state = 0;
    /// The item. Its lookaheads are the least solution.
    theory::item item;
    symbol_set constant;
    /// Indices of equations, in order.
    std::vector<int> variables;
};

/// The LR(0) states with a variable for each kernel item.
struct symbolic_automaton {
    std::vector<equation> equations;
    /// The states with the solution put in: the LALR(1) automaton.
    automaton states;
};

} // namespace constlr::theory

namespace constlr::detail {

/// Sets up the equations of the symbolic automaton, with a variable for each slot.
class symbolic_builder {
public:
    constexpr symbolic_builder(const grammar_parts& parts, const automaton<heap_storage>& states)
        : grammar_{&parts.numbered}, first_{&parts.first}, states_{&states},
          closer_{parts.numbered, parts.first, parts.first.sets} {}

    constexpr theory::symbolic_automaton build() {
        result_.equations.resize(static_cast<std::size_t>(states_->kernels.size));
        for (int slot = 0; slot < states_->kernels.size; ++slot)
            solver_.add_variable(slot == 0 ? first_->of_symbol[end_of_input] : empty_set);
        for (int state = 0; state < states_->state_count(); ++state) contribute(state_id{state});
        for (int slot = 0; slot < states_->kernels.size; ++slot) {
            theory::equation& equation = element(result_.equations, slot);
            equation.constant = inside::names(*grammar_, closer_.sets, solver_.value[slot]);
            for (const int variable : equation.variables) solver_.include(slot, variable);
        }
        while (!solver_.solved) solver_.advance(closer_.sets);
        for (int state = 0; state < states_->state_count(); ++state) substitute(state_id{state});
        return std::move(result_);
    }

private:
    /// Adds what each transition of a state gives to the equations of its target.
    constexpr void contribute(state_id state) {
        for (const auto [symbol, target] : transitions_of(*states_, state))
            for (int slot = states_->kernels.begin[target]; slot < states_->kernels.begin[target + 1]; ++slot)
                moved_slot_[states_->kernels.values[slot] - 1] = slot;
        // The closure without the state's variables has the lookaheads that arise in the state itself.
        std::vector<numbered_item> spontaneous = kernel_of(*states_, state, {});
        closer_.close(spontaneous);
        for (const numbered_item item : spontaneous) {
            if (grammar_->after_dot[item.item] == no_symbol) continue;
            set_id& constant = solver_.value[moved_slot_[item.item]];
            constant = closer_.sets.unite(constant, item.lookaheads);
        }
        for (int slot = states_->kernels.begin[state]; slot < states_->kernels.begin[state + 1]; ++slot) {
            const item_id item = states_->kernels.values[slot];
            pass(slot, item);
            while (!pending_.empty()) {
                const index_range rules = grammar_->rules_of[pending_.back()];
                pending_.pop_back();
                for (int index = rules.first; index < rules.last; ++index)
                    pass(slot, grammar_->rules[grammar_->alternatives[index]].item);
            }
        }
    }

    /// An item that has a variable among its lookaheads passes it over the symbol after the dot, and
    /// into that symbol's rules if the rest is nullable.
    constexpr void pass(int variable, item_id item) {
        const symbol_id symbol = grammar_->after_dot[item];
        if (symbol == no_symbol) return;
        element(result_.equations, moved_slot_[item]).variables.push_back(variable);
        if (grammar_->is_terminal(symbol) || !first_->rest_nullable[item + 1] || passed_[symbol] > variable)
            return;
        passed_[symbol] = variable + 1;
        pending_.push_back(symbol);
    }

    constexpr void substitute(state_id state) {
        std::vector<numbered_item> items;
        for (int slot = states_->kernels.begin[state]; slot < states_->kernels.begin[state + 1]; ++slot) {
            const item_id item = states_->kernels.values[slot];
            items.push_back({item, solver_.value[slot]});
            element(result_.equations, slot).state = state;
            element(result_.equations, slot).item = {
                grammar_->rule_of[item], grammar_->dot(item),
                inside::names(*grammar_, closer_.sets, solver_.value[slot])};
        }
        closer_.close(items);
        theory::state& added = result_.states.emplace_back();
        added.items = closer_.named(std::move(items), true);
        for (const auto [symbol, target] : transitions_of(*states_, state))
            added.transitions.push_back({grammar_->name(symbol), target});
        count_names(names_, added);
    }

    const grammar<heap_storage>* grammar_;
    const first_sets<heap_storage>* first_;
    const automaton<heap_storage>* states_;
    item_closer closer_;
    digraph<heap_storage> solver_;
    theory::symbolic_automaton result_;
    /// For each item of the current state, the slot of that item with its dot moved.
    array<heap_storage, int> moved_slot_;
    array<heap_storage, int> passed_;
    std::vector<symbol_id> pending_;
    int names_ = 0;
};

} // namespace constlr::detail

namespace constlr::theory {

/// LALR(1) without LR(1) states, after Quaglia, "Symbolic Lookaheads for Bottom-up Parsing" (2016).
constexpr symbolic_automaton symbolic_lalr1(const grammar& input) {
    const detail::grammar_parts& parts = detail::inside::of(input);
    const auto job = detail::run(detail::lr0_job{parts.numbered, parts.first});
    return detail::symbolic_builder{parts, job.result}.build();
}

} // namespace constlr::theory
