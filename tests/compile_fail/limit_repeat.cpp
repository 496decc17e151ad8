// expect: constlr: this repeat is past the limit of 256 items; use one_or_more
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> all{"all"};
#ifdef TWIN
    static constexpr auto rules = constlr::rules(all(repeat<1, 256>("x")));
#else
    static constexpr auto rules = constlr::rules(all(repeat<1, 257>("x")));
#endif
};

const auto result = parse<mistaken>("x");
