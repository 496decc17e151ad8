// `midway`: Bison's action in the middle of a rule. It is the action of an empty rule of a nonterminal of its
// own.
#pragma once

#include <constlr/dsl/action_check.hpp>
#include <constlr/dsl/helper.hpp>

namespace constlr {

namespace detail {

template <class Function>
struct midway_action {
    [[no_unique_address]] Function function;

    template <class... Arguments>
    CONSTLR_INLINE constexpr decltype(auto) operator()(Arguments&&... arguments) {
        return function(arguments...);
    }
};

/// The values stay on the stack, so the function gets them as lvalues.
template <class Function, class Context, class Left, bool Strict, class... Values>
struct checked_call<midway_action<Function>, Context, Left, Strict, Values...>
    : call_of<Function, Context, Left, Strict, Values&...> {};

} // namespace detail

/// On a right side: calls `action` when the parser has come this far. It takes the context if it wants it,
/// and then the values before it in the rule, as lvalues. Its result is a value of the rule like any other.
template <symbol_value Value = void, detail::function_like Action>
constexpr auto midway(Action action) {
    return detail::declare_helper<Value>(detail::entry_kind::midway, "midway", 0, detail::never_shared,
                                         detail::helper_rule<>(detail::midway_action<Action>{action}),
                                         detail::identity<Action>);
}

} // namespace constlr
