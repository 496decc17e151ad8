// expect: constlr: the grammar has an error
// expect-gcc: this rule needs an action
// expect-clang16+: this rule needs an action
// expect-gcc: start: word
// expect-clang16+: start: word
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

#include <string>

struct viewing {
    static constexpr constlr::terminal<std::string> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<std::string_view> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

const auto result = constlr::parse<viewing>("a");
