// The types of the theory's results: names, and strings and sets of names. They own their characters, so a
// result may outlive its grammar.
#pragma once

#include <constlr/text/excerpt.hpp>

#include <concepts>
#include <cstddef>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <iterator>
#include <stdexcept>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace constlr::detail {
struct inside;
} // namespace constlr::detail

namespace constlr::theory {

/// A string that works in constant expressions on every compiler, which `std::string` does not yet.
class text {
public:
    constexpr text() = default;
    template <class String>
        requires(!std::same_as<String, text> && std::convertible_to<const String&,
                                                                    std::string_view>)
    constexpr text(const String& characters) { // NOLINT(google-explicit-constructor)
        *this << std::string_view{characters};
    }
    constexpr text(const text& other) { append(other.data_, other.size_); }
    constexpr text(text&& other) noexcept
        : data_{other.data_}, size_{other.size_}, capacity_{other.capacity_} {
        other.data_ = nullptr;
        other.size_ = other.capacity_ = 0;
    }
    constexpr text& operator=(text other) noexcept {
        std::swap(data_, other.data_);
        size_ = other.size_;
        capacity_ = other.capacity_;
        return *this;
    }
    constexpr ~text() { delete[] data_; }

    [[nodiscard]] constexpr std::string_view view() const { return {size_ == 0 ? "" : data_, size_}; }
    constexpr operator std::string_view() const { return view(); } // NOLINT(google-explicit-constructor)
    [[nodiscard]] constexpr bool empty() const { return size_ == 0; }

    /// Appends.
    constexpr text& operator<<(std::string_view more) { return append(more.data(), more.size()); }
    constexpr text& operator<<(char character) { return append(&character, 1); }

    friend constexpr bool operator==(const text& left, const text& right) {
        return left.size_ == right.size_ && left.view() == right.view();
    }

    template <class Traits>
    friend std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& stream,
                                                        const text& value) {
        return stream << value.view();
    }

private:
    constexpr text& append(const char* characters, std::size_t count) {
        // The old array is freed last, because the characters to append may be in it.
        const char* old = nullptr;
        if (size_ + count > capacity_) {
            old = data_;
            capacity_ = 2 * size_ + count;
            data_ = new char[capacity_];
            for (std::size_t index = 0; index < size_; ++index) data_[index] = old[index];
        }
        for (std::size_t index = 0; index < count; ++index) data_[size_++] = characters[index];
        delete[] old;
        return *this;
    }

    char* data_ = nullptr;
    std::size_t size_ = 0;
    std::size_t capacity_ = 0;
};

/// A string of symbols, by name.
struct symbols : std::vector<text> {
    constexpr symbols() = default;
    // Within a `static_assert`, g++ 12 cannot destroy the elements of a list, so these are views.
    constexpr symbols(std::initializer_list<std::string_view> names) {
        for (const std::string_view name : names) emplace_back(name);
    }

    /// From any sequence of strings.
    template <std::input_iterator Iterator>
    constexpr symbols(Iterator first, Iterator last) {
        for (; first != last; ++first) emplace_back(*first);
    }
};

/// A set of symbols, by name. It keeps the order of insertion, which `==` ignores.
class symbol_set {
public:
    constexpr symbol_set() = default;
    constexpr symbol_set(std::initializer_list<std::string_view> names) {
        for (const std::string_view name : names) insert(name);
    }

    constexpr void insert(std::string_view name) {
        if (!contains(name)) names_.emplace_back(name);
    }

    [[nodiscard]] constexpr bool contains(std::string_view name) const {
        const text* const last = end();
        for (const text* member = begin(); member != last; ++member)
            if (member->view() == name) return true;
        return false;
    }

    [[nodiscard]] constexpr std::size_t size() const { return names_.size(); }
    [[nodiscard]] constexpr bool empty() const { return names_.empty(); }
    [[nodiscard]] constexpr const text* begin() const { return names_.data(); }
    [[nodiscard]] constexpr const text* end() const { return names_.data() + names_.size(); }

    friend constexpr bool operator==(const symbol_set& left, const symbol_set& right) {
        for (const text& name : left)
            if (!right.contains(name)) return false;
        return left.size() == right.size();
    }

private:
    friend struct detail::inside;
    symbols names_;
};

} // namespace constlr::theory

namespace constlr::detail {

/// Reports an invalid argument. Not being `constexpr`, it stops a constant evaluation too.
[[noreturn]] inline void refuse_question(std::string_view reason, std::string_view subject = {}) {
    std::string words = std::string{"constlr: "}.append(reason);
    append_escaped(words, subject);
#if defined(__cpp_exceptions)
    throw std::invalid_argument{words};
#else
    static_cast<void>(std::fprintf(stderr, "%s\n", words.c_str()));
    std::abort();
#endif
}

/// Indexes a vector by `int`, which is the theory's type for numbers.
template <class Vector>
constexpr auto& element(Vector& vector, int index) {
    return vector.data()[index]; // NOLINT(readability-simplify-subscript-expr)
}

template <class Vector>
constexpr int count_of(const Vector& vector) {
    return static_cast<int>(vector.size());
}

/// The sole owner of an object that must stay in place; `std::unique_ptr` is not `constexpr` in C++20.
template <class T>
class owner {
public:
    constexpr explicit owner(T* object) : object_{object} {}
    constexpr owner(owner&& other) noexcept : object_{std::exchange(other.object_, nullptr)} {}
    constexpr owner& operator=(owner&& other) noexcept {
        std::swap(object_, other.object_);
        return *this;
    }
    owner(const owner&) = delete;
    owner& operator=(const owner&) = delete;
    constexpr ~owner() { delete object_; }

    constexpr const T& operator*() const { return *object_; }
    constexpr const T* operator->() const { return object_; }

private:
    T* object_;
};

} // namespace constlr::detail
