// Whether a byte-order mark at the start of a text is skipped, or is a part of the input.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/compile/shared_starts.hpp>
#include <constlr/scanner/dfa_tables.hpp>
#include <constlr/text/location.hpp>

#include <cstddef>
#include <string_view>

namespace constlr::detail {

/// Whether a match of the DFA yields a terminal with which a sentence can begin.
template <class G>
consteval bool begins_sentence(int outcome) {
    const symbol_id terminal = finished<lexer_source_plan<G>>().terminal_of(outcome);
    const auto& first = first_sets_of<G>();
    return terminal >= 0 && first.sets.contains(first.of_symbol[start_of<G>()], terminal);
}

/// Whether the first token of a text can match the byte-order mark, a part of it, or text that begins with
/// it.
template <class G>
consteval bool token_matches_mark() {
    using tables = dfa_tables<dfa_plan<G>>;
    const auto& automaton = finished<dfa_plan<G>>().result;
    constexpr std::string_view mark = "\xEF\xBB\xBF";
    int state = tables::start(0);
    for (std::size_t index = 0; index < mark.size(); ++index) {
        state = tables::step(state, mark.data() + index);
        if (state == dead_state) return false;
        if (tables::accepts(state) && begins_sentence<G>(tables::outcome(state))) return true;
        const auto& rivals = automaton.candidates;
        const int list = automaton.states[state].candidates;
        for (int rival = rivals.begin[list]; automaton.has_conditions && rival < rivals.begin[list + 1];
             ++rival)
            if (begins_sentence<G>(rivals.values[rival])) return true;
    }
    return !tables::accepts(state);
}

template <class G>
inline constexpr bool skips_byte_order_mark =
    lowered_of<G>().encoding == input_encoding::undeclared ? !token_matches_mark<G>()
                                                           : lowered_of<G>().encoding == input_encoding::utf8;

/// The bytes at the start of a whole text that the lexer passes over.
template <class G>
CONSTLR_INLINE constexpr std::size_t skipped_mark_size(std::string_view text) {
    return skips_byte_order_mark<G> ? byte_order_mark_size(text) : 0;
}

} // namespace constlr::detail
