// Storage for a stack that starts inside its owner and grows on the heap.
#pragma once

#include <constlr/support/attributes.hpp>

#include <cstddef>

namespace constlr::detail {

/// `Entry::take(other)` moves an entry's contents, and `Entry::clear()` drops them if it is `owning`. The
/// entries from `base` up to `top` are in use, and `top` may rise to `limit` before `grow()` is needed.
template <class Entry, std::size_t Inline, bool Grows>
class stack {
public:
    Entry* base = local_;
    Entry* top = local_;
    Entry* limit = local_ + Inline;

    constexpr explicit stack(std::size_t most) : most_{Grows || most < Inline ? most : Inline} {
        if (most_ < Inline) limit = base + most_;
    }

    constexpr stack(stack&& other) noexcept(noexcept(top->take(*top))) : stack{other.most_} {
        if (other.on_heap_) {
            swap_in(other.base, other.size(), static_cast<std::size_t>(other.limit - other.base));
            other.on_heap_ = false;
            other.base = other.top = other.local_;
            other.limit = other.local_ + (most_ < Inline ? most_ : Inline);
        } else {
            for (Entry* entry = other.base; entry != other.top; ++entry, ++top) top->take(*entry);
        }
    }

    stack(const stack&) = delete;
    stack& operator=(const stack&) = delete;
    stack& operator=(stack&&) = delete;

    constexpr ~stack() { release(); }

    [[nodiscard]] constexpr std::size_t size() const { return static_cast<std::size_t>(top - base); }

    constexpr void clear() {
        if constexpr (Entry::owning) {
            while (top != base) (--top)->clear();
        }
        top = base;
    }

    /// Makes room in a full stack, or says that it is at its limit.
    CONSTLR_COLD constexpr bool grow() {
        if constexpr (Grows) {
            const auto old_capacity = static_cast<std::size_t>(limit - base);
            if (old_capacity >= most_) return false;
            const std::size_t capacity = old_capacity > most_ / 2 ? most_ : 2 * old_capacity;
            auto* const larger = new Entry[capacity];
            const std::size_t used = size();
            if constexpr (noexcept(top->take(*top))) {
                for (std::size_t index = 0; index < used; ++index) larger[index].take(base[index]);
            } else {
                // If a move throws, `filling` drops what it has got and we keep the rest.
                block filling{larger, 0};
                for (; filling.size < used; ++filling.size) larger[filling.size].take(base[filling.size]);
                filling.entries = nullptr;
                filling.size = 0;
            }
            release();
            swap_in(larger, used, capacity);
        }
        return Grows;
    }

private:
    struct block {
        Entry* entries;
        std::size_t size;

        constexpr ~block() {
            while (size > 0) entries[--size].clear();
            delete[] entries;
        }
    };

    constexpr void release() {
        clear();
        if constexpr (Grows) {
            if (on_heap_) delete[] base;
        }
    }

    constexpr void swap_in(Entry* entries, std::size_t used, std::size_t capacity) {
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
