// What a caller can ask of a parse.
#pragma once

#include <constlr/parser/error.hpp>
#include <constlr/parser/step.hpp>
#include <constlr/support/type_list.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

namespace constlr {

/// The most entries of the stack; past them the result is a `depth` error.
struct max_depth {
    std::size_t entries = std::size_t{1} << 24U;
};

/// Ends the parse at that many errors.
struct max_errors {
    std::size_t count = static_cast<std::size_t>(-1);
};

/// For a `push_parser`: the most text that may wait for the end of a token; past it the result is a `depth`
/// error.
struct max_token {
    std::size_t bytes = std::size_t{1} << 28U;
};

/// A stack of so many entries that never grows, and so needs no heap.
template <std::size_t Entries>
    requires(Entries > 0)
struct fixed_stack {};

/// For a `push_parser`: room for the longest token and one more byte, with no heap.
template <std::size_t Bytes>
    requires(Bytes >= 4)
struct fixed_buffer {};

/// Calls a function with every error, as it is found.
template <std::invocable<const parse_error&> Function>
struct on_error {
    Function function;
};

template <class Function>
on_error(Function) -> on_error<Function>;

/// A reduction, as `on_reduce` sees it.
struct reduction {
    /// The rule, counted from 1 in order of writing. The rules of helpers come after the last.
    int rule;
    /// The name of its left side, and the number of symbols on its right.
    std::string_view left;
    int length;
    span where;
};

/// Calls a function before every reduction, of which the parser then skips none.
template <std::invocable<const reduction&> Function>
struct on_reduce {
    Function function;
};

template <class Function>
on_reduce(Function) -> on_reduce<Function>;

/// Calls a function for every step of the parser, which then skips no rule. This is Bison's `yydebug`.
template <std::invocable<const parse_step&> Function>
struct on_step {
    Function function;
};

template <class Function>
on_step(Function) -> on_step<Function>;

namespace detail {

template <class Option>
inline constexpr std::size_t fixed_entries = 0;
template <std::size_t Entries>
inline constexpr std::size_t fixed_entries<fixed_stack<Entries>> = Entries;

template <class Option>
inline constexpr std::size_t fixed_bytes = 0;
template <std::size_t Bytes>
inline constexpr std::size_t fixed_bytes<fixed_buffer<Bytes>> = Bytes;

/// An option such as `repair`, which puts a source of its own between the input and the machine.
template <class Option>
concept source_option = Option::wraps_source;

/// An lvalue of the context's type or of a derived one, which is const only if that is.
template <class Argument, class Context>
concept lends =
    std::is_lvalue_reference_v<Argument> && std::is_convertible_v<std::add_pointer_t<Argument>, Context*>;

/// The first of some lists of at most one type that has one; `void` if none has.
template <class... Lists>
using first_listed = mp::mp_front<appended<Lists..., mp::mp_list<void>>>;

template <template <class> class Template, class Option>
inline constexpr bool is_instance = false;
template <template <class> class Template, class Function>
inline constexpr bool is_instance<Template, Template<Function>> = true;

/// The option that is an instance of `Template`, or `void`.
template <template <class> class Template, class... Options>
using option_like = first_listed<list_if<is_instance<Template, Options>, Options>...>;

/// The argument of type `Wanted`, or else `Wanted{}`.
template <class Wanted>
constexpr Wanted find_option() {
    return {};
}

template <class Wanted, class First, class... Rest>
constexpr decltype(auto) find_option([[maybe_unused]] First&& first, [[maybe_unused]] Rest&&... rest) {
    if constexpr (std::is_same_v<std::remove_cvref_t<First>, Wanted>) {
        return static_cast<First&&>(first);
    } else {
        return detail::find_option<Wanted>(static_cast<Rest&&>(rest)...);
    }
}

/// The context among the arguments; null if there is none.
template <class Context, class... Options>
constexpr Context* find_context([[maybe_unused]] std::remove_reference_t<Options>&... options) {
    using given = first_listed<list_if<lends<Options, Context>, std::remove_cvref_t<Options>>...>;
    if constexpr (!std::is_void_v<given>) return __builtin_addressof(detail::find_option<given>(options...));
    return nullptr;
}

/// Options of one kind have the same number, and what is no option has 0.
template <class Option, class G>
inline constexpr int option_kind = lends<Option&, const context_of<G>>  ? 1
                                   : std::is_same_v<Option, max_depth>  ? 2
                                   : std::is_same_v<Option, max_errors> ? 3
                                   : std::is_same_v<Option, max_token>  ? 4
                                   : is_instance<on_error, Option>      ? 5
                                   : is_instance<on_reduce, Option>     ? 6
                                   : fixed_entries<Option> != 0         ? 7
                                   : fixed_bytes<Option> != 0           ? 8
                                   : source_option<Option>              ? 9
                                   : is_instance<on_step, Option>       ? 10
                                                                        : 0;

/// A result with which a function might mean to stop the parse.
template <class Result>
concept verdict_like =
    std::is_same_v<Result, bool> || is_failure<Result> || requires(Result result) { result.has_value(); };

template <class Option>
inline constexpr bool drops_result = false;
template <class Function>
inline constexpr bool drops_result<on_error<Function>> =
    verdict_like<std::invoke_result_t<Function&, const parse_error&>>;
template <class Function>
inline constexpr bool drops_result<on_reduce<Function>> =
    verdict_like<std::invoke_result_t<Function&, const reduction&>>;

template <class Function>
inline constexpr bool drops_result<on_step<Function>> =
    verdict_like<std::invoke_result_t<Function&, const parse_step&>>;

/// Makes a compile error of options that cannot all take effect.
template <class G, class... Options>
constexpr void check_options() {
    static_assert(mp::mp_is_set<mp::mp_list_c<int, option_kind<Options, G>...>>::value,
                  "constlr: an option is given twice; pass each at most once");
    static_assert(!(drops_result<Options> || ...),
                  "constlr: the result of this function would be dropped; let it return "
                  "void, and stop a parse with max_errors or a failure");
}

template <class G, class... Arguments>
constexpr void check_arguments() {
    check_options<G, std::remove_cvref_t<Arguments>...>();
    static_assert(std::is_same_v<context_of<G>, nothing> || (lends<Arguments, context_of<G>> || ...),
                  "constlr: the grammar declares a context; pass a variable of that type, not const, "
                  "to parse after the input, or to the constructor of a push_parser");
}

} // namespace detail

/// One of the options above, `repair`, or the grammar's `context`.
template <class Option, class G>
concept parse_option = detail::option_kind<std::remove_cvref_t<Option>, G> != 0;

} // namespace constlr
