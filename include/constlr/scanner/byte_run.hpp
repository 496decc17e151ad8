// Tests bytes against a constant set: one byte, or a whole run of bytes with vector instructions.
//
// The vectors are those of GCC and clang, since the intrinsics headers take longer to compile than a
// whole parser.
#pragma once

#include <constlr/regex/byte_set.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/text/byte_words.hpp>

#include <cstddef>
#include <cstdint>
#include <utility>

namespace constlr::detail {

#if defined(__GNUC__) && defined(__SSE2__)
#define CONSTLR_BYTE_VECTORS
using narrow_vector [[gnu::vector_size(16)]] = unsigned char;
using narrow_signed_vector [[gnu::vector_size(16)]] = signed char;

/// The lanes are 0 or all ones. The result has `bits_per_lane` bits for each, the first lowest.
CONSTLR_INLINE std::uint64_t lane_bits(narrow_signed_vector lanes) {
    using operand [[gnu::vector_size(16)]] = char;
    return static_cast<unsigned>(__builtin_ia32_pmovmskb128(reinterpret_cast<operand>(lanes)));
}
inline constexpr unsigned bits_per_lane = 1;

#if defined(__AVX2__)
using wide_vector [[gnu::vector_size(32)]] = unsigned char;
using wide_signed_vector [[gnu::vector_size(32)]] = signed char;

CONSTLR_INLINE std::uint64_t lane_bits(wide_signed_vector lanes) {
    using operand [[gnu::vector_size(32)]] = char;
    return static_cast<unsigned>(__builtin_ia32_pmovmskb256(reinterpret_cast<operand>(lanes)));
}
#endif

#elif defined(__GNUC__) && defined(__ARM_NEON) && __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__
#define CONSTLR_BYTE_VECTORS
using narrow_vector [[gnu::vector_size(16)]] = unsigned char;
using narrow_signed_vector [[gnu::vector_size(16)]] = signed char;

// NEON cannot gather one bit of each lane, but one narrowing shift keeps four.
CONSTLR_INLINE std::uint64_t lane_bits(narrow_signed_vector lanes) {
    using pairs [[gnu::vector_size(16)]] = std::uint16_t;
    using nibbles [[gnu::vector_size(8)]] = std::uint8_t;
    return __builtin_bit_cast(std::uint64_t,
                              __builtin_convertvector(reinterpret_cast<pairs>(lanes) >> 4, nibbles));
}
inline constexpr unsigned bits_per_lane = 4;
#endif

#if defined(CONSTLR_BYTE_VECTORS)
inline constexpr bool has_byte_vectors = true;
#else
inline constexpr bool has_byte_vectors = false;
#endif

/// A set of bytes as ranges. `count` is above `most` if there are too many to test one by one.
struct byte_ranges {
    static constexpr int most = 8;
    int count;
    int first[most];
    int last[most];
};

constexpr byte_ranges ranges_of(byte_set set) {
    byte_ranges ranges{};
    std::uint64_t inside = 0;
    for (int word = 0; word < 4; ++word) {
        for (std::uint64_t flips = set.words[word] ^ (set.words[word] << 1U | inside); flips != 0;
             flips &= flips - 1) {
            const int byte = 64 * word + lowest_bit(flips);
            inside ^= 1U;
            if (inside != 0 && ++ranges.count > byte_ranges::most) return ranges;
            if (inside != 0) ranges.first[ranges.count - 1] = byte;
            ranges.last[ranges.count - 1] = inside != 0 ? 255 : byte - 1;
        }
    }
    return ranges;
}

/// Only for run time: constant evaluation goes through the tables.
template <byte_set Set>
class byte_run {
public:
    CONSTLR_INLINE static bool contains(char character) {
        const auto byte = static_cast<unsigned char>(character);
        if constexpr (ranges.count == 1) {
            return static_cast<unsigned char>(byte - ranges.first[0]) <= ranges.last[0] - ranges.first[0];
        } else if constexpr (ranges.count == 2 && ranges.first[0] == ranges.last[0] &&
                             ranges.first[1] == ranges.last[1]) {
            return byte == ranges.first[0] || byte == ranges.first[1];
        } else {
            return members.at[byte] != 0;
        }
    }

    /// The first byte from `cursor` on that is not in the set, or `end`. Nothing is read from `end` on.
    /// The first `Probes` bytes are tested one by one.
    template <int Probes = 0>
    CONSTLR_INLINE static const char* skip(const char* cursor, const char* end) {
        if (Probes > 0 && end - cursor >= Probes) [[likely]] {
            if (!pass(cursor, std::make_index_sequence<static_cast<std::size_t>(Probes)>{})) return cursor;
        }
        if constexpr (is_narrow) {
            if (skip_words<ranges.first[0], ranges.last[0]>(cursor, end)) return cursor;
        }
#if defined(CONSTLR_BYTE_VECTORS)
        if constexpr (!is_narrow && tested.count <= byte_ranges::most) {
            constexpr std::make_index_sequence<static_cast<std::size_t>(tested.count)> each_range;
#if defined(__AVX2__)
            if (skip_vectors<wide_vector, wide_signed_vector>(cursor, end, each_range)) return cursor;
#endif
            if (skip_vectors<narrow_vector, narrow_signed_vector>(cursor, end, each_range)) return cursor;
        }
#endif
        while (cursor != end && contains(*cursor)) ++cursor;
        return cursor;
    }

private:
    // Bits of the set's second word.
    static constexpr std::uint64_t capitals = 0x07FF'FFFE;
    static constexpr std::uint64_t small_letters = capitals << 32U;
    /// Whether the set has all the letters, and `a-z` is a range of its own. One test then covers both cases.
    static constexpr bool folds_case =
        (Set.words[1] & (capitals | small_letters << 1U | small_letters >> 1U)) == (capitals | small_letters);

    static constexpr byte_ranges ranges = ranges_of(Set);
    static constexpr byte_ranges gaps =
        ranges_of({{~Set.words[0], ~Set.words[1], ~Set.words[2], ~Set.words[3]}});
    // A small range, such as the digits. Its runs are short, so testing 8 bytes in an integer is as fast as a
    // vector, and takes less code.
    static constexpr bool is_narrow = ranges.count == 1 && ranges.last[0] < 0x80 && Set.size() <= 10;
    /// Whether to test for the bytes outside the set, because that takes no more ranges.
    static constexpr bool tests_gaps = gaps.count <= ranges.count && !folds_case;
    static constexpr byte_ranges tested =
        tests_gaps   ? gaps
        : folds_case ? ranges_of({{Set.words[0], Set.words[1] ^ capitals, Set.words[2], Set.words[3]}})
                     : ranges;

    static constexpr constant_array<std::uint8_t, 256> list_members() {
        constant_array<std::uint8_t, 256> list{};
        for (int word = 0; word < 4; ++word)
            for (std::uint64_t bits = Set.words[word]; bits != 0; bits &= bits - 1)
                list.at[64 * word + lowest_bit(bits)] = 1;
        return list;
    }
    static constexpr constant_array<std::uint8_t, 256> members = list_members();

    template <std::size_t... Probe>
    CONSTLR_INLINE static bool pass(const char*& cursor, std::index_sequence<Probe...>) {
        return (((void)Probe, contains(*cursor) && (++cursor, true)) && ...);
    }

#if defined(CONSTLR_BYTE_VECTORS)
    /// Returns true at the end of the run, and false if less than one vector of text is left.
    template <class Vector, class SignedVector, std::size_t... Range>
    CONSTLR_INLINE static bool skip_vectors(const char*& cursor, const char* end,
                                            std::index_sequence<Range...>) {
        constexpr auto size = static_cast<std::ptrdiff_t>(sizeof(Vector));
        constexpr std::uint64_t every_lane = ~std::uint64_t{0} >> (64 - size * bits_per_lane);
        for (; end - cursor >= size; cursor = advanced(cursor, size)) [[likely]] {
            Vector bytes;
            copy_bytes(&bytes, cursor, sizeof bytes);
            const std::uint64_t hits =
                lane_bits((SignedVector{} | ... |
                           in_range<SignedVector, tested.first[Range], tested.last[Range]>(bytes)));
            if (const std::uint64_t stops = tests_gaps ? hits : hits ^ every_lane; stops != 0) [[likely]] {
                cursor += static_cast<unsigned>(lowest_bit(stops)) / bits_per_lane;
                return true;
            }
        }
        return false;
    }

    // SSE2 compares only signed bytes, so the range is moved to the bottom of their order.
    template <class SignedVector, int First, int Last, class Vector>
    CONSTLR_INLINE static SignedVector in_range(Vector bytes) {
        if constexpr (folds_case && First == 'a') bytes |= 0x20;
        if constexpr (First == Last) {
            return reinterpret_cast<SignedVector>(bytes == static_cast<unsigned char>(First));
        } else {
            const auto moved =
                reinterpret_cast<SignedVector>(bytes + static_cast<unsigned char>(128 - First));
            return reinterpret_cast<SignedVector>(moved < static_cast<signed char>(Last - First - 127));
        }
    }
#endif
};

/// A set of a pool, as a value that can be a template argument.
template <storage Storage>
constexpr byte_set bytes_of(const set_pool<Storage>& sets, set_id set) {
    const auto& words = sets.words.values;
    return {{words[4 * set], words[4 * set + 1], words[4 * set + 2], words[4 * set + 3]}};
}

} // namespace constlr::detail
