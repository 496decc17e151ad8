// Objects whose lifetime is managed by hand, in constant expressions too.
#pragma once

#include <constlr/support/attributes.hpp>

// This declares `std::construct_at` in every standard library. Its own header, `<memory>`, would
// take twice as long to compile as all our other includes.
#include <string>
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

/// A `T` or nothing. It asks of `T` only what is used: a move constructor is enough to assign it.
template <class T>
class maybe {
public:
    constexpr maybe() : nothing_{} {}
    constexpr maybe(const maybe& other)
        requires can_copy<T>
        : nothing_{}, engaged_{other.engaged_} {
        if (engaged_) detail::construct(value_, other.value_);
    }
    constexpr maybe(maybe&& other) noexcept(moves_safely<T>) : nothing_{}, engaged_{other.engaged_} {
        if (engaged_) detail::construct(value_, static_cast<T&&>(other.value_));
    }
    constexpr maybe& operator=(maybe other) noexcept(moves_safely<T>) {
        if (other.engaged_) {
            emplace(static_cast<T&&>(other.value_));
        } else {
            reset();
        }
        return *this;
    }
    constexpr ~maybe() {
        if constexpr (!is_plain<T>) {
            if (engaged_) detail::destroy(value_);
        }
    }

    template <class... Arguments>
    constexpr T& emplace(Arguments&&... arguments) {
        if constexpr (!is_plain<T>) reset();
        detail::construct(value_, static_cast<Arguments&&>(arguments)...);
        engaged_ = true;
        return value_;
    }

    constexpr void reset() {
        if constexpr (is_plain<T>) {
            engaged_ = false;
        } else if (engaged_) {
            engaged_ = false;
            detail::destroy(value_);
            detail::construct(nothing_);
        }
    }

    [[nodiscard]] constexpr bool has_value() const { return engaged_; }
    constexpr T& operator*() { return value_; }
    constexpr const T& operator*() const { return value_; }

private:
    // NOLINTBEGIN(readability-identifier-naming): clang-tidy takes an anonymous union's members for public
    union {
        char nothing_;
        T value_;
    };
    // NOLINTEND(readability-identifier-naming)
    bool engaged_ = false;
};

} // namespace constlr::detail
