// The sink that holds the state which `explore` needs beside the stack.
#pragma once

#include <constlr/explore/exploration.hpp>
#include <constlr/parser/error.hpp>

#include <cstddef>
#include <optional>

namespace constlr::detail {

/// An ambiguity may start at any entry of the stack. Whole spans would cost more, since each reduction writes
/// one.
template <class Slot>
struct slot_with_start : Slot {
    static constexpr std::size_t no_start = ~std::size_t{0};

    /// The offset of the symbol's first token, if it has one.
    std::size_t first_offset;

    constexpr void take(slot_with_start& other) noexcept(noexcept(Slot::take(other))) {
        Slot::take(other);
        first_offset = other.first_offset;
    }
};

/// The sink that holds the exploration, which must last as long as the machine.
template <class G, class Algorithm, class Inner, class LexerState>
struct exploring_sink : Inner {
    using Inner::Inner;

    using slot = slot_with_start<typename Inner::slot>;

    exploration<G, Algorithm> explored;
    /// Where a suspended graph goes on reading: an offset into the text, or the number of tokens after the
    /// machine's.
    std::size_t resumed_offset = 0;
    rebuilt_optional<LexerState> resumed_lexer;
    /// What any stack could have taken, for an error that is reported once the machine has caught up with it.
    std::optional<terminal_set> expected_ahead;

    constexpr void reset() {
        Inner::reset();
        explored.reset();
        last_end_ = 0;
        expected_ahead.reset();
    }

    [[nodiscard]] constexpr bool fits_past_conflict(const auto& machine, terminal_run run,
                                                    std::size_t terminal) const {
        return explored.fits_at_checkpoint(machine, run, terminal);
    }

    constexpr void forget_exploration() {
        explored.forget();
        expected_ahead.reset();
    }

    CONSTLR_INLINE constexpr void start(slot& target) {
        Inner::start(target);
        target.first_offset = slot::no_start;
    }

    template <bool MayHaveValue, class Source, class Position>
    CONSTLR_INLINE constexpr bool shift(slot& target, std::size_t terminal, Source& source,
                                        Position position) {
        const span where = source.where(position);
        target.first_offset = where.begin;
        last_end_ = where.end;
        return Inner::template shift<MayHaveValue>(target, terminal, source, position);
    }

    template <class Tables, class Entry>
    CONSTLR_INLINE constexpr void reduced(Entry* first, Entry* top, std::size_t move) {
        Inner::template reduced<Tables>(first, top, move);
        if (Tables::has_empty_rules && first->first_offset == slot::no_start) [[unlikely]]
            first->first_offset = first_offset_of(first, top);
    }

    /// What the entries from one on cover, up to the top of the stack.
    template <class Entry>
    [[nodiscard]] constexpr span span_from(const Entry* first, const Entry* top) const {
        const std::size_t begin = first_offset_of(first, top);
        return {begin < last_end_ ? begin : last_end_, last_end_};
    }

private:
    template <class Entry>
    CONSTLR_INLINE static constexpr std::size_t first_offset_of(const Entry* first, const Entry* top) {
        while (first != top && first->first_offset == slot::no_start) ++first;
        return first == top ? slot::no_start : first->first_offset;
    }

    std::size_t last_end_ = 0;
};

} // namespace constlr::detail
