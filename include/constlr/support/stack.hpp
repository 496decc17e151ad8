// A stack that starts inside its owner and grows on the heap.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstddef>

namespace constlr::detail {

/// An entry that holds a value: `take(other)` moves that here, and `clear()` destroys it. Other entries are
/// copied and dropped as bytes.
template <class Entry>
concept managed_entry = requires(Entry& entry) { entry.take(entry); };

/// The entries from `base` up to `top` are in use, and `top` may rise to `limit` before `grow()` is needed.
template <class Entry, std::size_t Inline, bool Grows>
class stack {
public:
    Entry* base = local_;
    Entry* top = local_;
    Entry* limit = local_ + Inline;

    /// `most` is the limit of its size.
    constexpr explicit stack(std::size_t most) : most_{Grows || most < Inline ? most : Inline} {
        if (most_ < Inline) limit = base + most_;
    }

    constexpr stack(stack&& other) noexcept(moves_safely()) : stack{other.most_} {
        if (other.on_heap_) {
            adopt(other.base, other.size(), static_cast<std::size_t>(other.limit - other.base));
            other.on_heap_ = false;
            other.base = other.top = other.local_;
            other.limit = other.local_ + (most_ < Inline ? most_ : Inline);
        } else {
            for (Entry* entry = other.base; entry != other.top; ++entry, ++top) move_entry(*top, *entry);
        }
    }

    constexpr stack(const stack& other)
        requires(!managed_entry<Entry>)
        : stack{other.most_} {
        *this = other;
    }

    /// Both stacks must have the same limit.
    constexpr stack& operator=(const stack& other)
        requires(!managed_entry<Entry>)
    {
        if (this == &other) return *this;
        top = base;
        for (const Entry* entry = other.base; entry != other.top && has_room(); ++entry) *top++ = *entry;
        return *this;
    }

    constexpr ~stack() { release(); }

    constexpr bool operator==(const stack& other) const {
        if (size() != other.size()) return false;
        for (std::size_t index = size(); index > 0; --index)
            if (base[index - 1] != other.base[index - 1]) return false;
        return true;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr bool empty() const { return top == base; }
    [[nodiscard]] CONSTLR_INLINE constexpr std::size_t size() const {
        return static_cast<std::size_t>(top - base);
    }

    /// Whether one more entry can be pushed, after growing if need be.
    constexpr bool has_room() { return top != limit || grow(); }

    constexpr void clear() {
        if constexpr (requires { requires Entry::owning; }) {
            while (top != base) (--top)->clear();
        }
        top = base;
    }

    /// Makes room in a full stack, or says that it is at its limit.
    constexpr bool grow() {
        if constexpr (Grows) {
            if (size() >= most_) return false;
            reallocate(size() > most_ / 2 ? most_ : 2 * size());
        }
        return Grows;
    }

private:
    /// New storage while it is being filled. If a move throws, this drops what has been moved.
    struct block {
        Entry* entries;
        std::size_t size;

        constexpr ~block() {
            if constexpr (!moves_safely()) {
                while (size > 0) entries[--size].clear();
                delete[] entries;
            }
        }
    };

    static constexpr bool moves_safely() {
        if constexpr (managed_entry<Entry>)
            return requires(Entry& entry) {
                { entry.take(entry) } noexcept;
            };
        return true;
    }

    static constexpr void move_entry(Entry& target, Entry& source) {
        if constexpr (managed_entry<Entry>) {
            target.take(source);
        } else {
            target = source;
        }
    }

    CONSTLR_COLD constexpr void reallocate(std::size_t capacity) {
        block larger{new Entry[capacity], 0};
        for (; larger.size < size(); ++larger.size)
            move_entry(larger.entries[larger.size], base[larger.size]);
        release();
        adopt(larger.entries, larger.size, capacity);
        larger.entries = nullptr;
        larger.size = 0;
    }

    constexpr void release() {
        clear();
        if constexpr (Grows) {
            if (on_heap_) delete[] base;
        }
    }

    constexpr void adopt(Entry* entries, std::size_t used, std::size_t capacity) {
        base = entries;
        top = entries + used;
        limit = entries + capacity;
        on_heap_ = true;
    }

    std::size_t most_;
    bool on_heap_ = false;
    Entry local_[Inline];
};

} // namespace constlr::detail
