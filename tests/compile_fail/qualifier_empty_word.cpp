// expect: constlr: the grammar has an error
// expect-gcc: no token has the empty text that except names
// expect-clang16+: no token has the empty text that except names
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr terminal<> word{"word", "a"};
    static constexpr auto rules = constlr::rules(line(except(word, "")));
};

const auto result = constlr::parse<mistaken>("a");
