// Constants for the terminals that `same_line`, `adjacent`, `except` and `implied` add to a grammar. The
// lexer knows none of these, so each is derived from a terminal that the lexer gives.
#pragma once

#include <constlr/compile/lookahead.hpp>
#include <constlr/compile/semantics.hpp>
#include <constlr/compile/symbol_names.hpp>
#include <constlr/text/ascii.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>

namespace constlr::detail {

struct terminal_relatives {
    /// The terminal that the lexer gives for it.
    std::uint16_t lexed;
    /// Its twins: the terminals that replace it under `same_line` and `adjacent`, or 0.
    std::uint16_t on_same_line;
    std::uint16_t when_adjacent;
    /// Whether `except` names some of its texts.
    bool has_words;
    /// A bit for each `implied` that may stand before it, whatever was skipped.
    std::uint32_t implying;
};

template <class G>
class derived_terminals {
    static constexpr int terminal_count = grammar_of<G>().terminal_count;

    static constexpr std::uint16_t number_of(declared_id terminal) {
        return static_cast<std::uint16_t>(grammar_of<G>().symbol_of[terminal]);
    }

    /// Whether an `implied` may stand before the terminal `lexed`. For `no_symbol`: whether it may stand
    /// before any token that follows a line end.
    static constexpr bool allows(int implied, symbol_id lexed) {
        const index_range conditions = lowered_of<G>().implied[implied].conditions;
        for (int index = conditions.first; index < conditions.last; ++index)
            if (const helper_operand condition = lowered_of<G>().qualifying[index];
                condition.is_condition ? lexed == no_symbol
                                       : grammar_of<G>().symbol_of[condition.symbol] == lexed)
                return true;
        return conditions.first == conditions.last && lexed != no_symbol;
    }

public:
    static constexpr int implied_count = lowered_of<G>().implied_count;

    /// By terminal.
    static constexpr auto relatives = [] {
        constant_array<terminal_relatives, terminal_count> made{};
        for (int terminal = 0; terminal < terminal_count; ++terminal) {
            const symbol_binding& binding = binding_of<G>(terminal);
            const auto number = static_cast<std::uint16_t>(terminal);
            made.at[terminal].lexed =
                number_of(lowered_of<G>().lexed_as(grammar_of<G>().declaration_of[terminal]));
            terminal_relatives& base = made.at[number_of(binding.base)];
            if (binding.derived == derivation::on_same_line) base.on_same_line = number;
            if (binding.derived == derivation::when_adjacent) base.when_adjacent = number;
            if (binding.derived == derivation::by_text) base.has_words = true;
            for (int implied = 0; implied < implied_count; ++implied)
                if (allows(implied, symbol_id{made.at[terminal].lexed}))
                    made.at[terminal].implying |= std::uint32_t{1} << implied;
        }
        return made;
    }();

    /// `left_out` has the terminal that is supplied for each `implied`. `implied_at_line_end` has a bit for
    /// each `implied` that may stand before any token after a line end.
    static constexpr auto left_out = [] {
        constant_array<std::uint16_t, implied_count> made{};
        for (int implied = 0; implied < implied_count; ++implied)
            made.at[implied] = number_of(lowered_of<G>().implied[implied].terminal);
        return made;
    }();
    static constexpr std::uint32_t implied_at_line_end = [] {
        std::uint32_t bits = 0;
        for (int implied = 0; implied < implied_count; ++implied)
            if (allows(implied, no_symbol)) bits |= std::uint32_t{1} << implied;
        return bits;
    }();

    /// The twin of a terminal that the gap allows and that `fits`, or else the terminal itself. `adjacent` is
    /// tried before `same_line`. `find_gap()` is called only if there is a twin.
    template <class FindGap, class Fits>
    CONSTLR_INLINE static constexpr std::size_t twin(std::size_t terminal, FindGap find_gap, Fits fits) {
        const terminal_relatives& twins = relatives.at[terminal];
        if (twins.when_adjacent != 0 && find_gap() == gap::none && fits(twins.when_adjacent))
            return twins.when_adjacent;
        if (twins.on_same_line != 0 && fits(twins.on_same_line) && find_gap() != gap::line_end)
            return twins.on_same_line;
        return terminal;
    }

    /// For a terminal that `has_words`: the terminal that `except` has made for this text, or else the
    /// terminal itself.
    CONSTLR_INLINE static constexpr std::size_t class_of(std::size_t terminal, std::string_view text) {
        if (text.empty() || (lengths.at[filter_index(text[0])] >> text.size() % 32 & 1U) == 0)
            return terminal;
        for (int index = 0; index < word_count; ++index)
            if (words.at[index].base == terminal && is_word(index, text)) return words.at[index].terminal;
        return terminal;
    }

private:
    static constexpr int word_count = lowered_of<G>().excepted_count;

    struct word {
        std::uint16_t base;
        std::uint16_t terminal;
        bool ignores_case;
    };

    static constexpr auto words = [] {
        constant_array<word, word_count> made{};
        for (int index = 0; index < word_count; ++index) {
            const excepted_word& known = lowered_of<G>().excepted[index];
            made.at[index] = {number_of(known.base), number_of(known.terminal),
                              lowered_of<G>().bindings[known.base].ignore_case};
        }
        return made;
    }();

    struct word_texts {
        static constexpr int count = word_count;
        static constexpr auto ids = [] {
            constant_array<text_id, count> made{};
            for (int index = 0; index < count; ++index) made.at[index] = lowered_of<G>().excepted[index].text;
            return made;
        }();
    };

    /// The index into `lengths`, which is the same for both cases of a letter.
    static constexpr std::size_t filter_index(char first) { return static_cast<std::size_t>(first) % 32; }

    /// By first byte: a bit for the length of each word that an `except` names. Most names are ruled out by
    /// this alone.
    static constexpr auto lengths = [] {
        constant_array<std::uint32_t, 32> made{};
        for (int index = 0; index < word_count; ++index) {
            const std::string_view text = lowered_of<G>().source.text(lowered_of<G>().excepted[index].text);
            made.at[filter_index(text[0])] |= std::uint32_t{1} << text.size() % 32;
        }
        return made;
    }();

    static constexpr bool is_word(int index, std::string_view text) {
        const std::string_view known = text_constants<G, word_texts>::list[static_cast<std::size_t>(index)];
        if (known.size() != text.size()) return false;
        for (std::size_t at = 0; at < text.size(); ++at)
            if (known[at] != text[at] && !(words.at[index].ignores_case && is_ascii_letter(text[at]) &&
                                           (known[at] ^ text[at]) == 0x20))
                return false;
        return true;
    }
};

/// The terminal by which the lexer knows a token.
template <class G>
CONSTLR_INLINE constexpr std::size_t lexed_terminal(std::size_t terminal) {
    if constexpr (lowered_of<G>().qualifier_count > 0) {
        if (terminal < invalid_token<G>) return derived_terminals<G>::relatives.at[terminal].lexed;
    }
    return terminal;
}

} // namespace constlr::detail
