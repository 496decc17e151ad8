// The one type of everything that stands among the rules, and how such things are put together.
#pragma once

#include <constlr/dsl/entry_writer.hpp>

#include <initializer_list>

namespace constlr::detail {

/// A base, because a debug build of g++ emits the constant, whose name must not list all the actions.
template <role Role>
struct with_role {
    static constexpr role part_role = Role;
};

/// A declaration of `Size` entries. `Values` lists the value types of its symbols, each once; `Actions` lists
/// the type of each action, in order.
template <role Role, class Values, class Actions, int Size>
struct declaration : entry_block<Size, typename action_list<Actions>::store>, with_role<Role> {
    static constexpr int part_size = Size;
    using values = Values;
    using actions = Actions;
};

// Clang stops a fold expression at 256 operands, so long packs are expanded into lists.
consteval int sum(std::initializer_list<int> terms) {
    int total = 0;
    for (const int term : terms) total += term;
    return total;
}

template <role Role, class... Parts>
using joined =
    declaration<Role, distinct<typename part_traits<Parts>::values...>,
                appended<typename part_traits<Parts>::actions...>, sum({part_traits<Parts>::part_size...})>;

/// Joins parts into one declaration. Usually the first is a header and the others are its operands. A part
/// that is an `action_part` becomes the action of that header.
template <role Role, class... Parts>
constexpr auto declare(const Parts&... parts) {
    joined<Role, Parts...> result{};
    entry_writer<decltype(result.store)> writer{result.entries, result.store, 0, 0, 0};
    // `decltype(result)` is known already. g++ would work out `joined<...>` again for each part.
    [[maybe_unused]] const int in_order[] = {
        0, (writer.add(
                parts,
                renumbering<typename decltype(result)::values, typename part_traits<Parts>::values>::types),
            0)...};
    result.action_count = writer.action_count;
    result.import = writer.import;
    return result;
}

template <class Rule, class Action>
struct rule_with_action : acting_rule<Rule> {
    using actions = typename action_list<typename Rule::actions>::template with<Action>;

    Action action;

    /// The rule with the precedence level of `terminal`, like `%prec`.
    template <terminal_like Terminal>
    constexpr auto prec(const Terminal& terminal) const {
        return this->rule.prec(terminal) >> action;
    }
};

/// A rule that has no action yet.
template <class Values, class Actions, int Size>
struct declaration<role::rule, Values, Actions, Size>
    : entry_block<Size, typename action_list<Actions>::store>, with_role<role::rule> {
    static constexpr int part_size = Size;
    using values = Values;
    using actions = Actions;

    /// The rule with the precedence level of `terminal`, like `%prec`.
    template <terminal_like Terminal>
    constexpr auto prec(const Terminal& terminal) const {
        return detail::declare<role::rule>(*this, header(entry_kind::rule_precedence), terminal);
    }

    /// The rule, after whose reduction the next error is reported however soon it comes, like `yyerrok`.
    [[nodiscard]] constexpr auto resume() const {
        return detail::declare<role::rule>(*this, header(entry_kind::resume));
    }

    /// The rule, which is not reduced if one of these terminals comes next.
    template <terminal_like... Terminals>
    [[nodiscard]] constexpr auto not_before(const Terminals&... terminals) const {
        return detail::declare<role::rule>(*this, header(entry_kind::not_before, sizeof...(Terminals)),
                                           terminals...);
    }

    /// Bison's `%dprec`. Of two derivations of one nonterminal over the same tokens, that whose rule has the
    /// higher number wins, if both have one.
    [[nodiscard]] constexpr auto dynamic_prec(int rank) const {
        return detail::declare<role::rule>(*this, header(entry_kind::dynamic_precedence, rank));
    }

    /// The rule, whose nodes in a tree have this name in place of their nonterminal's.
    template <text_like Name>
    [[nodiscard]] constexpr auto as(const Name& name) const {
        return detail::declare<role::rule>(*this,
                                           header(entry_kind::node_name, 0, 0, detail::static_text_of(name)));
    }

    /// The rule with an action, which gets the values of the right side.
    template <function_like Action>
    constexpr auto operator>>(Action action) const {
        return rule_with_action<declaration, Action>{{*this}, action};
    }
};

/// The skip, with a function that is shown its text.
template <class Values, class Actions, int Size, function_like Observer>
constexpr auto operator>>(const declaration<role::lexical, Values, Actions, Size>& skip, Observer observer) {
    return detail::declare<role::lexical>(header(entry_kind::observe), action_part<Observer>{observer}, skip);
}

} // namespace constlr::detail
