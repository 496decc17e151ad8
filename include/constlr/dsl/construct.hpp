// The action that makes a value of a given type.
#pragma once

#include <constlr/dsl/action_check.hpp>

#include <type_traits>

namespace constlr {

namespace detail {

/// `construct<Object>` as the action of a rule whose left side is a `Left`.
template <class Object, class Left>
struct constructing_for {
    using constructed = Object;
    using result = std::conditional_t<points_to<Left, Object>, Left, Object>;

    template <bool Strict, class... Parts>
    static constexpr misfit find_misfit() {
        if constexpr (default_action<Object>::template narrows_parts<Strict, Parts...>) {
            return misfit::narrowed_parameter;
        } else if constexpr (points_to<Left, Object>) {
            return destroys_whole<Left, Object> ? misfit::none : misfit::result;
        } else {
            return misfit_of_result<Left, Strict, Object, Parts...>();
        }
    }

    template <bool Strict, class... Parts>
    static constexpr misfit fit = find_misfit<Strict, Parts...>();

    template <class... Parts>
        requires can_make<Object, Parts...>
    CONSTLR_INLINE constexpr result operator()(Parts&&... parts) const {
        if constexpr (points_to<Left, Object>) {
            return detail::make_on_heap<Left, Object>(static_cast<Parts&&>(parts)...);
        } else {
            return default_action<Object>{}(static_cast<Parts&&>(parts)...);
        }
    }
};

/// The type of `construct<Object>`. It cannot be called until its left side is known.
template <class Object>
struct constructing {};

/// The function that is called for the action of a rule whose left side is a `Left`.
template <class Action, class Left>
struct action_for {
    using type = Action;
};

/// `void` stands for no action.
template <class Left>
struct action_for<void, Left> {
    using type = default_action<Left>;
};

template <class Object, class Left>
struct action_for<constructing<Object>, Left> {
    using type = constructing_for<Object, Left>;
};

} // namespace detail

/// An action that makes a `T` as a rule without an action would. If the left side is a `std::unique_ptr` or
/// `std::shared_ptr` of `T` or of a base of `T`, it does so on the heap.
template <class T>
    requires std::is_object_v<T> && (!std::is_array_v<T>)
inline constexpr detail::constructing<std::remove_cv_t<T>> construct{};

} // namespace constlr
