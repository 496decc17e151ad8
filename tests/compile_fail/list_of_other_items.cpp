// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: items into its container
// expect-clang16+: items into its container
// errors: 1
#include <constlr/constlr.hpp>

#include <string>
#include <vector>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using words = std::vector<std::string>;
#else
    using words = std::vector<int>;
#endif
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<words> all{"all"};
    static constexpr auto rules = constlr::rules(all(one_or_more<words>(word, ",")));
};

const auto result = parse<mistaken>("1");
