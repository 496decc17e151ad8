// The classic grammars of LR theory, in the notation of constlr.
#pragma once

#include <constlr/constlr.hpp>

// The symbols have the capitals that the books give them.
// NOLINTBEGIN(readability-identifier-naming)
namespace textbook {

struct sum_left {
    static constexpr constlr::terminal<> plus{"plus"};
    static constexpr constlr::terminal<> d{"d"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> T{"T"};
    static constexpr auto rules = constlr::rules(S(S, plus, T), S(T), T(d));
};

struct sum_right {
    static constexpr constlr::terminal<> plus{"plus"};
    static constexpr constlr::terminal<> d{"d"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> T{"T"};
    static constexpr auto rules = constlr::rules(S(T, plus, S), S(T), T(d));
};

struct not_slr {
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::terminal<> d{"d"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> A{"A"};
    static constexpr auto rules = constlr::rules(S(A, a), S(b, A, c), S(d, c), S(b, d, a), A(d));
};

struct pointers {
    static constexpr constlr::terminal<> eq{"eq"};
    static constexpr constlr::terminal<> star{"star"};
    static constexpr constlr::terminal<> id{"id"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> L{"L"};
    static constexpr constlr::nonterminal<> R{"R"};
    static constexpr auto rules = constlr::rules(S(L, eq, R), S(R), L(star, R), L(id), R(L));
};

struct two_lists {
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::terminal<> d{"d"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> C{"C"};
    static constexpr auto rules = constlr::rules(S(C, C), C(c, C), C(d));
};

struct arithmetic {
    static constexpr constlr::terminal<> plus{"plus"};
    static constexpr constlr::terminal<> times{"times"};
    static constexpr constlr::terminal<> open{"open"};
    static constexpr constlr::terminal<> close{"close"};
    static constexpr constlr::terminal<> id{"id"};
    static constexpr constlr::nonterminal<> E{"E"};
    static constexpr constlr::nonterminal<> T{"T"};
    static constexpr constlr::nonterminal<> F{"F"};
    static constexpr auto rules =
        constlr::rules(E(E, plus, T), E(T), T(T, times, F), T(F), F(open, E, close), F(id));
};

struct not_lalr {
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> d{"d"};
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::terminal<> e{"e"};
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> A{"A"};
    static constexpr constlr::nonterminal<> B{"B"};
    static constexpr auto rules = constlr::rules(S(a, A, d), S(b, B, d), S(a, B, e), S(b, A, e), A(c), B(c));
};

struct not_lalr_mirror {
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> A{"A"};
    static constexpr constlr::nonterminal<> B{"B"};
    static constexpr auto rules = constlr::rules(S(a, A, a), S(b, A, b), S(a, B, b), S(b, B, a), A(c), B(c));
};

struct empty_rules {
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> A{"A"};
    static constexpr constlr::nonterminal<> B{"B"};
    static constexpr auto rules = constlr::rules(S(A, a, B), S(b), A(B, c, B, a, A), A(), B());
};

struct mutual {
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> A{"A"};
    static constexpr constlr::nonterminal<> B{"B"};
    static constexpr auto rules = constlr::rules(S(A, b), A(B, a), A(a), B(A, c), B(c));
};

struct nested {
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr auto rules = constlr::rules(S(a, S, b), S(a, b));
};

struct sheep {
    static constexpr constlr::terminal<> baa{"baa"};
    static constexpr constlr::nonterminal<> N{"N"};
    static constexpr auto rules = constlr::rules(N(N, baa), N(baa));
};

struct dangling_else {
    static constexpr constlr::terminal<> IF{"IF"};
    static constexpr constlr::terminal<> e{"e"};
    static constexpr constlr::terminal<> THEN{"THEN"};
    static constexpr constlr::terminal<> ELSE{"ELSE"};
    static constexpr constlr::terminal<> other{"other"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr auto rules = constlr::rules(S(IF, e, THEN, S), S(IF, e, THEN, S, ELSE, S), S(other));
};

struct needs_two {
    static constexpr constlr::terminal<> a{"a"};
    static constexpr constlr::terminal<> b{"b"};
    static constexpr constlr::terminal<> c{"c"};
    static constexpr constlr::terminal<> d{"d"};
    static constexpr constlr::nonterminal<> S{"S"};
    static constexpr constlr::nonterminal<> A{"A"};
    static constexpr auto rules = constlr::rules(S(a, b, c), S(A, b, d), A(a));
};

} // namespace textbook
// NOLINTEND(readability-identifier-naming)
