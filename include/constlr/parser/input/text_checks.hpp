// Checks at compile time that a grammar can read text: each terminal needs a pattern, and a way to make its
// value.
#pragma once

#include <constlr/compile/lexer_lowering.hpp>
#include <constlr/compile/strict_ties.hpp>
#include <constlr/parser/sinks/converting.hpp>

#include <string_view>

namespace constlr::detail {

template <class G>
struct text_check {
    template <int Converter>
    static constexpr complaint examine() {
        using from = converter<G, Converter>;
        constexpr int first = from::binding.conversion;
        constexpr int second = from::binding.second_conversion;
        bool is_unclear = takes<G, first, std::string_view>() && takes<G, second, std::string_view>();
        // A conversion that cannot take text is a mistake, unless it may be meant for the user's tokens.
        if constexpr (first != 0 && from::template number<std::string_view> == 0)
            is_unclear = lowered_of<G>().kind_count == 0 || second != 0 || takes<G, first, hosted_string>();
        return about_conversion(is_unclear ? misfit::parameters
                                           : from::template misfit_from<std::string_view>(),
                                "declare just one: terminal >> [](std::string_view text) { return value; }");
    }
};

/// Whether a grammar that has a parser can read text. If not, this is the compile error that says why.
template <class G, bool NeedsValues = true>
consteval bool reads_text() {
    if constexpr (!accepted<pattern_check<G>>()) {
        return false;
    } else if constexpr (!has_lexer<G>()) {
        return false;
    } else if constexpr (!ties_accepted<G>()) {
        return false;
    } else if constexpr (NeedsValues) {
        return accepted<conversion_survey<G, text_check<G>>>();
    } else {
        return true;
    }
}

template <class G>
struct text_in_pieces {
    static_assert(sizeof(G) == 0,
                  "constlr: text_of needs text in one piece; for tokens or a push parser, use with_span");
};

} // namespace constlr::detail
