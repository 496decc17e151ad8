// expect: constlr: the grammar has an error
// expect-gcc: strict: this rule needs an action
// expect-clang16+: strict: this rule needs an action
// expect-gcc: list: none
// expect-clang16+: list: none
// errors: 1
#include <constlr/constlr.hpp>

#include <vector>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<std::vector<int>> list{"list"};
#ifdef TWIN
    static constexpr auto rules = constlr::rules(list("none"));
#else
    static constexpr auto rules = constlr::rules(strict(), list("none"));
#endif
};

const auto result = parse<mistaken>("1");
