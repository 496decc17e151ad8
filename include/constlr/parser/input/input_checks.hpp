// Checks at compile time that a grammar can read an input, and that no value would point into a part of that
// input which has been destroyed.
#pragma once

#include <constlr/parser/input/text_checks.hpp>
#include <constlr/parser/input/token_range.hpp>

#include <type_traits>

namespace constlr::detail {

/// The number of the start symbol's value type. It is taken from the grammar as written, so it also works for
/// a grammar with an error.
template <class G>
consteval int written_start_type() {
    const auto& source = written_of<G>().source;
    const declared_id start = source.start_count > 0                  ? source.starts[start_index<G>()]
                              : source.start != declared_end_of_input ? source.start
                                                                      : source.rules[0].left;
    return written_of<G>().bindings[start].type;
}

template <class G>
using written_start_value = value_type<G, written_start_type<G>()>;

template <class G>
struct view_of_temporary {
    static_assert(sizeof(G) == 0,
                  "constlr: the result or the context would point into a temporary that is gone "
                  "after this call; keep the input in a variable, and pass that");
};

template <class G>
struct tokens_without_text {
    static_assert(sizeof(G) == 0, "constlr: same_line, adjacent and except need text; for except alone, "
                                  "tokens with a member text will do, unless the grammar has fallback");
};

/// Whether the grammar has what these tokens cannot decide.
template <class G, class Token>
inline constexpr bool needs_text =
    written_of<G>().has_spacing ||
    (written_of<G>().excepted_count > 0 && (written_of<G>().has_fallback || !has_text_member<Token>));

/// Whether a view of the input could outlive a parse, as far as the types tell.
template <class G>
consteval bool leaks_views() {
    if constexpr (holds_view<written_start_value<G>>) {
        return true;
    } else if constexpr (written_of<G>().has_text_of) {
        return holds_view<context_of<G>>;
    } else {
        return holds_view<context_of<G>> && any_terminal_holds_view<G>();
    }
}

/// Whether a grammar that has a parser can read this input. If not, this is the compile error that says why.
template <class G, class Input>
consteval bool can_read() {
    if constexpr (text_like<std::remove_cvref_t<Input>>) {
        if constexpr (temporary_string<Input>) {
            if constexpr (leaks_views<G>()) return refuse(error_in<view_of_temporary<G>>);
        }
        return reads_text<G>();
    } else if constexpr (written_of<G>().has_text_of) {
        return refuse(error_in<text_in_pieces<G>>);
    } else if constexpr (needs_text<G, token_reference<Input>>) {
        return refuse(error_in<tokens_without_text<G>>);
    } else {
        using traits = token_traits<G, token_reference<Input>>;
        if constexpr (!traits::usable()) {
            return false;
        } else if constexpr (!keeps_tokens<Input>) {
            if constexpr (traits::outlives_tokens()) return fits_pull<G, Input>();
            return false;
        } else if constexpr (owns_tokens<Input> || !std::is_copy_constructible_v<Input>) {
            if constexpr (traits::views_tokens() && leaks_views<G>())
                return refuse(error_in<view_of_temporary<G>>);
        }
        return true;
    }
}

} // namespace constlr::detail
