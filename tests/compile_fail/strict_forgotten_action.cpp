// expect: constlr: the grammar has an error
// expect-gcc: strict: this rule needs an action
// expect-clang16+: strict: this rule needs an action
// expect-gcc: flag: oneway
// expect-clang16+: flag: oneway
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<bool> flag{"flag"};
    static constexpr auto rules = constlr::rules(strict(), flag("oneway"));
};

const auto result = constlr::parse<mistaken>("a");
