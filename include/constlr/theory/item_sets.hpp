// Sets of items, with closure and goto, and the automata whose states they are.
#pragma once

#include <constlr/automaton/closure_lookaheads.hpp>
#include <constlr/theory/grammar.hpp>

#include <string_view>
#include <utility>
#include <vector>

namespace constlr::theory {

/// Items in order of rule and dot, each once. Functions that take a set accept any order.
using item_set = std::vector<item>;

/// A move over a symbol; an ε-move if the symbol is empty.
struct transition {
    text symbol;
    int target = 0;
};

/// A state of an automaton.
struct state {
    item_set items;
    std::vector<transition> transitions;

    /// The target of the first transition over a symbol, or -1.
    [[nodiscard]] constexpr int successor(std::string_view symbol) const {
        for (const transition& move : transitions)
            if (move.symbol.view() == symbol) return move.target;
        return -1;
    }
};

/// States by number. State 0 is the initial one.
using automaton = std::vector<state>;

} // namespace constlr::theory

namespace constlr::detail {

/// Adds an item to an ordered set, or its lookaheads to the member of the same core.
constexpr void join_item(theory::item_set& items, theory::item added) {
    int low = 0;
    for (int high = count_of(items); low < high;) {
        const theory::item& middle = element(items, (low + high) / 2);
        if (middle.rule < added.rule || (middle.rule == added.rule && middle.dot < added.dot)) {
            low = (low + high) / 2 + 1;
        } else {
            high = (low + high) / 2;
        }
    }
    if (low == count_of(items)) {
        items.push_back(std::move(added));
    } else if (theory::item& found = element(items, low);
               found.rule == added.rule && found.dot == added.dot) {
        for (const theory::text& name : added.lookaheads) found.lookaheads.insert(name);
    } else {
        items.insert(items.begin() + low, std::move(added));
    }
}

/// The items in order, each once.
constexpr theory::item_set ordered(const theory::item_set& items) {
    theory::item_set result;
    for (const theory::item& item : items) join_item(result, item);
    return result;
}

constexpr void check_targets(const theory::automaton& states) {
    for (const theory::state& state : states)
        for (const theory::transition& move : state.transitions)
            if (move.target < 0 || move.target >= count_of(states))
                refuse_question("a transition leads to a state that the automaton does not have");
}

constexpr item_id number_of(const grammar<heap_storage>& input, const theory::item& item) {
    if (item.rule < 0 || item.rule >= input.rule_count || item.dot < 0 ||
        item.dot > input.rules[item.rule].length || !input.rules[item.rule].useful)
        refuse_question("the item is not one of a useful rule");
    return item_id{input.rules[item.rule].item + item.dot};
}

/// An item and its lookaheads, as numbers.
struct numbered_item {
    item_id item;
    set_id lookaheads;
};

/// Computes the closure of a set of items, and converts numbered items to the theory's.
class item_closer {
public:
    /// The pool of all lookaheads, which started as a copy of `first_sets::sets`.
    set_pool<heap_storage> sets;

    constexpr item_closer(const grammar<heap_storage>& input, const first_sets<heap_storage>& first,
                          set_pool<heap_storage> pool)
        : sets{std::move(pool)}, grammar_{&input}, first_{&first} {}

    /// Appends what the closure adds to some items.
    constexpr void close(std::vector<numbered_item>& items) {
        closure_.clear();
        for (const numbered_item given : items)
            closure_.add_item(*grammar_, *first_, sets, given.item, given.lookaheads);
        closure_.close(*first_, sets);
        for (int member = 0; member < closure_.member_count; ++member) {
            const symbol_id left = closure_.members[member];
            const index_range rules = grammar_->rules_of[left];
            for (int index = rules.first; index < rules.last; ++index)
                items.push_back(
                    {grammar_->rules[grammar_->alternatives[index]].item, closure_.of_member[left]});
        }
    }

    /// The items as the theory shows them; as LR(0) items unless `with_lookaheads`.
    [[nodiscard]] constexpr theory::item_set named(std::vector<numbered_item> items,
                                                   bool with_lookaheads) const {
        // The numbers are put in order first, as they move far more cheaply than names.
        numbered_item* const all = items.data();
        for (int next = 1; next < count_of(items); ++next) {
            const numbered_item moved = all[next];
            const rule_id rule = grammar_->rule_of[moved.item];
            int place = next;
            for (; place > 0 &&
                   (grammar_->rule_of[all[place - 1].item] > rule ||
                    (grammar_->rule_of[all[place - 1].item] == rule && all[place - 1].item > moved.item));
                 --place)
                all[place] = all[place - 1];
            all[place] = moved;
        }
        theory::item_set result;
        result.reserve(items.size());
        for (const numbered_item each : items) {
            join_item(result,
                      {grammar_->rule_of[each.item], grammar_->dot(each.item),
                       inside::names(*grammar_, sets, with_lookaheads ? each.lookaheads : empty_set)});
        }
        return result;
    }

private:
    const grammar<heap_storage>* grammar_;
    const first_sets<heap_storage>* first_;
    closure_lookaheads<heap_storage> closure_;
};

} // namespace constlr::detail

namespace constlr::theory {

/// The LR(1) closure of some items; the LR(0) closure if none has lookaheads.
constexpr item_set closure(const grammar& input, const item_set& items) {
    const detail::grammar_parts& parts = detail::inside::of(input);
    detail::item_closer closer{parts.numbered, parts.first, parts.first.sets};
    std::vector<detail::numbered_item> numbered;
    bool with_lookaheads = false;
    for (const item& given : items) {
        for (const text& name : given.lookaheads)
            closer.sets.add(detail::terminal_named(parts.numbered, name));
        numbered.push_back({detail::number_of(parts.numbered, given), closer.sets.take_draft()});
        with_lookaheads = with_lookaheads || !given.lookaheads.empty();
    }
    closer.close(numbered);
    return closer.named(std::move(numbered), with_lookaheads);
}

/// The goto function: the closure of those items that have `symbol` after the dot, with the dot moved.
constexpr item_set go_to(const grammar& input, const item_set& items, std::string_view symbol) {
    const auto& numbered = detail::inside::of(input).numbered;
    const detail::symbol_id over = detail::symbol_named(numbered, symbol);
    item_set moved;
    for (const item& given : items) {
        if (numbered.after_dot[detail::number_of(numbered, given)] == over)
            moved.push_back({given.rule, given.dot + 1, given.lookaheads});
    }
    return closure(input, moved);
}

/// The items that no closure adds: those of rule 0, and those with a symbol before the dot.
constexpr item_set kernel(const item_set& items) {
    item_set result;
    for (const item& given : items)
        if (given.dot > 0 || given.rule == 0) detail::join_item(result, given);
    return result;
}

/// Whether two deterministic automata are the same but for the numbering of their states.
constexpr bool isomorphic(const automaton& one, const automaton& other) {
    using detail::element;
    detail::check_targets(one);
    detail::check_targets(other);
    if (one.size() != other.size() || one.empty()) return one.size() == other.size();
    std::vector<int> image(one.size(), -1);
    std::vector<int> source(one.size(), -1);
    std::vector<int> reached(1, 0);
    image[0] = source[0] = 0;
    for (int next = 0; next < detail::count_of(reached); ++next) {
        const state& mine = element(one, element(reached, next));
        const state& theirs = element(other, element(image, element(reached, next)));
        if (mine.transitions.size() != theirs.transitions.size()) return false;
        if (mine.items != theirs.items && detail::ordered(mine.items) != detail::ordered(theirs.items))
            return false;
        for (const transition& move : mine.transitions) {
            const int target = theirs.successor(move.symbol);
            if (target < 0) return false;
            if (element(image, move.target) == target) continue;
            if (element(image, move.target) >= 0 || element(source, target) >= 0) return false;
            element(image, move.target) = target;
            element(source, target) = move.target;
            reached.push_back(move.target);
        }
    }
    return reached.size() == one.size();
}

} // namespace constlr::theory
