// expect: constlr: the grammar has an error
// expect-gcc: inlining makes more than 1024 rules
// expect-clang16+: inlining makes more than 1024 rules
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(inlined(
        sequence(optional("a"), optional("b"), optional("c"), optional("d"), optional("e"), optional("f"),
                 optional("g"), optional("h"), optional("i"), optional("j"), optional("k")))));
};

const auto result = constlr::parse<mistaken>("a");
