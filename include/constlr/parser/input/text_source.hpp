// Text as the source of a machine. There is no buffer of tokens: a value is made when its token is shifted.
#pragma once

#include <constlr/lexer/indentation.hpp>
#include <constlr/lexer/unclosed_finder.hpp>
#include <constlr/parser/input/source_base.hpp>
#include <constlr/scanner/first_bytes.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// `basic_lexer` describes the parameters.
template <class G, class State, lexing Use, bool Partial>
class text_source : public source_base {
    using plan = dfa_plan<G>;
    using starts = first_bytes<plan>;

public:
    using lexer_type = detail::lexer<G, State, Use, Partial>;
    /// The end of the last token read.
    using position_type = const char*;
    static constexpr bool partial = Partial;
    static constexpr bool lazy = lexer_type::lazy;
    static constexpr bool asks_parser = lexer_type::asks_parser;

    lexer_type lexer;
    position_type position = lexer.token();

    /// `state` is a lexer's state to go on with, or else the limit on the stacks of a new one.
    template <class Initial>
    constexpr text_source(text_piece piece, Initial&& state, context_of<G>* context,
                          [[maybe_unused]] skip_listener* listener = nullptr)
        : lexer{piece, static_cast<Initial&&>(state), context} {
        if constexpr (lowered_of<G>().keeps_skips) lexer.listener = listener;
    }

    template <scanning How, class Parser>
    CONSTLR_INLINE constexpr std::size_t read(Parser& parser, position_type& at) {
        return lexer.template next<How>(at, parser);
    }

    CONSTLR_INLINE constexpr void consume(position_type& at, std::size_t terminal) {
        lexer.consume(terminal, at);
    }

    [[nodiscard]] CONSTLR_INLINE constexpr span where(position_type at) const { return lexer.where(at); }

    template <class Converter, class Sink, class Slot>
    CONSTLR_INLINE constexpr bool make_value(Sink& sink, position_type at, std::size_t /*terminal*/,
                                             Slot& slot) {
        return Converter::convert(sink, lexer.text(at), lexer.where(at), slot,
                                  static_cast<std::size_t>(lexer.end() - at));
    }

    [[nodiscard]] constexpr bool is_fatal() const {
        return lexer.fault >= lexer_fault::endless ||
               (lexer_type::has_open_end && lexer.fault == lexer_fault::open_end);
    }

    constexpr void explain_token(parse_error& problem, bool is_invalid) {
        std::string_view& cause = error_access::cause(problem);
        const lexer_fault fault = is_invalid ? lexer.fault : lexer_fault::none;
        if (is_invalid)
            problem.kind = fault == lexer_fault::too_deep ? error_kind::depth : error_kind::lexical;
        if (fault == lexer_fault::none) {
            const wrong_token token{lexer.begin(), lexer.token(),      position,
                                    lexer.end(),   lexer.state.mode(), is_invalid};
            if (unclosed_finder_.is_never_closed(token, lexer.has_more())) cause = causes::never_closed;
        } else if constexpr (lexer_type::has_open_end || lexer_functions<G>::effect_count > 0 ||
                             lexer_type::scans || lowered_of<G>().has_indentation) {
            cause = cause_of(fault);
        }
        if constexpr (lexer_functions<G>::share_state) {
            if (fault == lexer_fault::refused_skip) error_access::reason(problem) = *lexer.reason;
        }
        if constexpr (lexer_type::has_modes) {
            if (fault != lexer_fault::unclosed_mode) return;
            problem.offset = lexer.unclosed.begin;
            problem.length = lexer.unclosed.end - lexer.unclosed.begin;
        }
    }

    /// During recovery, a token is read again in two cases. It may depend on the parser's state, which
    /// recovery has just changed. Or it may match nothing in a mode that was entered by the discarded input,
    /// which starts at `abandoned`.
    constexpr bool reread(std::size_t terminal, [[maybe_unused]] std::size_t abandoned, bool is_first) {
        if (terminal == invalid_token<G> && lexer.fault != lexer_fault::none) return false;
        bool is_taken_back = asks_parser && is_first;
        if constexpr (lexer_type::has_modes) {
            if (terminal == invalid_token<G> && leave_abandoned_modes(abandoned)) is_taken_back = true;
        }
        if (is_taken_back) position = lexer.token();
        return is_taken_back;
    }

    // The members below are a shortcut for `read`, and give the same tokens. With `code_per_state`, a parser
    // state peeks at the next byte, and then runs only the part of the DFA for the token that it expects.

    /// Whether the text of a token alone decides its terminal, and the DFA is code.
    static consteval bool can_peek() {
        return fastest_form<plan> == scanner_form::code && dfa_tables<plan>::mode_count == 1 && !lazy &&
               !lexer_type::has_conditions && !lowered_of<G>().has_indentation;
    }

    static constexpr bool has_own_first_byte(int terminal) { return starts::of(terminal).size() != 0; }

    /// Whether there is a byte to peek at.
    CONSTLR_INLINE bool find_byte(position_type& at) const { return starts::find_byte(at, lexer.end()); }
    CONSTLR_INLINE bool pass_blanks(position_type& at) const { return starts::pass_blanks(at, lexer.end()); }

    template <int Terminal>
    CONSTLR_INLINE static bool begins(position_type at) {
        return byte_run<starts::of(Terminal)>::contains(*at);
    }

    /// Reads a token that `begins` here. Returns false, with nothing read, if the full scanner is needed.
    template <int Terminal>
    CONSTLR_INLINE bool read_expected(position_type& at) {
        const char* end = at + 1;
        if constexpr (!starts::is_one_byte(Terminal)) {
            if (lexer.has_doomed_runs()) [[unlikely]]
                return false;
            const match found = starts::template reader<Terminal>::run(at, lexer.end());
            if (found.outcome != Terminal || (Partial && found.end == lexer.end())) [[unlikely]]
                return false;
            end = found.end;
        }
        lexer.token() = std::exchange(at, end);
        return true;
    }

private:
    static constexpr std::string_view cause_of(lexer_fault fault) {
        switch (fault) {
        case lexer_fault::open_end: return causes::open_end;
        case lexer_fault::unclosed_match:
        case lexer_fault::unclosed_mode: return causes::never_closed;
        case lexer_fault::bad_dedent: return "the indentation matches no outer level";
        case lexer_fault::mixed_tabs: return "the indentation mixes tabs and spaces, unlike the lines before";
        case lexer_fault::endless: return "tokens of length 0 follow each other without end";
        case lexer_fault::too_deep: return causes::too_deep;
        default: return {};
        }
    }

    /// Returns to the nearest outer mode that matches the token's text, if discarded tokens entered all the
    /// modes above that one. Only a few modes are tried, to keep the time linear.
    constexpr bool leave_abandoned_modes(std::size_t abandoned) {
        auto& modes = lexer.state.modes;
        for (open_mode* outer = modes.top; outer != modes.base && modes.top - outer < 16;) {
            if ((--outer)->by_skip || outer->opening.begin < abandoned || lexer.token() == lexer.end()) break;
            doomed_runs<plan> none{};
            const int mode = outer == modes.base ? 0 : outer[-1].mode;
            if (table_scanner<plan>::template longest<Partial>(lexer.token(), lexer.end(), mode, none,
                                                               lexer.has_more())
                    .outcome == unmatched)
                continue;
            modes.top = outer;
            return true;
        }
        return false;
    }

    unclosed_finder<plan> unclosed_finder_{};
};

} // namespace constlr::detail
