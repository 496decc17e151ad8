// Text as the input of a driver. There is no token buffer: a value is made when it is shifted.
#pragma once

#include <constlr/compile/strict_ties.hpp>
#include <constlr/parser/input/converting.hpp>
#include <constlr/parser/input/indentation.hpp>
#include <constlr/scanner/first_bytes.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

template <class G>
struct text_check {
    template <int Converter>
    static constexpr complaint examine() {
        using from = converter<G, Converter>;
        constexpr int first = from::binding.conversion;
        constexpr int second = from::binding.second_conversion;
        bool is_unclear = takes<G, first, std::string_view>() && takes<G, second, std::string_view>();
        // A conversion that is passed over is a mistake, unless it can be meant for the user's tokens.
        if constexpr (first != 0 && from::template number<std::string_view> == 0)
            is_unclear = lowered_of<G>().kind_count == 0 || second != 0 || takes<G, first, hosted_string>();
        return about_conversion(is_unclear ? misfit::parameters
                                           : from::template misfit_from<std::string_view>(),
                                "declare just one: terminal >> [](std::string_view text) { return value; }");
    }
};

/// Whether a grammar that has a parser can read text. If not, this is the compile error that says why.
template <class G>
consteval bool reads_text() {
    if constexpr (!accepted<pattern_check<G>>()) {
        return false;
    } else if constexpr (!has_lexer<G>()) {
        return false;
    } else if constexpr (!ties_accepted<G>()) {
        return false;
    } else {
        return accepted<conversion_survey<G, text_check<G>>>();
    }
}

template <class G, class State, bool Partial>
class text_input {
    using reader_type = text_reader<G, State, Partial>;
    using starts = first_bytes<dfa_plan<G>>;

public:
    /// The end of the last token read.
    using position_type = const char*;
    static constexpr bool partial = Partial;
    static constexpr bool counts_tokens = false;
    static constexpr bool lazy = Partial || reader_type::lazy;

    position_type position;
    reader_type reader;

    constexpr text_input(text_piece piece, State& state)
        : position{piece.text.data() + (piece.offset == 0 ? byte_order_mark_size(piece.text) : 0)},
          reader{piece, state} {}

    template <scanning How, class Machine>
    CONSTLR_INLINE constexpr std::size_t read(Machine& machine, position_type& at) {
        return detail::read_token<G, How>(reader, at, machine);
    }

    CONSTLR_INLINE constexpr void consume(position_type& /*at*/) {}
    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const { return reader.where(at); }

    template <class Machine>
    CONSTLR_INLINE constexpr bool take_value(Machine& machine, position_type at, std::size_t terminal,
                                             typename Machine::entry& entry) {
        if constexpr (1 < converter_count<G>) {
            if (const std::size_t number = converter_of<G>.at[terminal]; number != 0)
                return detail::dispatch<conversions, 1, converter_count<G>>(number, machine, reader, at,
                                                                            entry);
        }
        return true;
    }

    [[nodiscard]] constexpr bool is_fatal() const { return reader.trouble >= lexer_fault::endless; }

    constexpr void explain_token(parse_error& problem, bool is_invalid) {
        std::string_view& cause = error_access::cause(problem);
        if (reader.trouble == lexer_fault::none && reader.is_never_closed(position, is_invalid))
            cause = causes::never_closed;
        if (!is_invalid) return;
        problem.kind = reader.trouble == lexer_fault::too_deep ? error_kind::depth : error_kind::lexical;
        if constexpr (finished<lexer_source_plan<G>>().effect_count > 0 || State::scans || State::indents) {
            switch (reader.trouble) {
            case lexer_fault::none: break;
            case lexer_fault::unclosed_mode:
                problem.offset = reader.unclosed.begin;
                problem.length = reader.unclosed.end - reader.unclosed.begin;
                [[fallthrough]];
            case lexer_fault::unclosed_match: cause = causes::never_closed; break;
            case lexer_fault::refused_skip:
                if constexpr (requires { *reader.reason; }) error_access::reason(problem) = *reader.reason;
                break;
            case lexer_fault::bad_dedent: cause = "the indentation matches no outer level"; break;
            case lexer_fault::mixed_tabs:
                cause = "the indentation mixes tabs and spaces, unlike the lines before";
                break;
            case lexer_fault::endless: cause = "tokens of length 0 follow each other without end"; break;
            case lexer_fault::too_deep: cause = causes::too_deep; break;
            }
        }
    }

    /// A token is read again if it depends on the parser's state, which recovery has just changed; or if it
    /// is no token in a mode that was entered by input that recovery has given up, from `abandoned` on.
    constexpr bool reread([[maybe_unused]] std::size_t terminal, [[maybe_unused]] std::size_t abandoned,
                          [[maybe_unused]] bool is_first) {
        if (terminal == lookaheads_of<G>::invalid && reader.trouble != lexer_fault::none) return false;
        if constexpr (State::has_modes) {
            auto& modes = reader.state->modes;
            mode_entry* outer = modes.top;
            while (terminal == lookaheads_of<G>::invalid && outer != modes.base && !outer[-1].by_skip &&
                   outer[-1].opening.begin >= abandoned) {
                if (--outer; !reader.matches_in(outer == modes.base ? 0 : outer[-1].mode)) {
                    if (modes.top - outer < 16) continue;
                    break;
                }
                reader.unread(position);
                modes.top = outer;
                return true;
            }
        }
        if constexpr (reader_type::asks_parser) {
            if (!is_first || layout_of<G>.at[terminal] != layout_role::none) return false;
            reader.unread(position);
        }
        return reader_type::asks_parser;
    }

    // The rest is a shortcut for `read`: a state that is code peeks at the next byte, and then runs only the
    // part of the DFA for the token that it expects. It gives the same tokens.

    /// Whether the text of a token alone decides its terminal, and the DFA is code.
    static consteval bool can_peek() {
        return fastest_form<dfa_plan<G>> == scanner_form::code && dfa_tables<dfa_plan<G>>::mode_count == 1 &&
               reader_type::is_context_free && !lowered_of<G>().has_fallback;
    }

    static constexpr bool has_own_first_byte(int terminal) { return starts::of(terminal).size() != 0; }

    /// Whether there is a byte to peek at.
    CONSTLR_INLINE bool find_byte(position_type& at) const { return starts::find_byte(at, reader.end()); }
    CONSTLR_INLINE bool pass_blanks(position_type& at) const { return starts::pass_blanks(at, reader.end()); }

    template <int Terminal>
    CONSTLR_INLINE static bool begins(position_type at) {
        return byte_run<starts::of(Terminal)>::contains(*at);
    }

    /// Reads a token that `begins` here. Returns false, with nothing read, if that takes the whole scanner.
    template <int Terminal>
    CONSTLR_INLINE bool read_expected(position_type& at) {
        const char* end = at + 1;
        if constexpr (!starts::is_one_byte(Terminal)) {
            if (reader.has_doomed_runs()) [[unlikely]]
                return false;
            const match found = starts::template reader<Terminal>::run(at, reader.end());
            if (found.outcome != Terminal || (Partial && found.end == reader.end())) [[unlikely]]
                return false;
            end = found.end;
        }
        reader.token() = std::exchange(at, end);
        return true;
    }

private:
    /// By converter: makes the value of the token that ends at `end`.
    struct conversions {
        template <std::size_t Converter, class Machine>
        CONSTLR_INLINE static constexpr bool at(Machine& machine, reader_type& source, position_type end,
                                                typename Machine::entry& entry) {
            return converter<G, Converter>::convert(machine, source.text(end), source.where(end), entry,
                                                    static_cast<std::size_t>(source.end() - end));
        }
    };
};

} // namespace constlr::detail
