// Interned bit sets. A large grammar has few different sets of terminals, so a set is a small
// number, equality is a comparison, and most unions are answered from a cache.
#pragma once

#include <constlr/staging/sequence_pool.hpp>
#include <constlr/support/bits.hpp>

#include <cstdint>

namespace constlr::detail {

/// A set in a `set_pool`. A copy of a pool keeps the numbers of its sets.
enum set_id : int { empty_set };

/// Sets of the integers below a bound.
template <storage Storage>
struct set_pool {
    /// Word `k` of set `s` is `words.values[s * width + k]`.
    sequence_pool<Storage, std::uint64_t> words;
    int width = 0;

    /// Prepares an unused pool for members below `bound`.
    constexpr void set_bound(int bound) {
        width = (bound + 63) / 64;
        take_draft();
    }

    /// Adds a member to the draft, a set under construction.
    constexpr void add(int member) { draft_[member >> 6] |= std::uint64_t{1} << (member & 63); }

    /// The draft as a set. The next draft starts empty.
    constexpr set_id take_draft() {
        for (int word = 0; word < width; ++word) {
            words.values[words.size + word] = draft_[word];
            draft_[word] = 0;
        }
        return intern();
    }

    /// The set of one member. The draft must be empty.
    constexpr set_id singleton(int member) {
        if (singletons_[member] == empty_set) {
            add(member);
            singletons_[member] = take_draft();
        }
        return singletons_[member];
    }

    constexpr set_id unite(set_id left, set_id right) {
        if (left == right || right == empty_set) return left;
        if (left == empty_set) return right;
        const int line = (left % cache_lines * 61 + right) % cache_lines;
        const std::uint64_t operands = static_cast<std::uint64_t>(left) << 32U | static_cast<unsigned>(right);
        if (cached_operands_[line] == operands) return cached_unions_[line];
        cached_operands_[line] = operands;
        for (int word = 0, to = words.size, first = left * width, second = right * width; word < width;
             ++word)
            words.values[to + word] = words.values[first + word] | words.values[second + word];
        return cached_unions_[line] = intern();
    }

    constexpr set_id intersect(set_id left, set_id right) {
        if (left == right) return left;
        return left == empty_set || right == empty_set ? empty_set : mask(left, right, 0);
    }

    constexpr set_id subtract(set_id left, set_id right) {
        if (left == right) return empty_set;
        return left == empty_set || right == empty_set ? left : mask(left, right, ~std::uint64_t{0});
    }

    [[nodiscard]] constexpr bool contains(set_id set, int member) const {
        return (words.values[set * width + (member >> 6)] >> (member & 63) & 1U) != 0;
    }

    [[nodiscard]] constexpr int size(set_id set) const {
        int members = 0;
        for (int word = 0; word < width && set != empty_set; ++word)
            members += bit_count(words.values[set * width + word]);
        return members;
    }

    /// The least member that is at least `from`, or -1.
    [[nodiscard]] constexpr int next(set_id set, int from = 0) const {
        for (; from < width * 64; from = (from | 63) + 1) {
            const std::uint64_t rest = words.values[set * width + (from >> 6)] >> (from & 63);
            if (rest != 0) return from + lowest_bit(rest);
        }
        return -1;
    }

    /// The effort spent on making sets since the last call, for a job's step to report.
    constexpr int take_effort() {
        const int spent = effort_;
        if (spent != 0) effort_ = 0;
        return spent;
    }

private:
    static constexpr int cache_lines = 2048;

    constexpr set_id mask(set_id left, set_id right, std::uint64_t flip) {
        for (int word = 0, to = words.size, first = left * width, second = right * width; word < width;
             ++word)
            words.values[to + word] = words.values[first + word] & (words.values[second + word] ^ flip);
        return intern();
    }

    /// Interns the set whose words have just been appended to `words`.
    constexpr set_id intern() {
        words.size += width;
        effort_ += width + 3;
        return set_id{words.intern()};
    }

    array<Storage, std::uint64_t> draft_{};
    array<Storage, set_id> singletons_{};
    array<Storage, std::uint64_t> cached_operands_{};
    array<Storage, set_id> cached_unions_{};
    int effort_ = 0;
};

} // namespace constlr::detail
