// `same_line`, `adjacent` and `except`: the terminal of a token depends on the gap before it, and on its
// text.
#pragma once

#include <constlr/lexer/lexer_state.hpp>
#include <constlr/parser/input/derived_terminals.hpp>
#include <constlr/parser/input/source_base.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Whether a text has LF, CR, U+2028 or U+2029, as ECMAScript counts line ends.
CONSTLR_INLINE constexpr bool has_line_end(const char* first, const char* last) {
    for (; first != last; ++first) {
        if (*first == '\n' || *first == '\r') return true;
        if (*first == '\xE2' && last - first >= 3 && first[1] == '\x80' &&
            (first[2] == '\xA8' || first[2] == '\xA9'))
            return true;
    }
    return false;
}

/// Replaces the terminal of each token by the one that `derived_terminals` has for its text and its gap.
/// `Source` must read text.
template <class G, class Source>
class spacing_source : public Source {
    using derived = derived_terminals<G>;
    static constexpr bool has_twins = lowered_of<G>().has_spacing;

public:
    using Source::lexer;
    using Source::Source;

    static constexpr bool lazy = Source::lazy || has_twins;
    static constexpr bool asks_parser = Source::asks_parser || has_twins;
    static consteval bool can_peek() { return false; }

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, const char*& at) {
        with_twins<Parser> asked{*this, parser};
        std::size_t terminal = Source::template read<How>(asked, at);
        if (terminal >= invalid_token<G>) [[unlikely]] {
            if constexpr (Source::partial && tracks_gaps<G>) {
                if (terminal == no_token)
                    lexer.state.spacing.has_dropped_line_end = gap_before(at) == gap::line_end;
            }
            return terminal;
        }
        if constexpr (lowered_of<G>().excepted_count > 0) {
            if (derived::relatives.at[terminal].has_words)
                terminal = derived::class_of(terminal, lexer.text(at));
        }
        return twin_for(parser, terminal);
    }

    CONSTLR_INLINE constexpr void consume(const char*& at, std::size_t terminal) {
        if constexpr (tracks_gaps<G>) lexer.state.spacing = {Source::where(at).end, false, 0};
        Source::consume(at, lexed_terminal<G>(terminal));
    }

    /// What was skipped before the token that was read.
    [[nodiscard]] CONSTLR_INLINE constexpr gap token_gap() const { return gap_before(lexer.token()); }

private:
    [[nodiscard]] CONSTLR_INLINE constexpr gap gap_before([[maybe_unused]] const char* token) const {
        if constexpr (tracks_gaps<G>) {
            const spacing_state& last = lexer.state.spacing;
            const std::size_t offset = lexer.offset_of(token);
            if (offset <= last.token_end) return gap::none;
            const bool is_whole = !Source::partial || last.token_end >= lexer.offset_of(lexer.begin());
            if ((Source::partial && last.has_dropped_line_end) ||
                has_line_end(is_whole ? token - (offset - last.token_end) : lexer.begin(), token))
                return gap::line_end;
        }
        return gap::within_line;
    }

    template <class Parser>
    CONSTLR_INLINE constexpr std::size_t twin_for([[maybe_unused]] Parser& parser,
                                                  std::size_t terminal) const {
        if constexpr (has_twins)
            return derived::twin(
                terminal, [&]() CONSTLR_EXPAND_LAMBDA { return token_gap(); },
                [&](std::size_t twin) CONSTLR_EXPAND_LAMBDA { return parser.fits(twin); });
        return terminal;
    }

    /// The parser as the lexer sees it: a terminal fits if a twin does.
    template <class Parser>
    struct with_twins {
        const spacing_source& source;
        Parser& parser;
        bool is_simulated = parser.is_simulated;

        [[nodiscard]] CONSTLR_INLINE constexpr bool fits(std::size_t terminal) const {
            return parser.fits(terminal) || source.twin_for(parser, terminal) != terminal;
        }

        /// This is asked only at the start of a line, where no twin can stand.
        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const {
            return parser.fits_after(run, terminal);
        }

        template <int Terminal>
            requires(derived::relatives.at[Terminal].on_same_line == 0 &&
                     derived::relatives.at[Terminal].when_adjacent == 0) &&
                    requires(Parser& asked) { asked.template may_fit<Terminal>(); }
        [[nodiscard]] CONSTLR_INLINE constexpr bool may_fit() const {
            return parser.template may_fit<Terminal>();
        }
    };
};

} // namespace constlr::detail
