// Text taken eight bytes at a time in an integer. That answers in half the time of a vector.
#pragma once

#include <constlr/support/attributes.hpp>
#include <constlr/support/bits.hpp>
#include <constlr/support/latency.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr::detail {

/// Whether eight bytes can be read as an integer with the first in the lowest place.
#if defined(__GNUC__) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
inline constexpr bool has_byte_words = true;
#else
inline constexpr bool has_byte_words = false;
#endif

inline constexpr std::uint64_t each_byte = 0x0101'0101'0101'0101;

template <class Word = std::uint64_t>
CONSTLR_INLINE Word word_at(const char* cursor) {
    Word word = 0;
    copy_bytes(&word, cursor, sizeof word);
    return word;
}

/// A step whose stride clang does not see. It would add the outcome of a test to the cursor, which the next
/// token waits for, and give a loop that mostly runs once more counters.
CONSTLR_INLINE const char* advanced(const char* cursor, std::ptrdiff_t stride) {
    return settled(cursor + stride);
}

/// The first bytes of a text, at most eight, with the first in the lowest place.
CONSTLR_ON_DEMAND constexpr std::uint64_t leading_bytes(const char* text, std::size_t length) {
    std::uint64_t word = 0;
    for (std::size_t index = length < 8 ? length : 8; index > 0; --index)
        word = word << 8U | static_cast<unsigned char>(text[index - 1]);
    return word;
}

/// Zero if all bytes are from `First` to `Last`, which are ASCII. Otherwise its lowest bit is in the first
/// that is not, since only such a byte can borrow or carry, and only into later ones.
template <int First, int Last, class Word>
CONSTLR_INLINE Word bytes_outside(Word word) {
    constexpr auto ones = static_cast<Word>(each_byte);
    return First == Last ? word ^ First * ones
                         : ((word - First * ones) | (word + (0x7F - Last) * ones)) & 0x80 * ones;
}

/// Passes over the bytes from `First` to `Last`. False if it stopped because less than a word was left.
template <int First, int Last>
CONSTLR_INLINE bool skip_words(const char*& cursor, const char* end) {
    for (; has_byte_words && end - cursor >= 8; cursor = advanced(cursor, 8)) [[likely]] {
        if (const std::uint64_t stops = bytes_outside<First, Last>(word_at(cursor)); stops != 0) [[likely]] {
            cursor += static_cast<unsigned>(lowest_bit(stops)) / 8;
            return true;
        }
    }
    return false;
}

/// Passes over pairs of spaces, except perhaps within a word of the end. Each step is a branch, so that what
/// follows need not wait for a count: the processor learns the indentation from the brackets.
CONSTLR_INLINE const char* skip_indentation(const char* cursor, const char* end) {
    constexpr std::uint64_t spaces = ' ' * each_byte;
    for (; end - cursor >= 8; cursor = advanced(cursor, 8)) [[likely]] {
        if (word_at(cursor) == spaces) continue;
        if (word_at<std::uint32_t>(cursor) == static_cast<std::uint32_t>(spaces))
            cursor = branched(cursor + 4);
        if (word_at<std::uint16_t>(cursor) == static_cast<std::uint16_t>(spaces))
            cursor = branched(cursor + 2);
        break;
    }
    return cursor;
}

} // namespace constlr::detail
