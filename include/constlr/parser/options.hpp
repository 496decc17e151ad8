// What a caller can ask of a parse.
#pragma once

#include <constlr/compile/tables.hpp>
#include <constlr/dsl/driver.hpp>
#include <constlr/parser/error.hpp>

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
    /// The rule, counted from 1 in order of writing.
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

struct repair;

namespace detail {

/// The option of `parse_prefix`.
struct stops_early {};

/// The option of `parse_tree`, whose builder takes the place of conversions and actions.
template <class Builder>
struct builds {
    using type = Builder;
    Builder* builder;
};

template <class Option>
struct is_builder : std::false_type {};
template <class Builder>
struct is_builder<builds<Builder>> : std::true_type {};

template <class Wanted, class... Options>
concept among = (std::is_same_v<Wanted, std::remove_cvref_t<Options>> || ...);

template <class Option>
inline constexpr std::size_t fixed_entries = 0;
template <std::size_t Entries>
inline constexpr std::size_t fixed_entries<fixed_stack<Entries>> = Entries;

template <class Option>
inline constexpr std::size_t fixed_bytes = 0;
template <std::size_t Bytes>
inline constexpr std::size_t fixed_bytes<fixed_buffer<Bytes>> = Bytes;

template <class Option>
struct is_error_handler : std::false_type {};
template <class Function>
struct is_error_handler<on_error<Function>> : std::true_type {};

template <class Option>
struct is_visitor : std::false_type {};
template <class Function>
struct is_visitor<on_reduce<Function>> : std::true_type {};

template <class Option>
using is_fixed_stack = std::bool_constant<fixed_entries<Option> != 0>;
template <class Option>
using is_algorithm = std::bool_constant<algorithm_tag<Option>>;

/// The first of the options that satisfies `Test`, or else `Default`.
template <template <class> class Test, class Default, class... Options>
using option_or =
    mp::mp_front<mp::mp_append<list_if<Test<Options>::value, Options>..., mp::mp_list<Default>>>;

/// The first argument of type `Wanted`.
template <class Wanted, class First, class... Rest>
constexpr decltype(auto) argument_of_type(First&& first, Rest&&... rest) {
    if constexpr (std::is_same_v<std::remove_cvref_t<First>, Wanted>) {
        return static_cast<First&&>(first);
    } else {
        return detail::argument_of_type<Wanted>(static_cast<Rest&&>(rest)...);
    }
}

/// An lvalue of the context's type or of a derived one, which is const only if that is.
template <class Argument, class Context>
concept lends =
    std::is_lvalue_reference_v<Argument> && std::is_convertible_v<std::add_pointer_t<Argument>, Context*>;

/// The options of a parse. Only those that change the code are in the type.
template <class Context, class ErrorHandler, class Visitor, std::size_t FixedEntries, class Builds,
          bool AsksOften>
struct settings {
    static constexpr bool handles_errors = !std::is_same_v<ErrorHandler, nothing>;
    static constexpr bool visits = !std::is_same_v<Visitor, nothing>;
    static constexpr std::size_t fixed_entries = FixedEntries;
    static constexpr bool builds_tree = !std::is_same_v<Builds, nothing>;
    static constexpr purpose serves = builds_tree ? purpose::tree
                                      : visits    ? purpose::every_reduction
                                                  : purpose::values;
    /// Whether the input asks at every token whether it fits.
    static constexpr bool asks_often = AsksOften;
    static_assert(!builds_tree || !visits, "constlr: parse_tree does not take on_reduce");

    template <class... Options>
    static constexpr settings from(Options&&... options) {
        Context* context = nullptr;
        if constexpr ((lends<Options, Context> || ...)) {
            using given = mp::mp_front<mp::mp_append<list_if<lends<Options, Context>, Options>...>>;
            context = __builtin_addressof(detail::argument_of_type<std::remove_cvref_t<given>>(options...));
        } else {
            static_assert(std::is_same_v<Context, nothing>,
                          "constlr: the grammar declares a context; pass a variable of that type, not const, "
                          "to parse after the input, or to the constructor of a push_parser");
        }
        return {context,
                detail::argument_of_type<ErrorHandler>(static_cast<Options&&>(options)..., nothing{}),
                detail::argument_of_type<Visitor>(static_cast<Options&&>(options)..., nothing{}),
                detail::argument_of_type<Builds>(options..., nothing{}),
                detail::argument_of_type<max_depth>(options..., max_depth{}).entries,
                detail::argument_of_type<max_errors>(options..., max_errors{}).count};
    }

    Context* context;
    [[no_unique_address]] ErrorHandler error_handler;
    [[no_unique_address]] Visitor visitor;
    [[no_unique_address]] Builds tree;
    std::size_t most_entries;
    std::size_t most_errors;
};

template <class G, class... Options>
using settings_for = settings<
    context_of<G>, option_or<is_error_handler, nothing, Options...>,
    option_or<is_visitor, nothing, Options...>, fixed_entries<option_or<is_fixed_stack, nothing, Options...>>,
    option_or<is_builder, nothing, Options...>, among<repair, Options...> || among<stops_early, Options...>>;

template <class Option, class G>
concept bare_option =
    lends<Option&, const context_of<G>> || std::same_as<Option, max_depth> ||
    std::same_as<Option, max_errors> || std::same_as<Option, repair> || is_error_handler<Option>::value ||
    is_visitor<Option>::value || fixed_entries<Option> != 0 || fixed_bytes<Option> != 0;

} // namespace detail

/// One of the options above, or the grammar's `context`.
template <class Option, class G>
concept parse_option = detail::bare_option<std::remove_cvref_t<Option>, G>;

} // namespace constlr
