// The one type of everything that stands among the rules, and how such things are put together.
#pragma once

#include <constlr/dsl/action_store.hpp>
#include <constlr/dsl/entry.hpp>

#include <cstddef>
#include <initializer_list>
#include <type_traits>

namespace constlr::detail {

/// What a declaration is, which decides where it may stand.
enum class role { terminal, nonterminal, helper, rule, rule_with_action, lexical, pair, other };

/// The base of named symbols: one entry, with a value type.
template <role Role, class Value>
struct named_symbol {
    static constexpr role part_role = Role;
    static constexpr int part_size = 1;
    using symbol_type = Value;
    using values = list_if<!std::is_same_v<Value, void>, Value>;
    using actions = no_types;

    entry mention;
};

/// A user's function on its way into a declaration.
template <class Action>
struct action_part {
    static constexpr int part_size = 0;
    using values = no_types;
    using actions = mp::mp_list<Action>;

    Action action;
};

/// Describes a part of a declaration. Text stands for a terminal without a value.
template <class Part>
using part_traits = std::conditional_t<literal_like<Part>, named_symbol<role::terminal, void>, Part>;

template <class T, role... Roles>
concept has_role = ((part_traits<T>::part_role == Roles) || ...);

/// A terminal, a literal or `error`.
template <class T>
concept terminal_like = has_role<T, role::terminal>;

/// What may stand on the right side of a rule.
template <class T>
concept symbol_like = has_role<T, role::terminal, role::nonterminal, role::helper>;

/// A terminal or a skip, with what matching it does to the lexer.
template <class T>
concept lexical_like = has_role<T, role::terminal, role::lexical>;

/// What may stand among the rules.
template <class T>
concept declaration_like = has_role<T, role::terminal, role::nonterminal, role::rule, role::rule_with_action,
                                    role::lexical, role::other>;

/// An object that can be kept in a constant, to be called later.
template <class T>
concept function_like = __is_class(T) || std::is_function_v<T> || std::is_pointer_v<T>;

template <role Role, class Values, class Actions, int Size>
struct declaration;

// Clang stops a fold expression at 256 operands, so long packs are expanded into lists.
consteval int sum(std::initializer_list<int> terms) {
    int total = 0;
    for (const int term : terms) total += term;
    return total;
}

/// The declaration of `Headers` entries and some parts.
template <role Role, int Headers, class... Parts>
using joined = declaration<Role, distinct<typename part_traits<Parts>::values...>,
                           mp::mp_append<typename part_traits<Parts>::actions...>,
                           sum({Headers, part_traits<Parts>::part_size...})>;

/// A header followed by its operands. An `action_part` among them is the header's, and comes first.
template <role Role, class... Parts>
constexpr joined<Role, 1, Parts...> declare(const entry& first, const Parts&... parts) {
    joined<Role, 1, Parts...> result{};
    result.entries[result.size++] = first;
    [[maybe_unused]] const int in_order[] = {0, (result.add(parts), 0)...};
    return result;
}

/// The left operand of `>>`. An operator cannot have a default argument, but this conversion can, and so
/// notes the user's line.
template <class Rule>
struct at_line {
    Rule rule;

    constexpr at_line(const Rule& written, int line = __builtin_LINE(), const char* file = __builtin_FILE())
        : rule{written} {
        entry& first = rule.entries[rule.entries[0].kind == entry_kind::rule ? 0 : 1];
        if (first.key != 0) return;
        first.key = line;
        first.name.characters = file;
    }
};

/// Each lambda is a new type, so as little as possible depends on it: all that handles a rule whose
/// action has no state goes through this base.
template <class Rule>
struct acting_rule {
    static constexpr role part_role = role::rule_with_action;
    static constexpr int part_size = Rule::part_size;
    using values = typename Rule::values;

    Rule rule;
};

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

// The actions stay a list. As a pack, g++ would go through them all for each call of `add`.
template <role Role, class... Values, class Actions, int Size>
struct declaration<Role, mp::mp_list<Values...>, Actions, Size> {
    static constexpr role part_role = Role;
    static constexpr int part_size = Size;
    using values = mp::mp_list<Values...>;
    using actions = Actions;

    /// The position, from 1, of a type among `values`.
    template <class Value>
    static constexpr int type_number = 1 + int{mp::mp_find<values, Value>::value};

    entry entries[static_cast<std::size_t>(Size > 0 ? Size : 1)];
    int size;
    int action_count;
    /// The position, from 1, of the last `yacc` entry; 0 if there is none.
    int import;
    typename action_list<Actions>::store store;

    /// The rule with the precedence level of `terminal`, like `%prec`.
    template <terminal_like Terminal>
        requires(Role == role::rule)
    constexpr auto prec(const Terminal& terminal) const {
        joined<Role, 1, declaration, Terminal> result{};
        result.add(*this);
        result.entries[result.size++] = header(entry_kind::rule_precedence);
        result.add(terminal);
        return result;
    }

    /// The rule, after whose reduction the next error is reported however soon it comes, like `yyerrok`.
    [[nodiscard]] constexpr auto resume() const
        requires(Role == role::rule)
    {
        joined<Role, 1, declaration> result{};
        result.add(*this);
        result.entries[result.size++] = header(entry_kind::resume);
        return result;
    }

    /// The rule with an action, which gets the values of the right side.
    template <function_like Action>
        requires(Role == role::rule)
    friend constexpr rule_with_action<declaration, Action> operator>>(const at_line<declaration>& left,
                                                                      Action action) {
        return {{left.rule}, action};
    }

    /// The skip, with a function that is shown its text.
    template <function_like Observer>
        requires(Role == role::lexical)
    constexpr auto operator>>(Observer observer) const {
        return detail::declare<Role>(header(entry_kind::observe), action_part<Observer>{observer}, *this);
    }

    template <role PartRole, class Value>
    constexpr void add(const named_symbol<PartRole, Value>& symbol) {
        entries[size++] = symbol.mention;
        if constexpr (!std::is_same_v<Value, void>) entries[size - 1].type = type_number<Value>;
    }

    template <literal_like Text>
    constexpr void add(const Text& literal) {
        entries[size++] = {entry_kind::literal, 0, 0, 0, 0, detail::static_text_of(literal), {}};
    }

    template <class Action>
    constexpr void add(const action_part<Action>& part) {
        store.keep(action_count++, part.action);
        if (entries[0].action == 0) entries[0].action = action_count;
    }

    template <class Rule>
    constexpr void add(const acting_rule<Rule>& part) {
        const int first = size;
        add(part.rule);
        entries[first].action = ++action_count;
    }

    template <class Rule, class Action>
        requires(!stateless<Action>)
    constexpr void add(const rule_with_action<Rule, Action>& part) {
        add(static_cast<const acting_rule<Rule>&>(part));
        store.keep(action_count - 1, part.action);
    }

    template <role PartRole, class... PartValues, class PartActions, int PartSize>
    constexpr void add(const declaration<PartRole, mp::mp_list<PartValues...>, PartActions, PartSize>& part) {
        if (part.import != 0) import = size + part.import;
        const int types[] = {0, type_number<PartValues>...};
        for (int index = 0; index < PartSize; ++index, ++size) {
            entries[size] = part.entries[index];
            if constexpr (sizeof...(PartValues) > 0) entries[size].type = types[entries[size].type];
            if constexpr (!std::is_same_v<PartActions, no_types>) {
                if (entries[size].action != 0) entries[size].action += action_count;
            }
        }
        if constexpr (decltype(part.store)::has_state) part.store.copy_to(store, action_count);
        action_count += part.action_count;
    }
};

/// Wraps a user's function, of whatever kind, for `declare`.
template <function_like Action>
constexpr action_part<Action> as_action(Action action) {
    return {action};
}

} // namespace constlr::detail
