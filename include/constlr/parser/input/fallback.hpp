// `fallback`: a keyword that does not fit is taken as an identifier, if that fits.
#pragma once

#include <constlr/compile/semantics.hpp>
#include <constlr/parser/input/source_base.hpp>

#include <cstddef>

namespace constlr::detail {

/// By terminal: what it falls back to, or 0.
template <class G>
inline constexpr auto fallback_of = [] {
    constexpr int count = grammar_of<G>().terminal_count;
    constant_array<narrowest<count>, count> made{};
    for (int terminal = 0; terminal < count; ++terminal)
        made.at[terminal] =
            static_cast<narrowest<count>>(grammar_of<G>().symbol_of[binding_of<G>(terminal).fallback]);
    return made;
}();

template <class G, class Source>
struct fallback_source : Source {
    using Source::Source;

    static constexpr bool lazy = true;
    static constexpr bool asks_parser = true;
    static consteval bool can_peek() { return false; }

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, typename Source::position_type& at) {
        lenient<Parser> asked{parser};
        const std::size_t terminal = Source::template read<How>(asked, at);
        const std::size_t other = terminal < invalid_token<G> ? fallback_of<G>.at[terminal] : 0;
        return other != 0 && !parser.fits(terminal) && parser.fits(other) ? other : terminal;
    }

private:
    /// The parser as the lexer sees it: a keyword fits if its fallback does.
    template <class Parser>
    struct lenient {
        Parser& parser;
        bool is_simulated = parser.is_simulated;

        [[nodiscard]] constexpr bool fits(std::size_t terminal) const {
            return parser.fits(terminal) ||
                   (fallback_of<G>.at[terminal] != 0 && parser.fits(fallback_of<G>.at[terminal]));
        }

        [[nodiscard]] constexpr bool fits_after(terminal_run run, std::size_t terminal) const {
            return parser.fits_after(run, terminal) ||
                   (fallback_of<G>.at[terminal] != 0 && parser.fits_after(run, fallback_of<G>.at[terminal]));
        }

        template <int Terminal>
            requires(fallback_of<G>.at[Terminal] == 0) &&
                    requires(Parser& asked) { asked.template may_fit<Terminal>(); }
        [[nodiscard]] CONSTLR_INLINE constexpr bool may_fit() const {
            return parser.template may_fit<Terminal>();
        }
    };
};

/// A source, with the grammar's fallbacks if it has any.
template <class G, class Source>
using with_fallback = select<lowered_of<G>().has_fallback, fallback_source<G, Source>, Source>;

} // namespace constlr::detail
