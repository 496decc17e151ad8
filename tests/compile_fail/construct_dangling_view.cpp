// expect: constlr: the grammar has an error
// expect-gcc: construct does not fit the rule
// expect-clang16+: construct does not fit the rule
// expect-gcc: named cannot be made from the values of word
// expect-gcc: it would hold a view of a string that is gone; let it own its text
// expect-clang16+: it would hold a view of a string that is gone; let it own its text
// errors: 1
#include <constlr/constlr.hpp>

#include <memory>
#include <string>

using namespace constlr;

struct named {
#ifdef TWIN
    std::string name;
#else
    std::string_view name;
#endif
};

struct mistaken {
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<std::unique_ptr<named>> all{"all"};
    static constexpr auto rules = constlr::rules(all(word) >> construct<named>);
};

const auto result = parse<mistaken>("x");
