// expect: constlr: the grammar has an error
// expect-gcc: this rule needs an action
// expect-clang16+: this rule needs an action
// expect-gcc: flag: on
// expect-clang16+: flag: on
// expect-gcc: no symbol of it has a value from which to make bool
// expect-clang16+: no symbol of it has a value from which to make bool
// expect-gcc: write: rule >> [] { return value; }
// expect-clang16+: write: rule >> [] { return value; }
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<bool> flag{"flag"};
#ifdef TWIN
    static constexpr auto rules = constlr::rules(
        flag(), flag("on") >> [] { return true; });
#else
    static constexpr auto rules = constlr::rules(flag(), flag("on"));
#endif
};

const auto result = parse<mistaken>("1");
