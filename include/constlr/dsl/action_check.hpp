// Whether a user's function fits its place: an action, a conversion, a fold, or a function of the lexer.
#pragma once

#include <constlr/dsl/action.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// Why a function does not fit.
enum class misfit : char {
    none,
    parameters,
    result,
    no_action,
    /// It returns something, and nothing takes that.
    dropped_result,
    copied_context,
    narrowed_parameter,
    narrowed_result,
    /// It returns a reference to what may be its parameter, and a view is made of that.
    dangling_result,
    fold_fails,
};

template <class Result, class... Parameters>
auto as_pointer(Result (*)(Parameters...)) -> Result (*)(Parameters...);
template <class Result, class Class, class... Parameters>
auto as_pointer(Result (Class::*)(Parameters...) const) -> Result (*)(Parameters...);
template <class Result, class Class, class... Parameters>
auto as_pointer(Result (Class::*)(Parameters...)) -> Result (*)(Parameters...);

template <class Function>
auto find_prototype(int) -> decltype(detail::as_pointer(&Function::operator()));
template <class Function>
auto find_prototype(long) -> decltype(detail::as_pointer(Function{}));
template <class Function>
Function find_prototype(...);

/// The type of a pointer to a function with the same parameters and result; or the function's own type, if
/// it is generic or overloaded. Many lambdas have one prototype, and so share the work of checking it.
template <class Function>
using prototype_of = decltype(detail::find_prototype<Function>(0));

/// The context and the span, if a function takes them.
template <class Context, calling Style>
using leading_arguments = appended<list_if<takes_context(Style), Context&>, list_if<takes_span(Style), span>>;

/// The index of the first of the `Values` that a parameter narrows, or their count if none does. `Before`
/// lists the arguments that come ahead of them.
template <class Function, bool Strict, class Before, class... Values>
inline constexpr std::size_t until_narrowed = 0;

template <class Result, class... Parameters, bool Strict, class... Before, class Value, class... After>
inline constexpr std::size_t
    until_narrowed<Result (*)(Parameters...), Strict, mp::mp_list<Before...>, Value, After...> =
        narrows<Value, mp::mp_at_c<mp::mp_list<Parameters...>, sizeof...(Before)>, Strict>
            ? 0
            : 1 + until_narrowed<Result (*)(Parameters...), Strict, mp::mp_list<Before..., Value>, After...>;

/// A function, with the arguments around the one that is probed. That argument is in braces, which an `auto`
/// parameter refuses, so the body of a generic function never sees a probe.
template <class Function, class Before, class... After>
struct parameter_probe;

template <class Function, class... Before, class... After>
struct parameter_probe<Function, mp::mp_list<Before...>, After...> {
    template <class Argument>
    static constexpr bool takes = requires(Function& call) {
        call(std::declval<Before>()..., {std::declval<Argument>()}, std::declval<After>()...);
    };

    static constexpr bool takes_braces() {
        return requires(Function& call) { call(std::declval<Before>()..., {}, std::declval<After>()...); };
    }

    template <class Value, bool Strict>
    static constexpr bool narrows_value() {
        if constexpr (!has_scalar<Value>) {
            return false;
        } else if constexpr (takes<converting<Value, false, Strict>>) {
            return !takes<converting<Value, true, Strict>>;
        } else if constexpr (std::is_scalar_v<Value> && !takes<Value>) {
            // `converting` is ambiguous for overloads, and for a class with a converting constructor.
            return (takes_braces() || takes<any_scalar<Value>>)&&(Strict || !takes<widening<Value>>);
        } else {
            return false;
        }
    }
};

// The parameters of a generic or overloaded function cannot be listed, so they are probed.
template <class Function, bool Strict, class... Before, class Value, class... After>
inline constexpr std::size_t until_narrowed<Function, Strict, mp::mp_list<Before...>, Value, After...> =
    parameter_probe<Function, mp::mp_list<Before...>, After...>::template narrows_value<Value, Strict>()
        ? 0
        : 1 + until_narrowed<Function, Strict, mp::mp_list<Before..., Value>, After...>;

/// A reference parameter takes both of these. For a parameter by value, the second is ambiguous.
template <class Context>
struct lent {
    operator Context&() const { stop_program(); }
};
template <class Context>
struct lent_or_copied : lent<Context> {
    operator Context() const { stop_program(); }
};

/// A copy of such a context is as good as the original.
template <class Context>
concept shared_context = std::is_const_v<Context> || std::is_pointer_v<Context> || std::is_empty_v<Context> ||
                         requires { typename Context::element_type; } ||
                         requires(const Context& wrapper) { static_cast<typename Context::type&>(wrapper); };

template <class Function, class Context, class... Rest>
concept copies_context = !shared_context<Context> && can_copy<Context> && requires(Function& call) {
    call({std::declval<Context&>()}, std::declval<Rest>()...);
    call(lent<Context>{}, std::declval<Rest>()...);
    requires !requires { call(lent_or_copied<Context>{}, std::declval<Rest>()...); };
};

/// What the value is made from when a function succeeds: its result, or the content of that.
template <class Result, class Value>
struct success_of {
    using type = Result;
};

template <class Result, class Value>
    requires expected_like<std::remove_cvref_t<Result>, Value>
struct success_of<Result, Value> {
    using type = decltype(*std::declval<Result>());
};

/// A result like `fallible<>`, which can fail and has nothing else to give.
template <class Result>
concept only_fails =
    expected_like<Result, void> && (std::is_void_v<typename Result::value_type> || !requires(Result result) {
        requires !std::is_void_v<decltype(*result)>;
    });

template <class Left, bool Strict, class Result, class... Values>
constexpr misfit misfit_of_result() {
    using bare = std::remove_cvref_t<Result>;
    if constexpr (std::is_same_v<Result, Left> || always_fails<bare, Left>) {
        return misfit::none;
    } else if constexpr (std::is_void_v<Left>) {
        return only_fails<bare> ? misfit::none : misfit::dropped_result;
    } else if constexpr (!gives<Result, Left> && !expected_like<bare, Left>) {
        return misfit::result;
    } else if constexpr (narrows<typename success_of<Result, Left>::type, Left, Strict>) {
        return misfit::narrowed_result;
    } else if constexpr (std::is_reference_v<Result> && would_dangle<Left, bare>) {
        return ((std::is_scalar_v<Values> || view_type<Values>)&&...) ? misfit::none
                                                                      : misfit::dangling_result;
    } else {
        return misfit::none;
    }
}

/// What the rest of a parser needs to know of a function.
struct call_summary {
    misfit fit;
    calling style;
    bool fallible;
};

/// The call of a user's function with the `Values`, to make a `Left`.
template <class Function, class Context, class Left, bool Strict, class... Values>
struct checked_call {
    static constexpr calling style = calling_of<Function, Context, Values...>();
    using left = Left;
    using result = result_of<style, Function, Context, Values...>;
    using leading = leading_arguments<Context, style>;

    /// The index of the first value that a parameter narrows, or their count.
    static constexpr std::size_t first_narrowed() {
        return until_narrowed<Function, Strict, leading, Values...>;
    }

    static constexpr bool takes_copy_of_context() {
        if constexpr (style == calling::with_context) return copies_context<Function, Context, Values...>;
        if constexpr (style == calling::with_both) return copies_context<Function, Context, span, Values...>;
        return false;
    }

    static constexpr misfit find_misfit() {
        if constexpr (style == calling::impossible) {
            return misfit::parameters;
        } else if constexpr (requires { Function::template fit<Strict, Values...>; }) {
            // The library's own actions know what they convert.
            return Function::template fit<Strict, Values...>;
        } else if constexpr (takes_copy_of_context()) {
            return misfit::copied_context;
        } else if constexpr (first_narrowed() < sizeof...(Values)) {
            return misfit::narrowed_parameter;
        } else {
            return misfit_of_result<Left, Strict, result, Values...>();
        }
    }

    static constexpr call_summary summary{find_misfit(), style, may_fail<std::remove_cvref_t<result>, Left>};
};

/// The call of the default action, which takes no context and cannot fail.
template <class Left, class Context, bool Strict, class... Values>
struct checked_call<default_action<Left>, Context, Left, Strict, Values...> {
    static constexpr calling style = calling::plain;
    using left = Left;
    using result = Left;
    using leading = no_types;

    static constexpr call_summary summary{!takes_only<default_action<Left>, Values...> ? misfit::no_action
                                          : default_action<Left>::template narrows_parts<Strict, Values...>
                                              ? misfit::narrowed_result
                                              : misfit::none,
                                          style, false};
};

/// A prototype has no default arguments, so the function itself is tried if the prototype cannot be called.
template <class Function, class Context, class Left, bool Strict, class... Values>
using call_of =
    checked_call<select<checked_call<prototype_of<Function>, Context, Left, Strict, Values...>::style ==
                            calling::impossible,
                        Function, prototype_of<Function>>,
                 Context, Left, Strict, Values...>;

} // namespace constlr::detail
