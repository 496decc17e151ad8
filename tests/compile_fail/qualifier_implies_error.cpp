// expect: constlr: the grammar has an error
// expect-gcc: only a token can be implied
// expect-clang16+: only a token can be implied
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line("a", implied(error)));
};

const auto result = constlr::parse<mistaken>("a");
