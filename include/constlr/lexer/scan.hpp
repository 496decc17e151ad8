// `scan`: terminals that the user's functions find, in place of patterns.
#pragma once

#include <constlr/lexer/lexer_functions.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// The most tokens of length 0 at one place. More are taken to be endless.
inline constexpr std::size_t empty_token_limit = 1'000'000;

struct scanned_token {
    std::size_t terminal;
    /// More than the rest of the text if the function needs more.
    std::size_t length;
};

/// The terminal of a grammar's `scan` with that number, in order of declaration.
template <class G>
consteval int scanned_terminal(int number) {
    for (int terminal = 0;; ++terminal)
        if (binding_of<G>(terminal).finder != 0 && number-- == 0) return terminal;
}

template <class G, class Numbers = std::make_integer_sequence<int, lowered_of<G>().scan_count>>
struct scan_functions;

template <class G, int... Numbers>
struct scan_functions<G, std::integer_sequence<int, Numbers...>> {
    static constexpr bool read_context =
        (takes_context(style_with<G, binding_of<G>(scanned_terminal<G>(Numbers)).finder, std::string_view>) ||
         ...);

    /// Finds the first terminal that the parser can take and whose function matches at the start of `rest`.
    template <class Parser>
    CONSTLR_INLINE static constexpr bool
    find([[maybe_unused]] Parser& parser, [[maybe_unused]] context_of<G>* context,
         [[maybe_unused]] std::string_view rest, [[maybe_unused]] scanned_token& found) {
        return (matches<scanned_terminal<G>(Numbers)>(parser, context, rest, found) || ...);
    }

private:
    /// The exact test that a terminal fits is a simulation, which costs more than most functions, so it comes
    /// after the call. A function that takes the context is called only after that test, since the context
    /// may not be valid where the terminal does not fit.
    template <int Terminal, class Parser>
    CONSTLR_INLINE static constexpr bool matches(Parser& parser, context_of<G>* context,
                                                 std::string_view rest, scanned_token& found) {
        constexpr int finder = binding_of<G>(Terminal).finder;
        constexpr bool asks_first = takes_context(style_with<G, finder, std::string_view>);
        if constexpr (requires { parser.template may_fit<Terminal>(); }) {
            if (!parser.template may_fit<Terminal>()) return false;
        }
        if (asks_first && !parser.fits(Terminal)) return false;
        const std::size_t length = find_length<G, finder>(context, rest);
        if (length == std::string_view::npos || (!asks_first && !parser.fits(Terminal))) [[likely]]
            return false;
        found = {Terminal, length};
        return true;
    }
};

} // namespace constlr::detail
