// Text that is built without the heap, so that it can outlive a constant evaluation.
#pragma once

#include <constlr/support/attributes.hpp>

#include <concepts>
#include <cstddef>
#include <string_view>
#include <type_traits>

namespace constlr::detail {

/// The text before the first `mark`, or all of it. Under -fsanitize=undefined, g++ cannot evaluate
/// `string_view::find` in a static array, because it compares a pointer with null.
CONSTLR_ON_DEMAND constexpr std::string_view text_before(std::string_view text, std::string_view mark) {
    if (!CONSTLR_AT_COMPILE_TIME) return text.substr(0, text.find(mark));
    const char* const characters = text.data();
    const char first = mark[0];
    for (std::size_t index = 0, size = text.size(); index < size; ++index)
        if (characters[index] == first && text.substr(index).starts_with(mark)) return {characters, index};
    return text;
}

/// Up to `Capacity` characters. Longer text is cut, and then ends in three dots.
template <int Capacity>
struct fixed_text {
    char characters[static_cast<std::size_t>(Capacity)]{};
    int size = 0;
    bool is_cut = false;

    CONSTLR_NOINLINE constexpr fixed_text& operator<<(char character) {
        if (is_cut) return *this;
        if (size < Capacity) {
            characters[size++] = character;
            return *this;
        }
        // The cut falls between two UTF-8 sequences.
        size = Capacity - 3;
        while (size > 0 && (static_cast<unsigned char>(characters[size]) & 0xC0U) == 0x80U) --size;
        for (int dots = 0; dots < 3; ++dots) characters[size++] = '.';
        is_cut = true;
        return *this;
    }

    CONSTLR_NOINLINE constexpr fixed_text& operator<<(std::string_view text) {
        const char* const from = text.data();
        const std::size_t length = text.size();
        std::size_t taken = 0;
        int end = size;
        for (const int last = is_cut ? 0 : Capacity; taken < length && end < last;)
            characters[end++] = from[taken++];
        size = end;
        return taken < length ? *this << from[taken] : *this;
    }

    template <std::integral Number>
    constexpr fixed_text& operator<<(Number number) {
        const auto value = +number;
        auto power = decltype(value){1};
        while (value / power / 10 != 0) power *= 10;
        bool is_negative = false;
        if constexpr (std::is_signed_v<decltype(value)>) is_negative = value < 0;
        if (is_negative) *this << '-';
        for (; power > 0; power /= 10) {
            const auto digit = static_cast<int>(value / power % 10);
            *this << static_cast<char>('0' + (is_negative ? -digit : digit));
        }
        return *this;
    }

    constexpr fixed_text& operator<<(int number) { return operator<< <int>(number); }

    /// For the functions that also write to a `std::string`.
    constexpr void operator+=(char character) { *this << character; }

    [[nodiscard]] constexpr bool empty() const { return size == 0; }
    [[nodiscard]] constexpr std::string_view view() const {
        return {characters, static_cast<std::size_t>(size)};
    }
};

/// What is wrong with a grammar, in its own names; empty if nothing is. Lines end in `\n`.
using message = fixed_text<1024>;

} // namespace constlr::detail
