// Templates such as `std::pair` and `std::optional`, whose conversions are those of their parts.
#pragma once

#include <utility>

namespace constlr::detail {

template <class From, class To>
inline constexpr bool same_template = false;

template <template <class...> class Wrapper, class... From, class... To>
inline constexpr bool same_template<Wrapper<From...>, Wrapper<To...>> = sizeof...(From) == sizeof...(To);

/// Whether a conversion is taken to convert each template argument to the one at the same position.
template <class From, class To>
concept converts_by_parts = same_template<From, To> ||
                            requires { requires std::tuple_size<From>::value == std::tuple_size<To>::value; };

/// `std::variant` is told by its members, since its header takes long to compile.
template <class T>
concept variant_like = requires(const T& choice) { choice.valueless_by_exception(); };

} // namespace constlr::detail
