// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: it would hold views of strings that are gone; let it own its text
// expect-clang16+: it would hold views of strings that are gone; let it own its text
// errors: 1
#include <constlr/constlr.hpp>

#include <string>
#include <vector>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using words = std::vector<std::string>;
#else
    using words = std::vector<std::string_view>;
#endif
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<words> all{"all"};
    static constexpr auto rules = constlr::rules(all(one_or_more<words>(word, ",")));
};

const auto result = parse<mistaken>("1");
