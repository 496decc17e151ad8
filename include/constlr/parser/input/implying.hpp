// `implied`: a token of length 0 before one that does not fit, as in ECMA-262, "Automatic semicolon
// insertion".
#pragma once

#include <constlr/lexer/lexer_state.hpp>
#include <constlr/parser/input/implied_search.hpp>
#include <constlr/parser/input/source_base.hpp>

#include <cstddef>
#include <cstdint>
#include <type_traits>
#include <utility>

namespace constlr::detail {

/// A token is implied only if the next token then fits. Thus nothing is implied before an error, and a rule
/// that consists of implied tokens cannot be reduced forever.
template <class G, class Source>
class implying_source : public Source {
    using derived = derived_terminals<G>;
    static constexpr bool has_text = requires(const Source& source) { source.token_gap(); };

public:
    using Source::Source;
    using typename Source::position_type;

    static constexpr bool lazy = true;
    static constexpr bool asks_parser = true;
    static constexpr bool copies_values = false;
    static consteval bool can_peek() { return false; }

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, position_type& at) {
        is_implied_ = false;
        const std::size_t terminal =
            has_ended_ ? std::size_t{end_of_input} : Source::template read<How>(parser, at);
        if (terminal >= invalid_token<G>) return terminal;
        const std::uint32_t possible =
            may_take(parser, std::make_integer_sequence<int, derived::implied_count>{});
        if (possible == 0) return terminal;
        const std::uint32_t allowed = allowed_before(terminal);
        if ((allowed & possible) == 0 || parser.fits(terminal)) [[likely]]
            return terminal;

        const reading other = imply(parser, {at, terminal}, allowed);
        at = other.end;
        return other.terminal;
    }

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t terminal) {
        if (is_implied_) [[unlikely]] {
            if constexpr (has_text) this->lexer.insert(lexed_terminal<G>(terminal), where(at).begin);
        } else {
            Source::consume(at, terminal);
        }
    }

    /// In a text, an implied token stands at the end of the one before it, even if that was inserted or
    /// deleted.
    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const {
        if (!is_implied_) [[likely]]
            return Source::where(at);
        if constexpr (has_text) {
            const spacing_state& last = this->lexer.state.spacing;
            const std::size_t offset = last.edit_end > last.token_end ? last.edit_end : last.token_end;
            return {offset, offset};
        } else {
            return {Source::where(at).begin, Source::where(at).begin};
        }
    }

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE constexpr bool make_value(Sink& sink, position_type at, std::size_t terminal, Slot& slot) {
        if constexpr (std::is_default_constructible_v<typename Converter::value>) {
            if (is_implied_) [[unlikely]] {
                slot.template emplace<Converter::binding.type>(typename Converter::value{});
                return true;
            }
        }
        return Source::template make_value<Converter>(sink, at, terminal, slot);
    }

    /// Whether the input could end here, once some tokens are implied.
    template <class Parser>
    [[nodiscard]] constexpr bool implies_end(const Parser& parser) const {
        return detail::first_implied<G>(
                   derived::relatives.at[end_of_input].implying,
                   [&](terminal_run run, std::size_t token) { return parser.fits_after(run, token); },
                   [&](terminal_run run) { return parser.fits_after(run, end_of_input); }) != 0;
    }

    /// From now on the input is taken to have ended.
    constexpr void end_here() { has_ended_ = true; }

private:
    struct reading {
        position_type end;
        std::size_t terminal;
    };

    /// The parser as it will be after some implied tokens.
    template <class Parser>
    struct after_implied {
        Parser& parser;
        terminal_run implied;
        bool is_simulated;

        [[nodiscard]] constexpr bool fits(std::size_t terminal) const {
            return parser.fits_after(implied, terminal);
        }
        /// Always yes: the token is read again, and checked, once the parser has shifted the implied tokens.
        static constexpr bool fits_after(terminal_run /*run*/, std::size_t /*terminal*/) { return true; }
    };

    /// A bit for each implied token that the parser might take. This is a quick test by one look-up, and may
    /// say yes wrongly.
    template <class Parser, int... Numbers>
    CONSTLR_INLINE static constexpr std::uint32_t
    may_take([[maybe_unused]] Parser& parser, std::integer_sequence<int, Numbers...> /*numbers*/) {
        if constexpr (requires { parser.template may_fit<0>(); }) {
            return ((std::uint32_t{parser.template may_fit<derived::left_out.at[Numbers]>()} << Numbers) |
                    ...);
        } else {
            return ~std::uint32_t{0};
        }
    }

    /// A bit for each `implied` whose conditions the token meets.
    [[nodiscard]] CONSTLR_INLINE constexpr std::uint32_t allowed_before(std::size_t terminal) const {
        const std::uint32_t always = derived::relatives.at[terminal].implying;
        if constexpr (has_text && derived::implied_at_line_end != 0) {
            if (this->token_gap() == gap::line_end) return always | derived::implied_at_line_end;
        }
        return always;
    }

    [[nodiscard]] constexpr position_type start_of(reading token) const {
        if constexpr (has_text) {
            return this->lexer.token();
        } else {
            return token.end;
        }
    }

    /// Reads the current token again for a parser in another state, where it may be another terminal.
    template <class Parser>
    constexpr reading read_again([[maybe_unused]] Parser& parser, reading token) {
        if constexpr (Source::asks_parser) {
            token.end = start_of(token);
            if (!has_ended_) token.terminal = Source::template read<scanning::called>(parser, token.end);
        }
        return token;
    }

    /// For a token that does not fit: the token to imply before it, or else that token itself.
    template <class Parser>
    CONSTLR_NOINLINE constexpr reading imply(Parser& parser, reading wrong, std::uint32_t allowed) {
        reading next = wrong;
        bool is_read_again = false;
        const std::size_t token = detail::first_implied<G>(
            allowed, [&](terminal_run run, std::size_t some) { return parser.fits_after(run, some); },
            [&](terminal_run run) {
                // The token is not known until a push parser has more text.
                if (next.terminal == no_token) return true;
                after_implied<Parser> later{parser, run, parser.is_simulated};
                next = read_again(later, wrong);
                is_read_again = true;
                const std::size_t found = next.terminal;
                return found == no_token || (found < invalid_token<G> && later.fits(found));
            });
        if (next.terminal == no_token) return next;
        if (token == 0) return is_read_again ? read_again(parser, wrong) : wrong;
        is_implied_ = true;
        return {start_of(next), token};
    }

    bool is_implied_ = false;
    bool has_ended_ = false;
};

} // namespace constlr::detail
