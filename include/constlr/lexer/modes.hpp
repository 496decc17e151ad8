// Lexer modes: what `push`, `pop` and `replace_mode` do to the stack of modes.
#pragma once

#include <constlr/compile/lookahead.hpp>
#include <constlr/lexer/lexer_state.hpp>

#include <cstddef>

namespace constlr::detail {

/// What a match in a mode does to the stack of modes.
struct mode_change {
    int mode;
    /// `end_of_input` for a skip.
    std::size_t terminal;
    bool pops;
    /// The mode that it enters, or -1.
    int pushes;
    bool must_close;
};

/// The change that a skip makes. A mode that a skip pushes must be closed, or an unclosed comment would
/// swallow the rest of the text without an error. The exception is `replace_mode` with a mode in which tokens
/// are read, which itself closes the comment.
template <class G>
consteval mode_change skip_mode_change(bool pops, int pushes) {
    bool reads_tokens = pushes == 0;
    for (int index = 0; index < lowered_of<G>().member_count; ++index) {
        const mode_member& member = lowered_of<G>().members[index];
        reads_tokens = reads_tokens || (member.mode == pushes && member.terminal != declared_end_of_input);
    }
    return {0, end_of_input, pops, pushes, !(pops && reads_tokens)};
}

/// The changes that terminals make, and for each terminal whether it makes any.
template <class G>
struct terminal_mode_changes {
    constant_array<mode_change, lowered_of<G>().member_count> list{};
    constant_array<bool, grammar_of<G>().terminal_count + 1> by_terminal{};

    consteval terminal_mode_changes() {
        for (int index = 0; index < lowered_of<G>().member_count; ++index) {
            const mode_member member = lowered_of<G>().members[index];
            if (member.terminal == declared_end_of_input || (!member.pops && member.pushes < 0)) continue;
            const symbol_id terminal = grammar_of<G>().symbol_of[member.terminal];
            list.at[index] = {member.mode, static_cast<std::size_t>(terminal), member.pops, member.pushes,
                              false};
            by_terminal.at[terminal] = true;
        }
    }
};

template <class G>
inline constexpr terminal_mode_changes<G> mode_changes_of{};

/// The change that a terminal makes in a mode, which may be to neither pop nor push.
template <class G>
CONSTLR_INLINE constexpr mode_change find_mode_change(std::size_t terminal, int mode) {
    if (mode_changes_of<G>.by_terminal.at[terminal]) {
        for (const mode_change& change : mode_changes_of<G>.list.at)
            if (change.terminal == terminal && change.mode == mode) return change;
    }
    return {mode, terminal, false, -1, false};
}

template <class Modes>
constexpr bool has_room_for(const mode_change& change, Modes& modes) {
    return change.pushes < 0 || (change.pops && !modes.empty()) || modes.has_room();
}

/// Returns false, with nothing changed, if the stack is at its limit.
template <class Modes>
constexpr bool change_mode(const mode_change& change, Modes& modes, span where) {
    if (!has_room_for(change, modes)) return false;
    if (change.pops && !modes.empty()) --modes.top;
    if (change.pushes >= 0)
        *modes.top++ = {change.pushes, change.terminal == end_of_input, change.must_close, where};
    return true;
}

} // namespace constlr::detail
