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
        if constexpr (takes_only<Function, Arguments&...>) {
            return function(arguments...);
        } else if constexpr (takes_only<Function>) {
            return function();
        } else {
            return call_with_context(arguments...);
        }
    }

    CONSTLR_INLINE constexpr decltype(auto) call_with_context(auto& context, auto&... /*values*/) {
        return function(context);
    }
};

/// Whether a function takes nothing, or only the context. A parameter that a value would fit too may be meant
/// for that value, so it does not count as the context.
template <class Function, class Context, class... Values>
concept ignores_values = calling_of<Function, Context, Values&...>() == calling::impossible &&
                         (takes_only<Function> || (calling_of<Function, Context>() == calling::with_context &&
                                                   !(takes_only<Function, Values&> || ...)));

/// The values stay on the stack, so the function gets them as lvalues.
template <class Function, class Context, class Left, bool Strict, class... Values>
struct checked_call<midway_action<Function>, Context, Left, Strict, Values...>
    : call_of<Function, Context, Left, Strict, Values&...> {};

template <class Function, class Context, class Left, bool Strict, class... Values>
    requires ignores_values<Function, Context, Values...>
struct checked_call<midway_action<Function>, Context, Left, Strict, Values...>
    : call_of<Function, Context, Left, Strict> {};

} // namespace detail

/// On a right side: calls `action` when the parser has come this far. It takes the context if it wants it,
/// and then all the values before it in the rule, as lvalues, or none. Its result is a value of the rule like
/// any other.
template <symbol_value Value = void, detail::function_like Action>
constexpr auto midway(Action action) {
    return detail::declare_helper<Value>(detail::entry_kind::midway, "midway", 0, detail::never_shared,
                                         detail::helper_rule<>(detail::midway_action<Action>{action}),
                                         detail::identity<Action>);
}

} // namespace constlr
