// Objects whose lifetime is managed by hand, in constant expressions too.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/hosted.hpp>

#include <optional>
#include <type_traits>
#include <utility>

namespace constlr::detail {

// The standard traits for these instantiate dozens of classes for each type.
template <class T>
inline constexpr bool can_copy = __is_constructible(T, const T&);
template <class T>
inline constexpr bool moves_safely = __is_nothrow_constructible(T, T&&);
/// Whether a `T` can be copied and dropped as bytes.
template <class T>
inline constexpr bool is_plain = __is_trivially_constructible(T, const T&);

/// Starts the life of `object` anew.
template <class T, class... Arguments>
CONSTLR_INLINE constexpr void construct(T& object, Arguments&&... arguments) {
    std::construct_at(__builtin_addressof(object), static_cast<Arguments&&>(arguments)...);
}

template <class T>
CONSTLR_INLINE constexpr void destroy(T& object) {
    if constexpr (!is_plain<T>) object.~T();
}

/// Move assignment by the move constructor. An exception would leave no object, so it ends the program.
template <class T>
constexpr T& reconstruct(T& target, T& source) noexcept {
    if (&target != &source) {
        detail::destroy(target);
        detail::construct(target, static_cast<T&&>(source));
    }
    return target;
}

/// A `std::optional` that can be assigned even if `T` cannot, such as a struct with a `const` member.
template <class T>
struct rebuilt_optional : std::optional<T> {
    rebuilt_optional() = default;
    rebuilt_optional(const rebuilt_optional&) = default;
    rebuilt_optional(rebuilt_optional&&) = default; // NOLINT(performance-noexcept-move-constructor)
    ~rebuilt_optional() = default;

    constexpr rebuilt_optional& operator=(rebuilt_optional other) noexcept(moves_safely<T>) {
        this->reset();
        if (other) this->emplace(*std::move(other));
        return *this;
    }
};

} // namespace constlr::detail
