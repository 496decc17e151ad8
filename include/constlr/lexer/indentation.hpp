// Tokens for line ends and indentation, by the rules of section 2.1 of the Python Language Reference.
#pragma once

#include <constlr/lexer/lexer.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// The role in indentation of each terminal, and of `invalid_token`.
template <class G>
inline constexpr auto layout_of = [] {
    constant_array<layout_role, grammar_of<G>().terminal_count + 1> made{};
    for (int terminal = 0; terminal < grammar_of<G>().terminal_count; ++terminal)
        made.at[terminal] = binding_of<G>(terminal).layout;
    return made;
}();

/// Wraps a `Lexer` that gives the terminal `newline` for every line end. It drops the line ends that do not
/// count, and adds `indent` and `dedent`.
template <class G, class Lexer>
class indenting_lexer : public Lexer {
public:
    using Lexer::Lexer;
    using Lexer::state;

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t next(const char*& position, Parser& parser) {
        line_state& line = state.line;
        after_layout<Parser> later{*this, parser};
        is_dedent_ = false;
        for (;;) {
            if (line.stage != line_state::after_first_token) [[unlikely]] {
                const reading first = start_line(position, later);
                position = first.end;
                if (first.terminal != passed_skip) return first.terminal;
            }
            const std::size_t terminal = Lexer::template next<How>(position, later);
            if (line.stage == line_state::after_first_token && terminal != newline &&
                terminal != end_of_input) [[likely]]
                return terminal;
            const reading last = at_edge_of_line(position, terminal);
            position = last.end;
            if (last.terminal != passed_skip) return last.terminal;
        }
    }

    CONSTLR_INLINE constexpr void consume(std::size_t terminal, const char* position) {
        const layout_role role = layout_of<G>.at[terminal];
        if (role != layout_role::indent && role != layout_role::dedent) Lexer::consume(terminal, position);
        if (role == layout_role::none && state.line.stage == line_state::after_first_token) [[likely]]
            return;
        count_pairs(role);
        pass(role, position, true);
    }

    constexpr void erase(std::size_t terminal, const char* position) {
        pass(layout_of<G>.at[terminal], position, false);
    }

    /// A line that has no token before the deleted text counts as blank.
    constexpr void pass_text(const char* end) {
        line_state& line = state.line;
        if (line.stage != line_state::after_first_token)
            line = {.stage = line_state::before_first_token,
                    .width = line.width,
                    .open_pairs = line.open_pairs,
                    .dedent_offset = this->offset_of(end)};
    }

    constexpr void insert(std::size_t terminal, std::size_t offset) {
        Lexer::insert(terminal, offset);
        const layout_role role = layout_of<G>.at[terminal];
        count_pairs(role);
        if (state.line.stage != line_state::after_first_token) state.line.dedent_offset = offset;
        enter_line();
        // An inserted `indent` opens a block that lasts to the end of this line.
        if (const indent_width outer = block_width(); role == layout_role::indent && state.blocks.has_room())
            *state.blocks.top++ = {{outer.wide + 1, outer.narrow + 1}, true};
        for (open_block* above = state.blocks.top; role == layout_role::dedent && above != state.blocks.base;
             --above)
            if (std::exchange(above[-1].needs_dedent, false)) break;
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(const char* position) const {
        return is_dedent_ ? span{state.line.dedent_offset, state.line.dedent_offset} : Lexer::where(position);
    }

    /// The end of the line's indentation, if that is still to be read; else `position`.
    [[nodiscard]] constexpr const char* after_indentation(const char* position) const {
        while (state.line.stage == line_state::in_indentation && position != this->end() &&
               is_blank(*position))
            ++position;
        return position;
    }

private:
    using Lexer::invalid;
    using Lexer::passed_skip;
    using typename Lexer::reading;

    static constexpr std::size_t terminal_for(layout_role role) {
        std::size_t terminal = 0;
        while (layout_of<G>.at[terminal] != role) ++terminal;
        return terminal;
    }

    static constexpr std::size_t newline = terminal_for(layout_role::newline);
    static constexpr std::size_t indent = terminal_for(layout_role::indent);
    static constexpr std::size_t dedent = terminal_for(layout_role::dedent);

    /// Answers `fits` for the parser as it will be after the line's `indent` or `dedent`s. Those come before
    /// the line's first token, but that token must be read first, to learn that the line is not blank.
    template <class Parser>
    struct after_layout {
        const indenting_lexer& lexer;
        Parser& parser;
        bool is_simulated = parser.is_simulated;

        template <int Terminal>
            requires requires(Parser& asked) { asked.template may_fit<Terminal>(); }
        [[nodiscard]] CONSTLR_INLINE constexpr bool may_fit() const {
            return lexer.state.line.stage != line_state::after_first_token ||
                   parser.template may_fit<Terminal>();
        }

        [[nodiscard]] CONSTLR_INLINE constexpr bool fits(std::size_t terminal) const {
            const line_state& line = lexer.state.line;
            if (line.stage == line_state::after_first_token || line.width == lexer.block_width()) [[likely]]
                return parser.fits(terminal);
            if (line.width.wide > lexer.block_width().wide) return parser.fits_after({indent, 1}, terminal);
            std::size_t count = 0;
            for (const open_block* above = lexer.state.blocks.top;
                 lexer.width_below(above).wide > line.width.wide; --above)
                count += above[-1].needs_dedent ? 1 : 0;
            return parser.fits_after({dedent, count}, terminal);
        }
    };

    [[nodiscard]] constexpr indent_width width_below(const open_block* above) const {
        return above == state.blocks.base ? indent_width{} : above[-1].width;
    }
    [[nodiscard]] constexpr indent_width block_width() const { return width_below(state.blocks.top); }

    constexpr void count_pairs(layout_role role) {
        if (role == layout_role::opens) ++state.line.open_pairs;
        if (role == layout_role::closes && state.line.open_pairs > 0) --state.line.open_pairs;
    }

    /// Updates the line and the blocks for a token that was read. `is_kept` is false if a repair deletes it.
    constexpr void pass(layout_role role, const char* position, bool is_kept) {
        line_state& line = state.line;
        if (line.stage != line_state::after_first_token || role == layout_role::newline)
            line.dedent_offset = where(position).end;
        if (role == layout_role::newline) {
            line = {.open_pairs = line.open_pairs, .dedent_offset = line.dedent_offset};
        } else if (role == layout_role::indent) {
            *state.blocks.top++ = {line.width, is_kept};
        } else if (role == layout_role::dedent) {
            --state.blocks.top;
        } else {
            enter_line();
        }
    }

    /// Records that the line's first token is passed, unless an `indent` or a `dedent` is still to come.
    constexpr void enter_line() {
        if (state.line.has_token && state.line.width == block_width())
            state.line.stage = line_state::after_first_token;
    }

    static constexpr bool is_blank(char byte) { return byte == ' ' || byte == '\t' || byte == '\f'; }

    /// Passes over the blanks at the start of a text, and adds them to the line's width.
    constexpr const char* measure(const char* position, const char* end) {
        indent_width width = state.line.width;
        for (; position != end && is_blank(*position); ++position)
            width = *position == '\f' ? indent_width{}
                                      : indent_width{(*position == ' ' ? width.wide : width.wide | 7U) + 1,
                                                     width.narrow + 1};
        state.line.width = width;
        return position;
    }

    /// Reads a line's indentation. Returns the `indent`, `dedent` or error that comes before the line's first
    /// token, or `passed_skip` if there is none or the line may still be blank.
    template <class Parser>
    CONSTLR_NOINLINE constexpr reading start_line(const char* position, Parser& parser) {
        line_state& line = state.line;
        while (line.stage == line_state::in_indentation) {
            position = measure(position, this->end());
            if (position == this->end() && this->has_more()) return {position, no_token};
            if (line.width.wide == 0 && position != this->end() && *position == '\\') {
                // A line that is continued before it has any indentation takes that of the next.
                const reading match = this->read_one_match(position, parser);
                if (match.terminal == no_token || this->fault != lexer_fault::none) return match;
                const std::string_view text = this->text(match.end);
                if (match.terminal == passed_skip) position = match.end;
                if (const std::size_t last = text.find_last_not_of(" \t\f");
                    match.terminal == passed_skip && (text[last] == '\n' || text[last] == '\r')) {
                    measure(text.data() + last + 1, match.end);
                    continue;
                }
            }
            line.stage = line_state::before_first_token;
        }
        return {position, line.has_token ? layout_token(position) : passed_skip};
    }

    /// Decides what the parser gets when the wrapped lexer has read the first token of a line, or a line end.
    /// `passed_skip` means that the caller must read on.
    CONSTLR_NOINLINE constexpr reading at_edge_of_line(const char* position, std::size_t terminal) {
        line_state& line = state.line;
        const bool is_fault = terminal == invalid && this->fault > lexer_fault::unclosed_match;
        if (terminal == no_token || is_fault) return {position, terminal};
        if (terminal != newline && terminal != end_of_input) {
            line.has_token = true;
            return line.width == block_width() ? reading{position, terminal}
                                               : reading{this->token(), passed_skip};
        }
        if (line.open_pairs == 0 && line.stage == line_state::after_first_token) return {position, newline};
        if (terminal == newline) Lexer::consume(terminal, position);
        if (line.open_pairs > 0) return {position, terminal == newline ? passed_skip : terminal};
        line = {.dedent_offset = line.dedent_offset};
        if (terminal == newline) return {position, passed_skip};
        const std::size_t closing = layout_token(position);
        return {position, closing == passed_skip ? terminal : closing};
    }

    /// The `indent`, `dedent` or error that the line's width calls for; `passed_skip` if it is that of its
    /// block.
    constexpr std::size_t layout_token(const char* position) {
        line_state& line = state.line;
        auto& blocks = state.blocks;
        this->token() = position;
        if (line.width.wide < block_width().wide && !std::exchange(line.is_checked, true)) {
            const open_block* above = blocks.top;
            while (width_below(above).wide > line.width.wide) --above;
            if (width_below(above).wide != line.width.wide) {
                // After the error, the line belongs to the next deeper block.
                line.width = above->width;
                return this->refuse(lexer_fault::bad_dedent);
            }
        }
        while (line.width.wide < block_width().wide && !blocks.top[-1].needs_dedent) --blocks.top;
        const indent_width block = block_width();
        if (line.width == block) return passed_skip;
        if (line.width.wide < block.wide) return is_dedent_ = true, dedent;
        if (line.width.wide > block.wide && line.width.narrow > block.narrow)
            return blocks.has_room() ? indent : this->refuse(lexer_fault::too_deep);
        line.width = block;
        return this->refuse(lexer_fault::mixed_tabs);
    }

    /// Whether the token that was read is a `dedent`.
    bool is_dedent_ = false;
};

/// The lexer of a grammar. `basic_lexer` describes the parameters.
template <class G, class State, lexing Use, bool Partial>
using lexer = select<lowered_of<G>().has_indentation, indenting_lexer<G, basic_lexer<G, State, Use, Partial>>,
                     basic_lexer<G, State, Use, Partial>>;

} // namespace constlr::detail
