// The drivers for a grammar without values or actions, over an array of tokens.
//
// In all but the smallest grammars the processor cannot predict whether a step shifts or reduces, and a wrong
// guess costs more than a step. So a step does either without a branch. It keeps nothing for an exact error:
// on any but plain success, the ordinary driver starts afresh.
#pragma once

#include <constlr/support/latency.hpp>
#include <constlr/table/packing/step_layout.hpp>

#include <cstddef>
#include <cstdint>

namespace constlr::detail {

inline constexpr std::size_t recogniser_capacity = 1024;

/// For small tables, with a `step_layout`: a step is one look-up.
template <class Steps, class Traits, class Token>
CONSTLR_NOINLINE bool recognise_by_steps(const Token* next, const Token* end, std::size_t most_entries) {
    using step = recogniser_step;
    constexpr std::size_t capacity = recogniser_capacity;

    // The bytes of an entry, from the lowest, are 0, its frame, and the frames of the six below it. The top
    // entry is also in `frames`, so the frame that a step needs is a shift away. The stack grows downwards.
    std::uint64_t entries[capacity + 2];
    std::uint64_t* top = entries + capacity + 1;
    const std::uint64_t* const limit = settled(top - (most_entries < capacity ? most_entries : capacity));
    std::uint64_t frames = top[0] = top[-1] = 0;

    const auto* const columns = settled(+Steps::columns.at);
    const auto* column = columns + (next != end ? Traits::terminal(*next++) : std::size_t{end_of_input});
    const step* start = column->at + Steps::initial_place;
    std::size_t frame = 0;
    while (top != limit) {
        const auto* following = columns + end_of_input;
        const Token* after = next;
        if (next != end) [[likely]]
            following = columns + Traits::terminal(*after++);

        // The next look-up waits for these lines, so they come first.
        const step& current = start[frame];
        const std::size_t control = current.control;
        const std::size_t offset = current.offset;
        const std::size_t own_frame = current.frame;
        detail::assign_if<step::consumes>(control, column, following, next, after);
        start = settled(bytes_after(+column->at, offset));

        if ((control & step::is_rare) != 0) [[unlikely]] {
            if (own_frame <= step::accepts) return own_frame == step::accepts;
            top += own_frame - 1;
            frames = *top;
            frame = static_cast<std::uint8_t>(frames >> 8);
            continue;
        }
        frame = settled<std::size_t>(static_cast<std::uint8_t>(frames >> (settled(control) & 63)));

        // A pushed entry is not read back, which would wait for the store.
        const std::uint64_t pushed = (frames | own_frame) << 8;
        std::uint64_t* const above = top - 1;
        top = bytes_after(above, control & step::depth_bits);
        frames = detail::select(control & step::depth_bits, *top, pushed);
        above[0] = pushed;
        above[-1] = 0;
    }
    return false;
}

/// For a `packed_layout`: a step looks up both the shift and the reduction, and selects one.
template <class Tables, class Traits, class Token>
CONSTLR_NOINLINE bool recognise_by_records(const Token* next, const Token* end, std::size_t most_entries) {
    // The stack holds the states' rows of GOTO. It grows downwards, so that a rule's length is an index.
    constexpr std::size_t capacity = recogniser_capacity;
    // Slots above the top are read, though not used, so each is cleared well before the top comes to it.
    constexpr std::ptrdiff_t cleared = 8;
    typename Tables::goto_row rows[cleared + capacity + 1];
    auto* top = rows + cleared + capacity;
    for (std::ptrdiff_t ahead = 0; ahead < cleared; ++ahead) top[-ahead] = 0;
    const auto* const limit = settled(top - (most_entries < capacity ? most_entries : capacity));

    const shifted_view records{&Tables::record_of(Tables::first_shift), Tables::first_shift};
    std::size_t move = Tables::first_state;
    std::size_t lookahead = next != end ? Traits::terminal(*next++) : std::size_t{end_of_input};
    while (top != limit) {
        std::size_t following = end_of_input;
        const Token* after = next;
        if (next != end) [[likely]]
            following = Traits::terminal(*after++);

        // Seeing the same index, g++ would work out the record's address first, and every load would wait.
        const std::size_t actions = records[move].actions;
        hide(move);
        const std::size_t length = records[move].length;
        hide(move);
        const auto gotos = records[move].gotos;
        hide(move);
        const std::size_t left = records[move].left;

        // After the push, the load for an empty rule would read it back, and so every load would wait for it.
        const auto below = detail::select<std::size_t>(length, top[length], gotos);
        top[0] = gotos;
        top[-cleared] = 0;
        detail::fetch_ahead<3>(next);
        const std::size_t cell = Tables::action_cell(actions, lookahead);
        move = Tables::goto_cell(below, left);
        detail::fetch_ahead<0>(&records[move]);

        // The next step waits for these two, so they come before the test for what is rare.
        const std::size_t terminal = lookahead;
        detail::assign_if<largest_cell>(cell, move, cell, lookahead, following);
        if (cell - 1 < Tables::first_shift - 1 || (cell | left) == 0) [[unlikely]] {
            if (cell < first_reduce) return cell == accept_cell;
            const auto& rule = records[Tables::after_reduce(cell)];
            top += rule.length;
            move = Tables::goto_cell(*top--, rule.left);
            lookahead = terminal;
            continue;
        }
        auto* const pushed = settled(top - 1);
        top = pushed + length;
        detail::assign_if<largest_cell>(cell, top, pushed, next, after);
    }
    return false;
}

template <class Tables>
consteval bool has_recogniser() {
    if constexpr (Tables::dense) {
        return place_plan<Tables>::fits();
    } else {
        return true;
    }
}

/// True if the tokens are a sentence that fits `most_entries`. False says nothing.
template <class Tables, class Traits, class Token>
bool recognise(const Token* next, const Token* end, std::size_t most_entries) {
    detail::fetch_ahead<1>(next);
    detail::fetch_ahead<2>(next);
    if constexpr (Tables::dense) {
        return detail::recognise_by_steps<step_layout<Tables>, Traits>(next, end, most_entries);
    } else {
        return detail::recognise_by_records<Tables, Traits>(next, end, most_entries);
    }
}

} // namespace constlr::detail
