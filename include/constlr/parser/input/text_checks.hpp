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
        if constexpr (first != 0 && from::template number<std::string_view> == 0) {
            // Trying a generic function on a string would repeat any error in its body.
            is_unclear = true;
            if constexpr (lowered_of<G>().kind_count > 0 && second == 0)
                is_unclear = takes<G, first, hosted_string>();
        }
        return about_conversion(is_unclear ? misfit::parameters
                                           : from::template misfit_from<std::string_view>(),
                                "declare just one: terminal >> [](std::string_view text) { return value; }");
    }
};

/// Whether the patterns and conversions of a numbered grammar are right. If not, these are the compile
/// errors.
template <class G, bool NeedsValues>
consteval bool terminals_accepted() {
    constexpr bool is_complete = has_all_patterns<G>();
    constexpr bool lexes = has_lexer<G>();
    if constexpr (NeedsValues) return accepted<conversion_survey<G, text_check<G>>>() && is_complete && lexes;
    return is_complete && lexes;
}

/// Whether a grammar that has a parser can read text. If not, this is the compile error that says why.
template <class G, bool NeedsValues = true>
consteval bool reads_text() {
    if constexpr (terminals_accepted<G, NeedsValues>()) return ties_accepted<G>();
    return false;
}

/// For a grammar that has caused a compile error: shows the mistakes of its terminals too. Returns false.
template <class G, bool NeedsValues = true>
consteval bool refuse_terminals_too() {
    if constexpr (is_numbered<checkable<G>>()) terminals_accepted<checkable<G>, NeedsValues>();
    return false;
}

template <class G>
struct text_in_pieces {
    static_assert(sizeof(G) == 0,
                  "constlr: text_of needs text in one piece; for tokens or a push parser, use with_span");
};

} // namespace constlr::detail
