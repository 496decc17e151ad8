// How to make one compile error, and no more.
#pragma once

namespace constlr::detail {

/// Given a pointer to a class that has a `static_assert`, this is that error: argument-dependent lookup
/// instantiates the class. Any real use of it, or an assertion in the caller, would cause further errors.
constexpr bool refuse(const void* /*error*/) {
    return false;
}

template <class Error>
inline constexpr Error* error_in = nullptr;

} // namespace constlr::detail
