// Terminals and nonterminals.
#pragma once

#include <constlr/dsl/declaration.hpp>
#include <constlr/dsl/place.hpp>

#include <type_traits>

namespace constlr {

/// What a symbol can carry: nothing, or any object that can be moved.
template <class T>
concept symbol_value =
    std::is_void_v<T> || (std::is_object_v<T> && !std::is_array_v<T> && !std::is_const_v<T>);

/// A terminal whose tokens carry a `Value`.
template <symbol_value Value = void>
struct terminal : detail::named_symbol<detail::role::terminal, Value> {
    /// A terminal for parsing tokens, or one that only lends its precedence to rules.
    template <detail::text_like Name>
    constexpr explicit terminal(const Name& name, detail::place declared = detail::place::here())
        : terminal{name, "", declared} {}

    /// A terminal that matches `pattern` in text.
    template <detail::text_like Name, detail::text_like Pattern>
    constexpr terminal(const Name& name, const Pattern& pattern,
                       detail::place declared = detail::place::here())
        : detail::named_symbol<detail::role::terminal, Value>{{detail::entry_kind::terminal, 0, 0, 0,
                                                               declared.key, detail::static_text_of(name),
                                                               detail::static_text_of(pattern)}} {}

    /// Declares how the value is made from the matched `std::string_view`, or from a user's token.
    template <detail::function_like Conversion>
    constexpr auto operator>>(const Conversion& conversion) const {
        return detail::declare<detail::role::other>(detail::header(detail::entry_kind::conversion),
                                                    detail::as_action(conversion), *this);
    }
};

/// A nonterminal whose rules make a `Value`.
template <symbol_value Value = void>
struct nonterminal : detail::named_symbol<detail::role::nonterminal, Value> {
    template <detail::text_like Name>
    constexpr explicit nonterminal(const Name& name, detail::place declared = detail::place::here())
        : detail::named_symbol<detail::role::nonterminal, Value>{
              {detail::entry_kind::nonterminal, 0, 0, 0, declared.key, detail::static_text_of(name), {}}} {}

    /// Another nonterminal with the same value type, and the same name in trees and in messages about input.
    /// `[0]` is this one.
    constexpr nonterminal operator[](int variant) const {
        nonterminal other = *this;
        other.mention.count = variant;
        return other;
    }

    /// The rule with this left side and the given right side.
    template <detail::symbol_like... Symbols>
    constexpr auto operator()(const Symbols&... right) const {
        return detail::declare<detail::role::rule>(
            detail::header(detail::entry_kind::rule, sizeof...(Symbols)), *this, right...);
    }
};

namespace detail::special_terminals {

/// The terminal that stands for wrong input in recovery rules. It has no value.
inline constexpr named_symbol<role::terminal, void> error{{entry_kind::error, 0, 0, 0, 0, {"error", 5}, {}}};

/// A terminal that a rule may end with. It is shifted at most once, and the input ends after it.
inline constexpr named_symbol<role::terminal, void> end_of_input{{entry_kind::end, 0, 0, 0, 0, {}, {}}};

} // namespace detail::special_terminals

// This makes them members of `constlr`, without g++ warning that every other `error` shadows one.
using namespace detail::special_terminals;

} // namespace constlr
