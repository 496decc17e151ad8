// All that a lexer remembers from one token to the next, as one value that can be copied and compared.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/support/member_if.hpp>
#include <constlr/support/stack.hpp>

#include <cstddef>

namespace constlr::detail {

/// A lexer mode that is in force.
struct open_mode {
    int mode;
    /// Whether a skip entered it, and not a terminal; whether the text may not end in it.
    bool by_skip;
    bool must_close;
    /// The match that entered it.
    span opening;

    friend constexpr bool operator==(const open_mode&, const open_mode&) = default;
};

/// The width of a line's indentation, measured twice: `wide` with a tab stop at every eighth column, and
/// `narrow` with one at every column. Tabs and spaces are consistent if both measures order the lines alike.
struct indent_width {
    std::size_t wide;
    std::size_t narrow;

    friend constexpr bool operator==(indent_width, indent_width) = default;
};

/// A block of indented lines that has not ended.
struct open_block {
    indent_width width;
    /// False if a repair has taken the block's `indent` away, or has inserted its `dedent` early.
    bool needs_dedent;

    friend constexpr bool operator==(const open_block&, const open_block&) = default;
};

/// Where the lexer is in a line, for `indentation`.
struct line_state {
    enum : char { in_indentation, before_first_token, after_first_token } stage = in_indentation;
    /// Whether the line is known not to be blank; whether its width has been checked against the open blocks.
    bool has_token = false;
    bool is_checked = false;
    indent_width width{};
    /// The enclosing pairs that are open.
    std::size_t open_pairs = 0;
    /// Where a `dedent` stands: at the end of the last token.
    std::size_t dedent_offset = 0;

    friend constexpr bool operator==(const line_state&, const line_state&) = default;
};

/// What the lexer remembers about `scan` functions.
struct scan_state {
    /// Where the last token of length 0 was, and how many were there.
    std::size_t offset = 0;
    std::size_t empty_tokens = 0;
    /// Whether a function waits for more text than a push parser has been fed.
    bool needs_more = false;
    /// Whether a function has asked for more text than there is. It then gets no token at the end of the
    /// text: that error would have length 0, so recovery could never skip it.
    bool has_overrun = false;

    friend constexpr bool operator==(const scan_state&, const scan_state&) = default;
};

/// What the lexer remembers to find the `gap` before a token: no text, some text, or a line end.
struct spacing_state {
    std::size_t token_end = 0;
    /// Whether a line end was skipped after `token_end`, in text that a push parser has since dropped.
    bool has_dropped_line_end = false;
    /// The end of what a repair has inserted or deleted after `token_end`, or 0.
    std::size_t edit_end = 0;

    friend constexpr bool operator==(const spacing_state&, const spacing_state&) = default;
};

template <class G>
inline constexpr bool tracks_gaps = lowered_of<G>().has_spacing || lowered_of<G>().implied_count > 0;

template <class G>
consteval bool changes_modes() {
    for (int index = 0; index < lowered_of<G>().member_count; ++index)
        if (lowered_of<G>().members[index].pushes >= 0) return true;
    return false;
}

template <int Distinct>
struct no_stack : absent<Distinct> {
    constexpr explicit no_stack(std::size_t /*most*/) {}
    constexpr void clear() {}
};

/// Each member exists only if the grammar needs it. With `FixedEntries`, the stacks never use the heap.
template <class G, std::size_t FixedEntries>
struct lexer_state {
    static constexpr bool has_modes = changes_modes<G>();
    static constexpr bool indents = lowered_of<G>().has_indentation;
    static constexpr bool scans = lowered_of<G>().scan_count > 0;

    template <bool Present, class Entry, int Distinct>
    using stack_if = select<Present, stack<Entry, FixedEntries == 0 ? 8 : FixedEntries, FixedEntries == 0>,
                            no_stack<Distinct>>;

    [[no_unique_address]] stack_if<has_modes, open_mode, 0> modes;
    [[no_unique_address]] stack_if<indents, open_block, 1> blocks;
    [[no_unique_address]] member_if<indents, line_state, 2> line{};
    [[no_unique_address]] member_if<scans, scan_state, 3> scanned{};
    [[no_unique_address]] member_if<tracks_gaps<G>, spacing_state, 4> spacing{};

    /// `most` limits each stack.
    constexpr explicit lexer_state(std::size_t most) : modes{most}, blocks{most} {}

    constexpr bool operator==(const lexer_state&) const = default;

    [[nodiscard]] CONSTLR_INLINE constexpr int mode() const {
        if constexpr (has_modes) {
            if (!modes.empty()) return modes.top[-1].mode;
        }
        return 0;
    }

    /// The entries of both stacks.
    [[nodiscard]] constexpr std::size_t size() const {
        std::size_t entries = 0;
        if constexpr (has_modes) entries += modes.size();
        if constexpr (indents) entries += blocks.size();
        return entries;
    }

    constexpr void clear() {
        modes.clear();
        blocks.clear();
        line = {};
        scanned = {};
        spacing = {};
    }
};

} // namespace constlr::detail
