// `std::unique_ptr` and `std::shared_ptr`, which are told by their shapes, since `<memory>` takes long to
// compile.
#pragma once

#include <type_traits>

namespace constlr::detail {

/// A deleter other than the default one may not be able to free what `new` made.
template <class T>
inline constexpr bool is_unique_pointer = false;

template <template <class, class...> class Pointer, class Element, class Deleter>
    requires std::is_same_v<typename Pointer<Element, Deleter>::deleter_type, Deleter> &&
                 std::is_same_v<Pointer<Element>, Pointer<Element, Deleter>>
inline constexpr bool is_unique_pointer<Pointer<Element, Deleter>> = !std::is_array_v<Element>;

template <class T>
inline constexpr bool is_shared_pointer = false;

template <template <class> class Pointer, class Element>
    requires requires { typename Pointer<Element>::weak_type; }
inline constexpr bool is_shared_pointer<Pointer<Element>> = !std::is_array_v<Element>;

/// A pointer that owns one object from `new`.
template <class T>
concept owning_pointer =
    requires { typename T::element_type; } && (is_unique_pointer<T> || is_shared_pointer<T>);

/// An owning pointer to an `Object`, or to a base of that.
template <class Pointer, class Object>
concept points_to =
    owning_pointer<Pointer> && std::is_convertible_v<Object*, typename Pointer::element_type*>;

/// Whether such a pointer would run the object's own destructor.
template <class Pointer, class Object>
concept destroys_whole =
    is_shared_pointer<Pointer> || std::is_same_v<const Object, const typename Pointer::element_type> ||
    std::has_virtual_destructor_v<typename Pointer::element_type>;

} // namespace constlr::detail
