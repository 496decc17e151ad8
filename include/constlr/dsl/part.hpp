// The parts that declarations are made of, and where each may stand.
#pragma once

#include <constlr/dsl/entry.hpp>
#include <constlr/dsl/place.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <cstdint>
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

/// A part that is one entry, and no symbol.
using bare_entry = named_symbol<role::other, void>;

/// An entry without a value type or an action, such as the one that begins a declaration.
constexpr bare_entry header(entry_kind kind, int count = 0, std::int64_t key = 0, static_text name = {},
                            static_text pattern = {}) {
    return {{kind, count, 0, 0, key, name, pattern, nullptr}};
}

constexpr bare_entry rule_header(place written, int length) {
    return {{entry_kind::rule, length, 0, 0, written.key, {}, {}, written.file}};
}

/// A part without entries, for an argument that is left out.
struct no_symbol_given {
    static constexpr role part_role = role::helper;
    static constexpr int part_size = 0;
    using values = no_types;
    using actions = no_types;
};

template <class... Parts>
inline constexpr int count_given = (int{!std::is_same_v<Parts, no_symbol_given>} + ...);

/// A user's function, as a part of a declaration.
template <class Action>
struct action_part {
    static constexpr int part_size = 0;
    using values = no_types;
    using actions = mp::mp_list<Action>;

    Action action;
};

/// Describes a part of a declaration. Text stands for a terminal without a value.
template <class Part>
using part_traits = select<literal_like<Part>, named_symbol<role::terminal, void>, Part>;

template <class T, role... Roles>
concept has_role = ((part_traits<T>::part_role == Roles) || ...);

/// A terminal, a literal or `error`.
template <class T>
concept terminal_like = has_role<T, role::terminal>;

/// What may stand on the right side of a rule.
template <class T>
concept symbol_like = has_role<T, role::terminal, role::nonterminal, role::helper>;

template <class... Types>
concept all_symbols = all_hold<symbol_like<Types>...>;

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

/// Wraps a user's function, of whatever kind, as a part.
template <function_like Action>
constexpr action_part<Action> as_action(Action action) {
    return {action};
}

/// A declaration's entries, and in `store` its actions that have state. The value types are left out, so that
/// many declarations have this base in common and one function copies them all.
template <int Size, class Store>
struct entry_block {
    static constexpr int size = Size;

    entry entries[static_cast<std::size_t>(Size > 0 ? Size : 1)];
    int action_count;
    /// The position, from 1, of the last `yacc` entry; 0 if there is none.
    int import;
    Store store;
};

/// The base of `rule_with_action` that does not depend on the action's type. Code for an action without state
/// uses this base, and so is not instantiated again for each lambda.
template <class Rule>
struct acting_rule {
    static constexpr role part_role = role::rule_with_action;
    static constexpr int part_size = Rule::part_size;
    using values = typename Rule::values;

    Rule rule;
};

template <class Rule, class Action>
struct rule_with_action;

} // namespace constlr::detail
