// expect: constlr: the grammar has an error
// expect-gcc: nothing is left of not_starting_with(word, word)
// expect-clang16+: nothing is left of not_starting_with(word, word)
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr terminal<> word{"word", "a"};
    static constexpr auto rules = constlr::rules(line(not_starting_with(word, word)));
};

const auto result = constlr::parse<mistaken>("a");
