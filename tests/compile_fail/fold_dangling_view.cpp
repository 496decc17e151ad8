// expect: constlr: the grammar has an error
// expect-gcc: the items do not fit the list
// expect-clang16+: the items do not fit the list
// expect-gcc: type, and no string in place of a view
// expect-clang16+: type, and no string in place of a view
// errors: 1
#include <constlr/constlr.hpp>

#include <string>

using namespace constlr;

struct mistaken {
#ifdef TWIN
    using text = std::string;
#else
    using text = std::string_view;
#endif
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<text> name{"name"};
    static constexpr auto last = [](const text& /*total*/, std::string item) { return item; };
    static constexpr auto rules = constlr::rules(name(one_or_more(word, ",", fold<text>(last))));
};

const auto result = parse<mistaken>("1");
