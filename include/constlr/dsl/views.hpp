// Whether a type holds a view, and whether a value would keep a view of something that is about to go.
#pragma once

#include <constlr/dsl/wrappers.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/hosted.hpp>
#include <constlr/support/type_list.hpp>

#include <cstddef>
#include <string_view>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// `std::span` is told by its members, since its header takes long to compile.
template <class T>
concept span_like = requires {
    T::extent;
    typename T::element_type;
};

template <class T>
concept view_type = same_template<T, std::string_view> || std::is_same_v<T, const char*> || span_like<T>;

/// `Open` lists the types that are being examined, since a tree's node contains itself.
template <class T, class Open>
constexpr bool find_view();

/// Initialises any member of an aggregate.
template <std::size_t Position>
struct any_member {
    template <class T>
    operator T() const {
        stop_program();
    }
};

/// Initialises any member that holds no view. The other conversion exists but is deleted, or the compiler
/// would go on to the members of that member.
template <std::size_t Position, class Open>
struct owning_member {
    template <class T>
        requires(!find_view<T, Open>())
    operator T() const {
        stop_program();
    }
    template <class T>
        requires(find_view<T, Open>())
    operator T() const = delete;
};

/// Initialises a variant that holds a view. A variant with one other alternative takes an `owning_member`
/// too.
template <class Open>
struct viewing_variant {
    template <variant_like T>
        requires(find_view<T, Open>())
    operator T() const {
        stop_program();
    }
};

/// Initialises only a member that takes anything, as `std::any` does.
struct unknown_member {};

template <class T, class Probe, std::size_t At, std::size_t... Positions>
concept has_member_for =
    requires { T{std::conditional_t<Positions == At, Probe, any_member<Positions>>{}...}; };

template <class T, class Open, std::size_t At, std::size_t... Positions>
inline constexpr bool has_viewing_variant_at = has_member_for<T, viewing_variant<Open>, At, Positions...> &&
                                               !has_member_for<T, unknown_member, At, Positions...>;

template <class T, class Open, std::size_t... Positions>
constexpr bool find_viewing_variant(std::index_sequence<Positions...> /*positions*/) {
    return (has_viewing_variant_at<T, Open, Positions, Positions...> || ...);
}

/// The most members of an aggregate that are examined, counting each element of an array.
inline constexpr std::size_t examined_members = 64;

/// C++20 cannot list the members of an aggregate, but it can try more and more initialisers.
template <class T, class Open, bool WasValid, std::size_t... Positions>
constexpr bool find_view_member(std::index_sequence<Positions...> /*positions*/) {
    constexpr bool is_valid = requires { T{any_member<Positions>{}...}; };
    if constexpr (is_valid && !requires { T{owning_member<Positions, Open>{}...}; }) {
        return true;
    } else if constexpr (WasValid && !is_valid) {
        return find_viewing_variant<T, Open>(std::make_index_sequence<sizeof...(Positions) - 1>{});
    } else if constexpr (sizeof...(Positions) == examined_members) {
        return false;
    } else {
        return find_view_member<T, Open, is_valid>(std::make_index_sequence<sizeof...(Positions) + 1>{});
    }
}

template <class T, class Open>
inline constexpr bool has_view_argument = false;

template <template <class...> class Wrapper, class... Arguments, class Open>
inline constexpr bool has_view_argument<Wrapper<Arguments...>, Open> = (find_view<Arguments, Open>() || ...);

template <template <class, std::size_t> class Array, class Element, std::size_t Size, class Open>
inline constexpr bool has_view_argument<Array<Element, Size>, Open> = find_view<Element, Open>();

template <class T, class Open>
constexpr bool find_view() {
    using bare = std::remove_cv_t<std::remove_all_extents_t<T>>;
    if constexpr (!std::is_class_v<bare> || std::is_same_v<bare, hosted_string>) {
        return std::is_same_v<bare, const char*>;
    } else if constexpr (mp::mp_contains<Open, bare>::value || !requires { sizeof(bare); }) {
        return false;
    } else if constexpr (std::is_empty_v<bare>) {
        return false;
    } else if constexpr (view_type<bare> || has_view_argument<bare, mp::mp_push_back<Open, bare>>) {
        return true;
    } else if constexpr (std::is_aggregate_v<bare>) {
        return find_view_member<bare, mp::mp_push_back<Open, bare>, false>(std::make_index_sequence<1>{});
    } else {
        return false;
    }
}

/// Whether a type is a view, or has one as a template argument or as a member of an aggregate, at any depth.
template <class T>
concept holds_view = find_view<T, no_types>();

/// An rvalue that owns an array, such as a string or a vector, of which a view could be taken.
template <class Part>
concept expiring_buffer = requires(Part&& part) {
    requires !std::is_lvalue_reference_v<Part>;
    part.data();
    part.size();
    requires !view_type<std::remove_cvref_t<Part>>;
};

/// Whether an rvalue is such a buffer, or has one in a template such as `std::optional` or `std::pair`.
template <class Part>
inline constexpr bool has_buffer = expiring_buffer<Part>;

template <template <class...> class Wrapper, class... Arguments>
    requires(!expiring_buffer<Wrapper<Arguments...>> && !view_type<Wrapper<Arguments...>> &&
             (
                 requires(Wrapper<Arguments...> wrapper) { wrapper.has_value(); } ||
                 requires { std::tuple_size<Wrapper<Arguments...>>::value; }))
inline constexpr bool has_buffer<Wrapper<Arguments...>> = (has_buffer<Arguments> || ...);

/// The type of an rvalue without its reference and `const`. That of an lvalue stays as it is.
template <class Part>
using rvalue_type = std::conditional_t<std::is_lvalue_reference_v<Part>, Part, std::remove_cvref_t<Part>>;

template <class Value, class... Parts>
constexpr bool find_dangling();

/// Whether a `Value` that is made from the `Parts` takes a view of a buffer among them, and not the buffer.
template <class Value, class... Parts>
concept would_dangle = (has_buffer<rvalue_type<Parts>> || ...) && holds_view<Value> &&
                       find_dangling<std::remove_cv_t<Value>, rvalue_type<Parts>...>();

template <class From, class To>
inline constexpr bool dangles_inside = false;

template <template <class...> class Source, class... From, template <class...> class Target, class... To>
    requires converts_by_parts<Source<From...>, Target<To...>> && (sizeof...(From) == sizeof...(To))
inline constexpr bool dangles_inside<Source<From...>, Target<To...>> = (would_dangle<To, From> || ...);

/// Stands for a part that has a buffer, and converts only to what would view that.
template <class Part>
struct as_view {
    template <class View>
        requires(view_type<View> || dangles_inside<Part, View>) && std::is_convertible_v<Part, View>
    operator View() const {
        stop_program();
    }
};

/// Stands for a part that has a buffer, and converts only to its own type, since conversions do not chain.
template <class Part>
struct as_owner {
    operator Part() const { stop_program(); }
};

template <class Value, class... Parts>
concept made_from = requires { Value{std::declval<Parts>()...}; } || std::is_constructible_v<Value, Parts...>;

/// Tries each part on its own, since a value may keep one buffer and view another.
template <class Value, class Before, class... Parts>
inline constexpr bool views_a_part = false;

template <class Value, class... Before, class Part, class... After>
inline constexpr bool views_a_part<Value, mp::mp_list<Before...>, Part, After...> = requires {
    requires has_buffer<Part>;
    requires made_from<Value, Before..., as_view<Part>, After...>;
    requires !made_from<Value, Before..., as_owner<Part>, After...>;
} || views_a_part<Value, mp::mp_list<Before..., Part>, After...>;

template <class Value, class... Parts>
constexpr bool find_dangling() {
    if constexpr (view_type<Value>) {
        return (expiring_buffer<Parts> || ...);
    } else if constexpr (sizeof...(Parts) == 1 && (converts_by_parts<Parts, Value> && ...)) {
        return (dangles_inside<Parts, Value> || ...);
    } else {
        return views_a_part<Value, no_types, Parts...>;
    }
}

} // namespace constlr::detail
