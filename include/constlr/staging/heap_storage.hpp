// The storage for work at run time.
#pragma once

#include <constlr/staging/growing_array.hpp>
#include <constlr/staging/storage.hpp>

#include <type_traits>

namespace constlr::detail {

/// Heap arrays, for native runs and for work that fits one constant evaluation. Characters are
/// contiguous, so that they can be viewed as strings.
struct heap_storage {
    template <class T>
    using array = std::conditional_t<std::is_same_v<T, char>, growing_array<T>, paged_array<T>>;
};

} // namespace constlr::detail
