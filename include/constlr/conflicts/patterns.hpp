// Recognises the conflicts that `not_before` or `not_starting_with` would settle, and those that a copy of a
// nonterminal causes.
#pragma once

#include <constlr/conflicts/conflict.hpp>

#include <cstdint>

namespace constlr::detail {

/// The name under which the user wrote a symbol.
constexpr text_id written_name(const declared_symbol& symbol) {
    return symbol.made_from == no_text ? symbol.name : symbol.made_from;
}

/// Two rules begin with one terminal, as a block and an object do with `{`.
struct shared_opening {
    symbol_id terminal = no_symbol;
    /// The left sides of the two.
    symbol_id kept = no_symbol;
    symbol_id dropped = no_symbol;
    /// The rule whose first symbol leads to `dropped`, and not to `kept`.
    rule_id host = no_rule;
};

template <storage Storage>
class conflict_patterns {
public:
    /// The rules and items that have been looked at.
    int effort = 0;

    constexpr conflict_patterns(const grammar<Storage>& input, const automaton<Storage>& states,
                                const conflict_examiner<Storage>& examined)
        : input_{input}, states_{states}, subject_{examined.subject}, example_{examined.examples[0]} {}

    /// Whether the rule to reduce is nested in a longer form of itself, which goes on with the terminal.
    [[nodiscard]] constexpr bool is_dangling() const {
        const numbered_rule& rule = input_.rules[subject_.rule];
        const int outer = example_.length - 2 * rule.length + 1;
        if (subject_.rival != no_rule || example_.status != search_status::found || rule.length < 2 ||
            outer < 0 || input_.declaration(subject_.terminal).made_from != no_text)
            return false;
        for (int position = 0; position < rule.length - 1; ++position)
            if (states_.states[example_.path[outer + position]].symbol !=
                input_.after_dot[rule.item + position])
                return false;
        return find_item(subject_.state, [&](item_id item) {
                   return input_.after_dot[item] == subject_.terminal && input_.dot(item) == rule.length;
               }) != start_item;
    }

    /// Whether the rule to reduce begins and ends with its left side, and has no precedence to group by.
    [[nodiscard]] constexpr bool is_recursive_on_both_sides() const {
        const numbered_rule& rule = input_.rules[subject_.rule];
        return subject_.rival == no_rule && rule.level == 0 && rule.length > 1 &&
               input_.after_dot[rule.item] == rule.left &&
               input_.after_dot[rule.item + rule.length - 1] == rule.left;
    }

    /// A nonterminal that is being read here too, and that was written as the same one as the left side of
    /// the rule to reduce; or `no_symbol`.
    [[nodiscard]] constexpr symbol_id other_copy() const {
        const symbol_id left = input_.rules[subject_.rule].left;
        const auto is_other_copy = [&](symbol_id other) {
            return other != left && other != input_.accept_symbol() && left != input_.accept_symbol() &&
                   written_name(input_.declaration(other)) == written_name(input_.declaration(left));
        };
        if (subject_.rival != no_rule)
            return is_other_copy(input_.rules[subject_.rival].left) ? input_.rules[subject_.rival].left
                                                                    : no_symbol;
        const item_id found = find_item(subject_.state, [&](item_id item) {
            return input_.after_dot[item] == subject_.terminal && is_other_copy(left_of(item));
        });
        return found == start_item ? no_symbol : left_of(found);
    }

    /// Its `host` is a rule only if each action belongs to one of the two constructs alone.
    constexpr shared_opening find_shared_opening() {
        const item_id one = only_owner(subject_.rule);
        const item_id other = only_owner(subject_.rival);
        if (one == start_item || other == start_item || left_of(one) == left_of(other) ||
            input_.dot(one) != input_.dot(other) || !is_opened(one) || !is_opened(other))
            return {};
        const int before = example_.length - input_.dot(one);
        const state_id state = before == 0 ? initial_state : example_.path[before - 1];
        const symbol_id terminal = input_.after_dot[one - input_.dot(one)];
        const symbol_bits to_one = starting_with(left_of(one));
        const symbol_bits to_other = starting_with(left_of(other));
        shared_opening found{terminal, left_of(one), left_of(other)};
        found.host = find_host(state, found, to_one, to_other);
        if (found.host == no_rule) {
            found = {terminal, left_of(other), left_of(one)};
            found.host = find_host(state, found, to_other, to_one);
        }
        return effort < budget ? found : shared_opening{};
    }

private:
    /// Keeps the search within one step of a job. Past it, nothing is found.
    static constexpr int budget = 15'000;

    struct symbol_bits {
        std::uint64_t words[(terminal_limit + nonterminal_limit) / 64 + 1]{};

        constexpr void add(symbol_id symbol) { words[symbol / 64] |= std::uint64_t{1} << symbol % 64; }
        [[nodiscard]] constexpr bool has(symbol_id symbol) const {
            return symbol != no_symbol && (words[symbol / 64] >> symbol % 64 & 1U) != 0;
        }
    };

    [[nodiscard]] constexpr symbol_id left_of(item_id item) const {
        return input_.rules[input_.rule_of[item]].left;
    }

    /// The first item of a kernel that passes a test, or `start_item`.
    template <class Test>
    [[nodiscard]] constexpr item_id find_item(state_id state, Test test) const {
        for (int slot = states_.kernels.begin[state]; slot < states_.kernels.begin[state + 1]; ++slot)
            if (test(states_.kernels.values[slot])) return states_.kernels.values[slot];
        return start_item;
    }

    /// Whether an item's rule has a terminal that the user wrote, and then more.
    [[nodiscard]] constexpr bool is_opened(item_id item) const {
        const numbered_rule& rule = input_.rules[input_.rule_of[item]];
        return rule.length > 1 && input_.is_terminal(input_.after_dot[rule.item]) &&
               input_.declaration(input_.after_dot[rule.item]).made_from == no_text;
    }

    /// A symbol, and the nonterminals that lead to it by the first symbols of their rules.
    constexpr symbol_bits starting_with(symbol_id symbol) {
        symbol_bits found;
        found.add(symbol);
        for (bool has_grown = true; has_grown;) {
            has_grown = false;
            for (int number = input_.rule_count - 1; number > 0 && effort < budget; --number, ++effort) {
                const numbered_rule& rule = input_.rules[number];
                if (!rule.useful || !found.has(input_.after_dot[rule.item]) || found.has(rule.left)) continue;
                found.add(rule.left);
                has_grown = true;
            }
        }
        return found;
    }

    /// A kernel item that calls for a reduction, or with `no_rule` for the shift, provided that all such
    /// items have one left side and one dot; else `start_item`.
    constexpr item_id only_owner(rule_id reduced) {
        if (reduced != no_rule && input_.rules[reduced].length > 0)
            return item_id{input_.rules[reduced].item + input_.rules[reduced].length};
        const symbol_bits leading =
            starting_with(reduced == no_rule ? subject_.terminal : input_.rules[reduced].left);
        const item_id first =
            find_item(subject_.state, [&](item_id item) { return leading.has(input_.after_dot[item]); });
        const item_id unlike = find_item(subject_.state, [&](item_id item) {
            return leading.has(input_.after_dot[item]) &&
                   (left_of(item) != left_of(first) || input_.dot(item) != input_.dot(first));
        });
        return unlike == start_item ? first : start_item;
    }

    /// The one rule at which the ways to the two constructs part in a state, if its first symbol can also
    /// start otherwise; else `no_rule`.
    constexpr rule_id find_host(state_id state, shared_opening opening, const symbol_bits& to_kept,
                                const symbol_bits& to_dropped) {
        const auto leaves_kept = [&](item_id item) {
            return to_dropped.has(input_.after_dot[item]) && !to_kept.has(input_.after_dot[item]);
        };
        if (find_item(state, leaves_kept) != start_item) return no_rule;
        rule_id host = no_rule;
        const index_range members = states_.closures[states_.states[state].closure].members;
        for (int member = members.first; member < members.last; ++member) {
            if (!to_kept.has(states_.members[member])) continue;
            const index_range rules = input_.rules_of[states_.members[member]];
            for (int index = rules.first; index < rules.last && effort < budget; ++index, ++effort) {
                if (!leaves_kept(input_.rules[input_.alternatives[index]].item)) continue;
                if (host != no_rule) return no_rule;
                host = input_.alternatives[index];
            }
        }
        if (host == no_rule) return no_rule;
        const symbol_id first = input_.after_dot[input_.rules[host].item];
        const index_range rules = input_.rules_of[first];
        for (int index = rules.first; index < rules.last; ++index)
            if (const symbol_id start = input_.after_dot[input_.rules[input_.alternatives[index]].item];
                start != opening.terminal && start != first && start != opening.dropped)
                return host;
        return no_rule;
    }

    const grammar<Storage>& input_;
    const automaton<Storage>& states_;
    conflict subject_;
    const conflict_example<Storage>& example_;
};

} // namespace constlr::detail
