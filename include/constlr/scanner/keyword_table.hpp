// The keywords of a lexer, found by one probe of a hash table that the compiler fills.
#pragma once

#include <constlr/regex/dfa.hpp>
#include <constlr/scanner/byte_run.hpp>
#include <constlr/staging/staging.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/support/constant_array.hpp>
#include <constlr/text/byte_words.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>

namespace constlr::detail {

/// `Small` is a parameter so that the tables of builds with and without `-Os` have different names.
template <class Plan, bool Small = optimising_for_size && !has_byte_vectors>
class keyword_table {
public:
    /// The outcome of the keyword from `begin` to `end`, or `otherwise`. The text goes on to `limit`.
    CONSTLR_INLINE static constexpr int find(const char* begin, const char* end, const char* limit, int mode,
                                             int otherwise) {
        const auto length = static_cast<std::size_t>(end - begin);
        // The branch between a name and a keyword is often mispredicted. The first two bytes and the length
        // rule out most names, and do so sooner than the hash table can.
        if constexpr (!Small) {
            if (limit - begin >= 2 && (lengths.at[prefix_of(begin[0], begin[1])] >> length % 16 & 1) == 0)
                return otherwise;
        }
        const std::uint64_t head = load(begin, length, limit);
        for (unsigned index = table.buckets[slot(head, length)];; index = table.entries[index].next) {
            const entry& keyword = table.entries[index];
            const std::uint64_t difference =
                ((any_ignores_case ? head | keyword.case_bits : head) ^ keyword.head) |
                (length ^ keyword.length) | (has_modes ? static_cast<unsigned>(mode ^ keyword.mode) : 0U);
            if (difference == 0 && (longest <= 8 || length <= 8 || same_tail(keyword, begin)))
                return keyword.outcome;
            if (keyword.next == 0) return otherwise;
        }
    }

    /// Whether a text could grow into a keyword whose outcome passes a test. Case is not compared.
    template <class Test>
    static constexpr bool can_grow(const char* begin, const char* end, int mode, Test test) {
        const auto length = static_cast<std::size_t>(end - begin);
        for (const entry& keyword : table.entries) {
            bool is_prefix = length < keyword.length && keyword.mode == mode;
            for (std::size_t index = 0; is_prefix && index < length; ++index) {
                const char wanted = index < 8 ? static_cast<char>(keyword.head >> (8 * index))
                                              : table.tails[keyword.tail + index - 8];
                is_prefix = (wanted | 0x20) == (begin[index] | 0x20);
            }
            if (is_prefix && test(keyword.outcome)) return true;
        }
        return false;
    }

private:
    static constexpr int count = finished<Plan>().result.keyword_count;
    static constexpr bool has_modes = finished<Plan>().result.source->mode_count > 1;

    struct summary {
        int tail_size;
        int longest;
        bool any_ignores_case;
    };

    static constexpr summary totals = [] {
        summary sum{};
        for (int index = 0; index < count; ++index) {
            const declared_pattern& literal =
                finished<Plan>().result.source->patterns[finished<Plan>().result.keywords[index]];
            sum.tail_size += largest(literal.text.last - literal.text.first - 8, 0);
            sum.longest = largest(sum.longest, literal.text.last - literal.text.first);
            sum.any_ignores_case = sum.any_ignores_case || literal.ignore_case;
        }
        return sum;
    }();

public:
    static constexpr int longest = totals.longest;

private:
    static constexpr bool any_ignores_case = totals.any_ignores_case;

    // Few slots hold two keywords, so the branch on `next` is predictable without a perfect hash.
    static constexpr unsigned slot_bits = [] {
        unsigned bits = 1;
        while (1 << bits < (Small ? 1 : 8) * count) ++bits;
        return bits;
    }();

    /// One keyword. `head` is its first 8 bytes. Letters are stored in lower case if their case is ignored.
    struct entry {
        std::uint64_t head;
        /// 0x20 at each letter of the head whose case is ignored.
        std::uint64_t case_bits;
        /// Where the bytes after the eighth are in `tails`.
        narrowest<totals.tail_size> tail;
        narrowest<count> next;
        narrowest<finished<Plan>().result.largest_outcome> outcome;
        std::uint8_t length;
        std::uint8_t mode;
        bool ignore_case;
    };

    /// Entry 0 has length 0, so it matches nothing, and an empty slot needs no test.
    struct contents {
        entry entries[static_cast<std::size_t>(count + 1)];
        narrowest<count> buckets[std::size_t{1} << slot_bits];
        char tails[static_cast<std::size_t>(totals.tail_size + 1)];
    };

    static constexpr std::size_t slot(std::uint64_t head, std::size_t length) {
        if constexpr (any_ignores_case) head |= 0x2020'2020'2020'2020;
        if constexpr (longest > 8) head += length;
        return static_cast<std::size_t>(head * 0x9E37'79B9'7F4A'7C15 >> (64 - slot_bits));
    }

    CONSTLR_INLINE static constexpr std::uint64_t load(const char* begin, std::size_t length,
                                                       const char* limit) {
        // If no keyword has more than 8 bytes, a longer name fails by its length, so its head may be
        // anything.
        const std::size_t size = longest > 8 && length > 8 ? 8 : length;
        if (has_byte_words && !Small && !CONSTLR_AT_COMPILE_TIME && limit - begin >= 8) [[likely]]
            return word_at(begin) & ~std::uint64_t{0} >> (64 - 8 * size) % 64;
        return leading_bytes(begin, length);
    }

    static constexpr bool same_tail(const entry& keyword, const char* text) {
        for (std::size_t index = 8; index < keyword.length; ++index) {
            const char wanted = table.tails[keyword.tail + index - 8];
            if (text[index] != wanted &&
                !(keyword.ignore_case && is_ascii_letter(wanted) && (text[index] | 0x20) == wanted))
                return false;
        }
        return true;
    }

    static constexpr contents fill() {
        const auto& source = *finished<Plan>().result.source;
        contents made{};
        int tail_size = 0;
        for (int index = 1; index <= count; ++index) {
            const declared_pattern literal = source.patterns[finished<Plan>().result.keywords[index - 1]];
            const int length = literal.text.last - literal.text.first;
            entry keyword{0,
                          0,
                          static_cast<decltype(entry::tail)>(tail_size),
                          0,
                          static_cast<decltype(entry::outcome)>(literal.outcome),
                          static_cast<std::uint8_t>(length),
                          static_cast<std::uint8_t>(literal.mode),
                          literal.ignore_case};
            for (int place = 0; place < length; ++place) {
                const int byte = static_cast<unsigned char>(source.characters[literal.text.first + place]);
                const int case_bit = literal.ignore_case && is_ascii_letter(byte) ? 0x20 : 0;
                if (place >= 8) {
                    made.tails[tail_size++] = static_cast<char>(byte | case_bit);
                    continue;
                }
                keyword.head |= static_cast<std::uint64_t>(byte | case_bit) << (8 * place);
                keyword.case_bits |= static_cast<std::uint64_t>(case_bit) << (8 * place);
            }
            auto& first = made.buckets[slot(keyword.head, keyword.length)];
            keyword.next = first;
            first = static_cast<narrowest<count>>(index);
            made.entries[index] = keyword;
        }
        return made;
    }

    static constexpr contents table = fill();

    /// Five bits of each byte, which tell the letters apart but not their case.
    CONSTLR_INLINE static constexpr unsigned prefix_of(char first, char second) {
        return (static_cast<unsigned>(first) & 31U) << 5U | (static_cast<unsigned>(second) & 31U);
    }

    static constexpr auto list_lengths() {
        constant_array<std::uint16_t, 1024> made{};
        for (int index = 1; index <= count; ++index) {
            const entry& keyword = table.entries[index];
            const unsigned prefix =
                prefix_of(static_cast<char>(keyword.head), static_cast<char>(keyword.head >> 8U));
            // After a keyword of one byte, the second byte of the text can be anything.
            for (unsigned second = 0; second < (keyword.length == 1 ? 32 : 1); ++second)
                made.at[prefix + second] |= static_cast<std::uint16_t>(1U << keyword.length % 16);
        }
        return made;
    }

    /// Indexed by `prefix_of`. Bit `n` is set if a keyword with that prefix has length `n`, modulo 16.
    static constexpr auto lengths = list_lengths();
};

} // namespace constlr::detail
