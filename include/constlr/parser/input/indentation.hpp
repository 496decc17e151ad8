// Tokens for line ends and indentation, by the rules of section 2.1 of the Python Language Reference.
#pragma once

#include <constlr/parser/input/text_reader.hpp>

#include <cstddef>

namespace constlr::detail {

template <class G>
inline constexpr auto layout_of = [] {
    constant_array<layout_role, grammar_of<G>().terminal_count + 3> made{};
    for (int terminal = 0; terminal < grammar_of<G>().terminal_count; ++terminal)
        made.at[terminal] = binding_of<G>(terminal).layout;
    return made;
}();

/// A filter on the tokens of a `text_reader`, which gives the terminal `newline` for every line end.
template <class G>
class indentation_filter : lookaheads_of<G> {
    using codes = lookaheads_of<G>;

    template <layout_role Role>
    static constexpr std::size_t terminal_for = [] {
        std::size_t terminal = 0;
        while (layout_of<G>.at[terminal] != Role) ++terminal;
        return terminal;
    }();

public:
    template <scanning How, class Reader, class Parser>
    CONSTLR_INLINE static constexpr std::size_t next(Reader& reader, const char*& position, Parser& parser) {
        line_progress& line = reader.state->line;
        for (;;) {
            if (line.stage == line_progress::in_indentation && !measure(reader, position))
                return codes::missing;
            std::size_t terminal = reader.template next<How>(position, parser);
            const layout_role role = layout_of<G>.at[terminal];
            if (line.stage != line_progress::after_first_token || role == layout_role::newline ||
                terminal == end_of_input) [[unlikely]] {
                const char* end = position;
                const std::size_t made = at_edge_of_line(reader, end, terminal);
                position = end;
                if (made == codes::unread) continue;
                if (made != terminal) return made;
            }
            count(line, role);
            return terminal;
        }
    }

    static constexpr void count(line_progress& line, layout_role role) {
        if (role == layout_role::opens) ++line.depth;
        if (role != layout_role::closes) return;
        line.was_stray = line.depth == 0;
        if (!line.was_stray) --line.depth;
    }

private:
    /// Passes over the indentation of a line. Returns false if more of it may be fed.
    template <class Reader>
    static constexpr bool measure(Reader& reader, const char*& position) {
        line_progress& line = reader.state->line;
        indent_width width = line.width;
        for (; position != reader.end() && (*position == ' ' || *position == '\t' || *position == '\f');
             ++position) {
            width = *position == '\f' ? indent_width{}
                                      : indent_width{(*position == ' ' ? width.wide : width.wide | 7U) + 1,
                                                     width.narrow + 1, false};
        }
        line.width = width;
        if (position == reader.end() && reader.has_more()) return false;
        line.stage = line_progress::before_first_token;
        return true;
    }

    /// The token to give for the first or last of a line; `unread` for none.
    template <class Reader>
    CONSTLR_NOINLINE static constexpr std::size_t at_edge_of_line(Reader& reader, const char*& position,
                                                                  std::size_t terminal) {
        constexpr std::size_t newline = terminal_for<layout_role::newline>;
        line_progress& line = reader.state->line;
        auto& levels = reader.state->levels;
        if (terminal == codes::missing) return terminal;
        if (terminal != newline && terminal != end_of_input)
            return before_first_token(reader, position, terminal);
        if (line.depth > 0) return terminal == newline ? codes::unread : terminal;
        const bool had_token = line.stage == line_progress::after_first_token;
        line = {};
        if (had_token) return newline;
        if (terminal == newline) return codes::unread;
        if (levels.top == levels.base) return terminal;
        return (--levels.top)->is_silent ? codes::unread : terminal_for<layout_role::dedent>;
    }

    /// If the indentation has changed, the token is taken back, to be read again after the one that says so.
    template <class Reader>
    static constexpr std::size_t before_first_token(Reader& reader, const char*& position,
                                                    std::size_t terminal) {
        line_progress& line = reader.state->line;
        auto& levels = reader.state->levels;
        const auto level = [&](const indent_width* above) {
            return above == levels.base ? indent_width{} : above[-1];
        };
        const indent_width current = level(levels.top);
        if (terminal == codes::invalid && reader.trouble >= lexer_fault::unclosed_mode) return terminal;
        if (line.width.wide == current.wide && line.width.narrow == current.narrow) {
            line.stage = line_progress::after_first_token;
            return terminal;
        }
        reader.unread(position);
        if (line.width.wide > current.wide && line.width.narrow > current.narrow) {
            if (levels.top == levels.limit && !levels.grow()) return reader.refuse(lexer_fault::too_deep);
            *levels.top++ = line.width;
            return terminal_for<layout_role::indent>;
        }
        if (line.width.wide < current.wide && !line.is_checked) {
            const indent_width* above = levels.top;
            while (level(above).wide > line.width.wide) --above;
            line.is_checked = true;
            if (level(above).wide != line.width.wide) {
                // After the error, the line counts as the next deeper level.
                line.width = {above->wide, above->narrow, false};
                return reader.refuse(lexer_fault::bad_dedent);
            }
        }
        if (line.width.wide < current.wide) {
            return (--levels.top)->is_silent ? codes::unread : terminal_for<layout_role::dedent>;
        }
        line.width = {current.wide, current.narrow, false};
        return reader.refuse(lexer_fault::mixed_tabs);
    }
};

/// Reads the next token of a text.
template <class G, scanning How, class Reader, class Parser>
CONSTLR_INLINE constexpr std::size_t read_token(Reader& reader, const char*& position, Parser& parser) {
    if constexpr (lowered_of<G>().has_indentation) {
        return indentation_filter<G>::template next<How>(reader, position, parser);
    } else {
        return reader.template next<How>(position, parser);
    }
}

} // namespace constlr::detail
