// Interned sequences: names, kernels, sets, table rows and whatever else is compared by content.
#pragma once

#include <constlr/staging/storage.hpp>

#include <cstdint>

namespace constlr::detail {

/// Numbers sequences of integers from 0, giving equal sequences the same number.
///
/// Sequence `n` is `values[begin[n]]` up to `values[begin[n + 1]]`. What follows the last sequence
/// is the draft: append to it with `values[size++] = value`, then `intern()` or `keep()` it.
template <storage Storage, class T>
struct sequence_pool {
    array<Storage, T> values{};
    array<Storage, int> begin{};
    int size = 0;
    int count = 0;

    /// Ends the draft, and returns its number. A new sequence gets the number that `count` had.
    constexpr int intern() {
        const int first = begin[count];
        const int last = size;
        std::uint64_t hash = 1;
        for (int index = first; index < last; ++index)
            hash = (hash + static_cast<std::uint64_t>(values[index])) * multiplier;
        const int key = static_cast<int>(hash % prime);
        const int bucket = buckets_ + key % buckets_;

        for (int entry = heads_[bucket]; entry != 0; entry = next_[entry - 1]) {
            if (keys_[entry - 1] != key) continue;
            const int distance = first - begin[entry - 1];
            if (last - begin[entry] != distance) continue;
            int index = first;
            while (index < last && values[index - distance] == values[index]) ++index;
            if (index < last) continue;
            size = first;
            return entry - 1;
        }

        keys_[count] = key;
        next_[count] = heads_[bucket];
        begin[heads_[bucket] = ++count] = last;
        if (count >= buckets_ && buckets_ < most_buckets) rehash();
        return count - 1;
    }

    /// Numbers the draft as a new sequence, whatever it holds. For pools that never `intern()`.
    constexpr int keep() {
        begin[++count] = size;
        return count - 1;
    }

private:
    static constexpr std::uint64_t multiplier = 0x9E3779B97F4A7C15;
    // Far from a power of two, so that every bit of the hash reaches the low bits of the key.
    static constexpr std::uint64_t prime = 1'000'000'007;
    // A rehash is one step of a job, so the compiler stops at a size that a step can afford.
    static constexpr int most_buckets = std::is_same_v<Storage, constant_storage> ? 1 << 14 : 1 << 26;

    // The new hash table is placed after the old one, so that no bucket needs clearing.
    constexpr void rehash() {
        buckets_ *= 4;
        for (int entry = 0; entry < count; ++entry) {
            next_[entry] = heads_[buckets_ + keys_[entry] % buckets_];
            heads_[buckets_ + keys_[entry] % buckets_] = entry + 1;
        }
    }

    array<Storage, int> keys_{};
    array<Storage, int> next_{};
    array<Storage, int> heads_{};
    int buckets_ = 256;
};

} // namespace constlr::detail
