// expect: constlr: repeat<Min, Max> needs 0 <= Min <= Max
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> all{"all"};
#ifdef TWIN
    static constexpr auto rules = constlr::rules(all(repeat<1, 4>("x")));
#else
    static constexpr auto rules = constlr::rules(all(repeat<4, 1>("x")));
#endif
};

const auto result = parse<mistaken>("x");
