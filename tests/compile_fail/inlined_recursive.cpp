// expect: constlr: the grammar has an error
// expect-gcc: the symbol that is inlined here is recursive
// expect-clang16+: the symbol that is inlined here is recursive
// expect-gcc: line: a inlined(other)
// expect-clang16+: line: a inlined(other)
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr nonterminal<> other{"other"};
    static constexpr auto rules = constlr::rules(line("a", inlined(other)), other("b"), other(other, "b"));
};

const auto result = constlr::parse<mistaken>("a");
