// A lexer that the compiler builds, from a class with `static constexpr void declare(auto& source)`.
#pragma once

#include <constlr/scanner/scanner.hpp>

namespace helpers {

template <class Lexer>
consteval auto declare_lexer() {
    constlr::detail::lexer_source<constlr::detail::constant_storage> source;
    Lexer::declare(source);
    return source;
}

/// Binding a temporary spares `g++ -g` a description of every unused element.
template <class T>
constexpr const T as_temporary(const T& value) { // NOLINT(readability-const-return-type)
    return value;
}

template <class Lexer>
struct lexer_plan {
    using storage = constlr::detail::constant_storage;
    static constexpr const constlr::detail::lexer_source<storage>& source =
        as_temporary(declare_lexer<Lexer>());
    static constexpr auto start() { return constlr::detail::dfa_job<storage>{source}; }
};

struct lexeme {
    const char* begin;
    const char* end;
    int outcome;
};

/// The next match after skipped text, as a parser reads it.
template <class Scanner, bool Partial = false>
constexpr lexeme next_lexeme(const char* cursor, const char* end, int mode,
                             typename Scanner::memory& memory) {
    constlr::detail::match found{cursor, constlr::detail::skipped};
    while (found.outcome == constlr::detail::skipped) {
        found = Scanner::template attempt < Partial,
        Partial ? constlr::detail::scanning::inlined
                : constlr::detail::scanning::called > (found.end, end, mode, memory);
        found = Scanner::template settle<Partial>(found, end, mode, memory);
    }
    return {memory.begin, found.end, static_cast<int>(found.outcome)};
}

} // namespace helpers
