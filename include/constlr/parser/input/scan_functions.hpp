// Finding the terminals that are declared with `scan`, by the user's functions in place of patterns.
#pragma once

#include <constlr/parser/input/lexer_functions.hpp>

#include <cstddef>
#include <string_view>
#include <utility>

namespace constlr::detail {

/// A terminal that comes from `scan`, and its function.
struct scanned_terminal {
    std::size_t terminal;
    int finder;
};

/// In order of declaration.
template <class G>
consteval scanned_terminal scanned_terminal_of(int number) {
    for (int terminal = 0;; ++terminal)
        if (binding_of<G>(terminal).finder != 0 && number-- == 0)
            return {static_cast<std::size_t>(terminal), binding_of<G>(terminal).finder};
}

struct scanned_token {
    std::size_t terminal;
    /// `npos` if there is no token.
    std::size_t length;
};

template <class G, class Numbers = std::make_integer_sequence<int, lowered_of<G>().scan_count>>
struct scan_functions;

template <class G, int... Numbers>
struct scan_functions<G, std::integer_sequence<int, Numbers...>> {
    /// Whether the parser can take any of the terminals.
    template <class Parser>
    CONSTLR_INLINE static constexpr bool any_fits(Parser& parser) {
        return (parser.fits(scanned_terminal_of<G>(Numbers).terminal) || ...);
    }

    /// The first terminal that the parser can take and whose function finds a token at the start of `rest`.
    template <class Parser>
    static constexpr scanned_token find(Parser& parser, std::string_view rest) {
        scanned_token found{0, std::string_view::npos};
        static_cast<void>((ask<Numbers>(parser, rest, found) || ...));
        return found;
    }

private:
    template <int Number, class Parser>
    static constexpr bool ask(Parser& parser, std::string_view rest, scanned_token& found) {
        constexpr scanned_terminal scan = scanned_terminal_of<G>(Number);
        if (!parser.fits(scan.terminal)) return false;
        found = {scan.terminal, find_length<G, scan.finder>(parser.context(), rest)};
        return found.length != std::string_view::npos;
    }
};

} // namespace constlr::detail
