// expect: constlr: the grammar has an error
// expect-gcc: contains itself
// expect-clang16+: contains itself
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr terminal<> word{"word", "{a}"};
    static constexpr auto rules = constlr::rules(fragment("a", "x{b}"), fragment("b", "{a}?"), line(word));
};

const auto result = parse<mistaken>("a");
