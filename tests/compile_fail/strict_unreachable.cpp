// expect: constlr: the grammar has an error
// expect-gcc: the start symbol cannot reach this rule
// expect-clang16+: the start symbol cannot reach this rule
// expect-gcc: other: b
// expect-clang16+: other: b
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr nonterminal<> other{"other"};
    static constexpr auto rules = constlr::rules(strict(), line("a"), other("b"));
};

const auto result = constlr::parse<mistaken>("a");
