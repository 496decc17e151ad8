// What an action can take and return, and how one is called.
#pragma once

#include <constlr/dsl/failure.hpp>
#include <constlr/dsl/narrowing.hpp>
#include <constlr/dsl/owning_pointer.hpp>
#include <constlr/dsl/views.hpp>
#include <constlr/support/lifetime.hpp>

#include <cstddef>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// The value of a symbol without one, and the context of a grammar without one.
struct nothing {};

template <class G>
struct context_type {
    using type = nothing;
};

template <class G>
    requires requires { typename G::context; }
struct context_type<G> {
    using type = typename G::context;
};

template <class G>
using context_of = typename context_type<G>::type;

/// What a function takes ahead of the values.
enum class calling { impossible, plain, with_span, with_context, with_both };

constexpr bool takes_context(calling style) {
    return style == calling::with_context || style == calling::with_both;
}

constexpr bool takes_span(calling style) {
    return style == calling::with_span || style == calling::with_both;
}

template <class Function, class... Values>
concept takes_only = requires(Function& call) { call(std::declval<Values>()...); };

// A braced argument deduces nothing, so an `auto` parameter too many is a misfit, not a span. Each form is
// tried twice, because clang accepts the first call of a generic function whose body has an error, and no
// other.
template <class Function, class Context, class... Values>
consteval calling calling_of() {
    if constexpr (requires(Function& call) {
                      call(std::declval<Values>()...);
                      call(std::declval<Values>()...);
                  }) {
        return calling::plain;
    } else if constexpr (requires(Function& call, span where) {
                             call({where}, std::declval<Values>()...);
                             call(where, std::declval<Values>()...);
                         }) {
        return calling::with_span;
    } else if constexpr (requires(Function& call, Context& context) {
                             requires !std::is_same_v<Context, nothing>;
                             call({context}, std::declval<Values>()...);
                             call(context, std::declval<Values>()...);
                         }) {
        return calling::with_context;
    } else if constexpr (requires(Function& call, Context& context, span where) {
                             requires !std::is_same_v<Context, nothing>;
                             call(context, {where}, std::declval<Values>()...);
                             call(context, where, std::declval<Values>()...);
                         }) {
        return calling::with_both;
    } else {
        return calling::impossible;
    }
}

template <calling Calling, class Function, class Context, class... Values>
CONSTLR_INLINE constexpr decltype(auto) call(Function& function, [[maybe_unused]] Context* context,
                                             [[maybe_unused]] span where, Values&&... values) {
    if constexpr (Calling == calling::plain) {
        return function(static_cast<Values&&>(values)...);
    } else if constexpr (Calling == calling::with_span) {
        return function(where, static_cast<Values&&>(values)...);
    } else if constexpr (Calling == calling::with_context) {
        return function(*context, static_cast<Values&&>(values)...);
    } else {
        return function(*context, where, static_cast<Values&&>(values)...);
    }
}

// The result is found without instantiating `call`, which would warn about a function that is refused.
template <calling Calling>
struct call_result;

template <>
struct call_result<calling::with_span> {
    template <class Function, class Context, class... Values>
    using type = decltype(std::declval<Function&>()(std::declval<span&>(), std::declval<Values>()...));
};

template <>
struct call_result<calling::with_context> {
    template <class Function, class Context, class... Values>
    using type = decltype(std::declval<Function&>()(std::declval<Context&>(), std::declval<Values>()...));
};

template <>
struct call_result<calling::with_both> {
    template <class Function, class Context, class... Values>
    using type = decltype(std::declval<Function&>()(std::declval<Context&>(), std::declval<span&>(),
                                                    std::declval<Values>()...));
};

template <>
struct call_result<calling::impossible> {
    template <class Function, class Context, class... Values>
    using type = void;
};

// The commonest case instantiates nothing for the function: neither `call` nor `declval`.
template <>
struct call_result<calling::plain> {
    template <class Function, class Context, class... Values>
    using type = decltype(static_cast<Function& (*)()>(nullptr)()(std::declval<Values>()...));
};

/// What `call` returns; `void` if it is impossible.
template <calling Calling, class Function, class Context, class... Values>
using result_of = typename call_result<Calling>::template type<Function, Context, Values...>;

template <class Result, class Value>
concept gives =
    std::is_same_v<Result, Value> || (std::is_convertible_v<Result, Value> && !would_dangle<Value, Result>);

template <class T>
concept has_error = requires(T result) { result.error(); };

template <class Result>
using content_of = decltype(std::move(*std::declval<Result&>()));

/// A value that can be made from anything, as `std::any` can, must not swallow a failure.
template <class Result, class Value>
concept wraps =
    std::is_same_v<content_of<Result>, Value&&> ||
    (gives<content_of<Result>, Value> && ((has_error<Result> && !has_error<Value>) || !gives<Result, Value>));

/// A result like `fallible` or `std::expected`; for a value, also like `std::optional`.
template <class Result, class Value>
concept expected_like = requires(Result result) {
    result.has_value();
} && ((std::is_void_v<Value> && has_error<Result>) || (!std::is_void_v<Value> && wraps<Result, Value>));

/// A `failure`; or a `std::unexpected`, which is told by its shape, since C++20 cannot name it.
template <class T>
inline constexpr bool is_failure = std::is_same_v<T, failure>;

template <template <class> class Wrapper, class Error>
    requires std::is_same_v<decltype(std::declval<Wrapper<Error>&>().error()), Error&>
inline constexpr bool is_failure<Wrapper<Error>> = !requires(Wrapper<Error> result) { result.has_value(); };

/// The result of a function that only refuses, such as the action of a rule for a known mistake.
template <class Result, class Value>
concept always_fails =
    !std::is_same_v<std::remove_cvref_t<Result>, Value> && is_failure<std::remove_cvref_t<Result>>;

template <class Result, class Value>
concept may_fail = expected_like<Result, Value> || always_fails<Result, Value>;

/// Makes a value by a conversion, by braces, or by a constructor.
template <class Value>
struct from_parts {
    template <class... Parts>
    static constexpr bool converts = sizeof...(Parts) == 1 && (gives<Parts, Value> && ...);

    template <bool Strict, class... Parts>
    static constexpr bool narrows_parts =
        converts<Parts...> ? (narrows<Parts, Value, Strict> || ...) : narrows_a_part<Value, Strict, Parts...>;

    // Parentheses would make a container of `n` elements from a number `n`.
    template <class... Parts>
        requires(!would_dangle<Value, Parts...>) &&
                (converts<Parts...> ||
                 requires(Parts&&... parts) { Value{static_cast<Parts&&>(parts)...}; } ||
                 (std::is_constructible_v<Value, Parts...> && !requires { typename Value::value_type; }))
    CONSTLR_INLINE constexpr Value operator()(Parts&&... parts) const {
        if constexpr (converts<Parts...>) {
            return static_cast<Value>((static_cast<Parts&&>(parts), ...));
        } else if constexpr (requires { Value{static_cast<Parts&&>(parts)...}; }) {
            return Value{static_cast<Parts&&>(parts)...};
        } else {
            return Value(static_cast<Parts&&>(parts)...);
        }
    }
};

/// The action of a rule that has none: it makes the left side's value from the right side's.
template <class Value>
struct default_action : from_parts<Value> {};

template <class Object, class... Parts>
concept can_make = requires { sizeof(Object); } && !std::is_abstract_v<Object> &&
                   takes_only<default_action<Object>, Parts...>;

template <class Pointer, class Object, class... Parts>
constexpr Pointer make_on_heap(Parts&&... parts) {
    return Pointer(new Object(default_action<Object>{}(static_cast<Parts&&>(parts)...)));
}

/// Values of which the pointer itself can be made, such as another pointer or none, make no element.
template <owning_pointer Pointer>
struct default_action<Pointer> {
    using element = std::remove_cv_t<typename Pointer::element_type>;

    template <class... Parts>
    static constexpr bool makes_element = requires {
        requires !takes_only<from_parts<Pointer>, Parts...>;
        requires can_make<element, Parts...>;
    };

    template <bool Strict, class... Parts>
    static constexpr bool narrows_parts =
        std::conditional_t<makes_element<Parts...>, default_action<element>,
                           from_parts<Pointer>>::template narrows_parts<Strict, Parts...>;

    template <class... Parts>
        requires takes_only<from_parts<Pointer>, Parts...> || can_make<element, Parts...>
    CONSTLR_INLINE constexpr Pointer operator()(Parts&&... parts) const {
        if constexpr (makes_element<Parts...>) {
            return detail::make_on_heap<Pointer, element>(static_cast<Parts&&>(parts)...);
        } else {
            return from_parts<Pointer>{}(static_cast<Parts&&>(parts)...);
        }
    }
};

template <>
struct default_action<void> {
    template <bool Strict, class... Parts>
    static constexpr bool narrows_parts = false;

    template <class... Parts>
    CONSTLR_INLINE constexpr void operator()(Parts&&... /*parts*/) const {}
};

} // namespace constlr::detail
