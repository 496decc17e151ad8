// Where the algorithms keep their arrays.
//
// Every algorithm is a template over one of two storages, and sees each array as endless
// and filled with zeros. It keeps its own count of the elements in use, and indexes the arrays
// directly: in the constant evaluator a call or a pointer offset costs three times a subscript.
#pragma once

#include <concepts>

namespace constlr::detail {

/// Built-in arrays, which can outlive a constant evaluation. The compilers represent only the
/// elements that were written, so the unused rest is free, provided that the element type has no
/// default member initialisers. Nothing in this storage may be referred to at run time.
struct constant_storage {
    static constexpr int capacity = 1 << 20;

    template <class T>
    using array = T[capacity];
};

/// Defined in heap_storage.hpp, which most programs need not include.
struct heap_storage;

template <class T>
concept storage = std::same_as<T, constant_storage> || std::same_as<T, heap_storage>;

template <storage Storage, class T>
using array = typename Storage::template array<T>;

/// The indices from `first` up to, but not including, `last`.
struct index_range {
    int first;
    int last;
};

constexpr int largest(int first, int second) {
    return first < second ? second : first;
}

constexpr int smallest(int first, int second) {
    return first < second ? first : second;
}

/// The index of a value in a sorted range. If the value is absent, the index of another element, or
/// `range.first`.
template <class Array>
constexpr int find_sorted(const Array& values, index_range range, int value) {
    while (range.last - range.first > 1) {
        const int middle = (range.first + range.last) / 2;
        (values[middle] <= value ? range.first : range.last) = middle;
    }
    return range.first;
}

} // namespace constlr::detail
