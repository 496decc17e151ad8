// Seeded random grammars that are compiled, over the letters from `a` to `e`.
#pragma once

#include <constlr/constlr.hpp>

namespace helpers {

constexpr unsigned draw(unsigned seed, unsigned place, unsigned bound) {
    const unsigned mixed = (seed * 1009 + place) * 2654435761U;
    return ((mixed ^ mixed >> 15U) * 2246822519U >> 13U) % bound;
}

/// They may have conflicts.
template <unsigned Seed>
struct drawn_rules {
    template <unsigned Place>
    static constexpr char t = 'a' + draw(Seed, Place, 5);
    static constexpr constlr::nonterminal<> s{"S"};
    static constexpr constlr::nonterminal<> x{"X"};
    static constexpr constlr::nonterminal<> y{"Y"};
    static constexpr auto rules = constlr::rules(s(t<0>, x, t<1>), s(s, t<2>, y), x(t<3>, y),
                                                 x(t<4>, s, t<5>), y(), y(t<6>, x), y(t<7>, t<8>));
};

/// A grammar with its conflicts resolved as yacc does.
template <class G>
struct resolved {
    static constexpr auto rules =
        constlr::rules(G::rules, constlr::expect(constlr::table<G>.shift_reduce_conflicts(),
                                                 constlr::table<G>.reduce_reduce_conflicts()));
};

template <unsigned Seed>
using drawn_grammar = resolved<drawn_rules<Seed>>;

} // namespace helpers
