// expect: constlr: the grammar has an error
// expect-gcc: name: word
// expect-clang16+: name: word
// expect-gcc: its result may refer to a parameter, which is gone before the value of name
// expect-clang16+: its result may refer to a parameter, which is gone before the value of name
// expect-gcc: of text that stays; or let the value own its text
// expect-clang16+: of text that stays; or let the value own its text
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
    static constexpr auto rules =
        constlr::rules(name(word) >> [](const std::string& value) -> const std::string& { return value; });
};

const auto result = parse<mistaken>("1");
