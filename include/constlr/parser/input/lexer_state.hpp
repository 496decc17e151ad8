// What a lexer remembers from one token to the next. A grammar has only the parts that it needs.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/parser/stack.hpp>
#include <constlr/parser/stack_entry.hpp>

#include <cstddef>
#include <type_traits>

namespace constlr::detail {

/// Why the last token is invalid, if more can be said than that nothing matches.
enum class lexer_fault {
    none,
    unclosed_match,
    unclosed_mode,
    refused_skip,
    bad_dedent,
    mixed_tabs,
    endless,
    too_deep
};

/// A lexer mode that is in force, and the match that pushed it.
struct mode_entry {
    static constexpr bool owning = false;

    int mode;
    bool by_skip;
    span opening;

    constexpr void take(const mode_entry& other) noexcept { *this = other; }
};

/// The width of some indentation, with tab stops at every eighth column and at every one. Tabs and spaces are
/// used consistently if both order the lines alike.
struct indent_width {
    static constexpr bool owning = false;

    std::size_t wide;
    std::size_t narrow;
    /// Of an open level: whether a repair has taken away its `indent`, so that it ends without a `dedent`.
    bool is_silent;

    constexpr void take(const indent_width& other) noexcept { *this = other; }
};

struct line_progress {
    /// Where the lexer is in a line that does not continue another.
    enum { in_indentation, before_first_token, after_first_token } stage = in_indentation;
    indent_width width{};
    /// Whether the width has been looked for among the open levels.
    bool is_checked = false;
    /// The enclosing pairs that are open.
    std::size_t depth = 0;
    /// Whether the latest closing token found no pair open.
    bool was_stray = false;
};

struct scan_progress {
    /// Where the last token of length 0 was, and how many were there.
    std::size_t offset = 0;
    std::size_t empty_tokens = 0;
    bool needs_more = false;
    /// Whether a `scan` function has asked for more text than there is. It is then not called at the end of
    /// the text again: that error would have length 0, so recovery could never skip it.
    bool has_overrun = false;

    /// Notes a token of length 0, and returns how many there have been at its offset.
    constexpr std::size_t count_empty_token(std::size_t at) {
        if (at != offset) empty_tokens = 0;
        offset = at;
        return ++empty_tokens;
    }
};

template <int Distinct>
struct no_stack {
    constexpr explicit no_stack(std::size_t /*most*/) {}
    constexpr void clear() {}
};

template <class G>
consteval bool pushes_modes() {
    for (int index = 0; index < lowered_of<G>().member_count; ++index)
        if (lowered_of<G>().members[index].pushes >= 0) return true;
    return false;
}

template <class G, std::size_t FixedEntries>
struct lexer_state {
    static constexpr bool has_modes = pushes_modes<G>();
    static constexpr bool indents = lowered_of<G>().has_indentation;
    static constexpr bool scans = lowered_of<G>().scan_count > 0;

    template <bool Present, class Entry, int Distinct>
    using stack_if =
        std::conditional_t<Present, stack<Entry, FixedEntries == 0 ? 16 : FixedEntries, FixedEntries == 0>,
                           no_stack<Distinct>>;

    [[no_unique_address]] stack_if<has_modes, mode_entry, 0> modes;
    /// The levels of indentation that are open, without the outermost.
    [[no_unique_address]] stack_if<indents, indent_width, 1> levels;
    [[no_unique_address]] field<indents, line_progress, 0> line{};
    [[no_unique_address]] field<scans, scan_progress, 1> scanned{};

    constexpr explicit lexer_state(std::size_t most) : modes{most}, levels{most} {}

    [[nodiscard]] CONSTLR_INLINE constexpr int mode() const {
        if constexpr (has_modes) {
            if (modes.top != modes.base) return modes.top[-1].mode;
        }
        return 0;
    }

    constexpr void clear() {
        modes.clear();
        levels.clear();
        if constexpr (indents) line = {};
        if constexpr (scans) scanned = {};
    }
};

} // namespace constlr::detail
