// Text as the input of a driver. There is no token buffer: a value is made when it is shifted.
#pragma once

#include <constlr/parser/input/converting.hpp>
#include <constlr/parser/input/text_reader.hpp>
#include <constlr/scanner/first_bytes.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

template <class G>
struct text_check {
    static constexpr const char* remedy =
        "declare just one: terminal >> [](std::string_view text) { return value; }";

    /// A conversion that is passed over is a mistake, unless it can be meant for the user's tokens.
    template <int Converter>
    static constexpr bool fits() {
        using from = converter<G, Converter>;
        constexpr int first = from::binding.conversion;
        constexpr int second = from::binding.second_conversion;
        if constexpr (first != 0 && from::template number<std::string_view> == 0) {
            if (lowered_of<G>().kind_count == 0 || second != 0 || takes<G, first, hosted_string>())
                return false;
        }
        return from::template converts<std::string_view>() &&
               !(takes<G, first, std::string_view>() && takes<G, second, std::string_view>());
    }
};

/// Whether a grammar that has a parser can read text. If not, this is the compile error that says why.
template <class G>
consteval bool reads_text() {
    if constexpr (has_lexer<G>()) {
        return accepted<conversion_survey<G, text_check<G>>>();
    } else {
        return false;
    }
}

template <class G, class Modes, bool Partial>
class text_input {
    using reader_type = text_reader<G, Modes, Partial>;
    using fault = typename reader_type::fault;
    using starts = first_bytes<dfa_plan<G>>;

public:
    /// The end of the last token read.
    using position_type = const char*;
    static constexpr bool partial = Partial;
    static constexpr bool lazy = Partial || reader_type::test_count > 0;

    position_type position;
    reader_type reader;

    /// `offset` is that of the text in the whole input.
    constexpr text_input(std::string_view text, std::size_t offset, Modes& modes, bool last)
        : position{text.data() + (offset == 0 ? byte_order_mark_size(text) : 0)},
          reader{text, offset, modes, last} {}

    template <scanning How, class Machine>
    CONSTLR_INLINE constexpr std::size_t read(Machine& machine, position_type& at) {
        return reader.template next<How>(at, machine.options.context);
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

    [[nodiscard]] constexpr bool is_too_deep() const { return reader.trouble == fault::too_deep; }

    constexpr void explain_invalid(parse_error& problem) const {
        problem.kind = is_too_deep() ? error_kind::depth : error_kind::lexical;
        if constexpr (finished<lexer_source_plan<G>>().effect_count > 0) {
            if (reader.trouble != fault::none)
                error_access::reason(problem) = is_too_deep() ? reasons<G>::too_deep : reasons<G>::unclosed;
            if (reader.trouble == fault::unclosed_mode) {
                problem.offset = reader.unclosed.begin;
                problem.length = reader.unclosed.end - reader.unclosed.begin;
            }
        }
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
