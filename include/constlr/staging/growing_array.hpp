// Endless, zero-filled arrays on the heap.
#pragma once

#include <constlr/support/attributes.hpp>

#include <utility>

namespace constlr::detail {

/// A contiguous array that grows to hold whatever index is written. Growth moves the elements.
template <class T>
class growing_array {
public:
    constexpr growing_array() = default;
    constexpr growing_array(const growing_array& other) {
        if (other.size_ > 0) grow(other.size_);
        for (int index = 0; index < other.size_; ++index) data_[index] = other.data_[index];
    }
    constexpr growing_array(growing_array&& other) noexcept
        : data_{std::exchange(other.data_, nullptr)}, size_{std::exchange(other.size_, 0)} {}
    constexpr growing_array& operator=(growing_array other) noexcept {
        std::swap(data_, other.data_);
        std::swap(size_, other.size_);
        return *this;
    }
    constexpr ~growing_array() { delete[] data_; }

    constexpr T& operator[](int index) {
        if (index >= size_) grow(2 * index + 8);
        return data_[index];
    }
    constexpr const T& operator[](int index) const { return index < size_ ? data_[index] : zero; }

private:
    constexpr void grow(int size) {
        T* const larger = new T[static_cast<unsigned>(size)]{};
        for (int index = 0; index < size_; ++index) larger[index] = data_[index];
        delete[] data_;
        data_ = larger;
        size_ = size;
    }

    static constexpr T zero{};
    T* data_ = nullptr;
    int size_ = 0;
};

/// An array that grows to hold whatever index is written, and never moves an element: references
/// into it stay valid, as they do in a built-in array.
template <class T>
class paged_array {
public:
    constexpr paged_array() = default;
    constexpr paged_array(const paged_array& other) {
        for (int page = 0; page < other.page_count_; ++page) {
            if (other.pages_[page] == nullptr) continue;
            for (int index = page * page_size; index < (page + 1) * page_size; ++index)
                (*this)[index] = other[index];
        }
    }
    constexpr paged_array(paged_array&& other) noexcept
        : pages_{std::move(other.pages_)}, page_count_{std::exchange(other.page_count_, 0)} {}
    constexpr paged_array& operator=(paged_array other) noexcept {
        std::swap(pages_, other.pages_);
        std::swap(page_count_, other.page_count_);
        return *this;
    }
    CONSTLR_NOINLINE constexpr ~paged_array() {
        for (int page = 0; page < page_count_; ++page) delete[] pages_[page];
    }

    constexpr T& operator[](int index) {
        T* page = std::as_const(pages_)[index >> page_bits];
        if (page == nullptr) page = add_page(index >> page_bits);
        return page[index & (page_size - 1)];
    }
    constexpr const T& operator[](int index) const {
        const T* const page = pages_[index >> page_bits];
        return page == nullptr ? zero : page[index & (page_size - 1)];
    }

private:
    // A copy of this at every subscript would take long to optimise.
    CONSTLR_NOINLINE constexpr T* add_page(int page) {
        T*& added = pages_[page];
        if (page_count_ <= page) page_count_ = page + 1;
        return added = new T[page_size]{};
    }

    static constexpr int page_bits = 6;
    static constexpr int page_size = 1 << page_bits;
    static constexpr T zero{};
    growing_array<T*> pages_;
    int page_count_ = 0;
};

} // namespace constlr::detail
