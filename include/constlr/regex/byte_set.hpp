// Sets of bytes, which label the edges of the NFA and of the DFA.
#pragma once

#include <constlr/staging/set_pool.hpp>
#include <constlr/support/attributes.hpp>
#include <constlr/text/ascii.hpp>

#include <cstdint>

namespace constlr::detail {

/// A set under construction. Finished sets are kept in a `set_pool` with a bound of 256.
struct byte_set {
    std::uint64_t words[4];

    constexpr void add(int first, int last) {
        for (int word = first >> 6; word <= last >> 6; ++word) {
            words[word] |= (~std::uint64_t{0} << (word == first >> 6 ? first & 63 : 0)) &
                           (~std::uint64_t{0} >> (word == last >> 6 ? 63 - (last & 63) : 0));
        }
    }

    [[nodiscard]] constexpr bool contains(int byte) const {
        return (words[byte >> 6] >> (byte & 63) & 1U) != 0;
    }

    [[nodiscard]] constexpr int size() const {
        return bit_count(words[0]) + bit_count(words[1]) + bit_count(words[2]) + bit_count(words[3]);
    }

    friend constexpr bool operator==(const byte_set&, const byte_set&) = default;

    CONSTLR_ON_DEMAND constexpr void complement() {
        for (std::uint64_t& word : words) word = ~word;
    }

    /// Adds the other case of each ASCII letter.
    CONSTLR_ON_DEMAND constexpr void fold_case() {
        const std::uint64_t letters = (words[1] | words[1] >> 32U) & 0x07FFFFFEU;
        words[1] |= letters | letters << 32U;
    }

    template <storage Storage>
    constexpr set_id intern(set_pool<Storage>& sets) const {
        for (const std::uint64_t word : words) sets.words.values[sets.words.size++] = word;
        return set_id{sets.words.intern()};
    }
};

/// The coarsest partition of the union of some sets in which each of them is a union of parts.
template <storage Storage>
struct byte_partition {
    array<Storage, set_id> parts{};
    int count = 0;

    constexpr void clear() {
        count = 0;
        covered_ = {};
    }

    /// Takes one more set into account, and returns the effort.
    constexpr int refine(set_id set, set_pool<Storage>& sets) {
        std::uint64_t shared = 0;
        for (int word = 0; word < 4; ++word) {
            const std::uint64_t bits = sets.words.values[4 * set + word];
            shared |= covered_.words[word] & bits;
            covered_.words[word] |= bits;
        }
        const int old_count = shared == 0 ? 0 : count;
        for (int index = 0; index < old_count && set != empty_set; ++index) {
            const set_id part = parts[index];
            int word = 0;
            while (word < 4 && (sets.words.values[4 * part + word] & sets.words.values[4 * set + word]) == 0)
                ++word;
            if (word == 4) continue;
            const set_id inside = sets.intersect(part, set);
            set = sets.subtract(set, inside);
            if (inside == part) continue;
            parts[index] = sets.subtract(part, inside);
            parts[count++] = inside;
        }
        if (set != empty_set) parts[count++] = set;
        return 3 + old_count + sets.take_effort();
    }

private:
    byte_set covered_{};
};

} // namespace constlr::detail
