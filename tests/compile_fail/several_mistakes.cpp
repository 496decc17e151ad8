// expect: constlr: the grammar has an error
// expect-words: several_mistakes.cpp:101: the pattern \"[a-z+\" of the terminal word
// expect-words: several_mistakes.cpp:103: no conversion, or more than one
// expect-words: several_mistakes.cpp:104: to parse text, this terminal needs a pattern
// expect-words: several_mistakes.cpp:106: the nonterminal term has no rules
// expect-words: several_mistakes.cpp:107: two different symbols have one name
// expect-words: several_mistakes.cpp:201: the action does not fit the rule
// expect-words: several_mistakes.cpp:202: strict: this rule needs an action
// expect-words: several_mistakes.cpp:203: this rule needs an action, or it narrows
// expect-words: several_mistakes.cpp:204: this rule needs an action, or it narrows
// expect-words: several_mistakes.cpp:205: the items do not fit the list
// expect-words: several_mistakes.cpp:206: the action does not fit the rule
// expect-words: several_mistakes.cpp:207: strict: the start symbol cannot reach this rule
// expect-words: several_mistakes.cpp:301: the skip pattern \" *\"
// absent: number: number
// errors: 4
#include <constlr/constlr.hpp>

#include <string>
#include <vector>

using namespace constlr;

// clang-format off
struct mistaken {
#line 100
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr terminal<std::string> word{"word", "[a-z+"};
    static constexpr terminal<double> real{"real", "[0-9]+\\.[0-9]+"};
    static constexpr terminal<bool> truth{"truth", "TRUE|FALSE"};
    static constexpr terminal<> unknown{"unknown"};
    static constexpr nonterminal<int> expr{"expr"}, unused{"unused"};
    static constexpr nonterminal<int> term{"term"};
    static constexpr nonterminal<std::string> digits{"number"};
#line 200
    static constexpr auto rules = constlr::rules(
        expr(word, "+", truth, unknown) >> [](int) { return 1; },
        expr("on"),
        expr(real),
        expr("-", real),
        expr("[", one_or_more<std::vector<int>>(real, ","), "]") >> [](auto) { return 1; },
        expr("1", "2", "3", "4", "5", "6", "7", "8", real) >> [](double) { return "long"; },
        unused(real) >> [](double) { return 1; },
        // Nothing is said of these three, whose symbols are at fault.
        expr(term),
        expr("#", number, digits) >> [](int, auto text) { return static_cast<int>(text.size()); },
        digits(number),
#line 301
        skip(" *"),
        strict());
};
// clang-format on

const auto result = constlr::parse<mistaken>("a");
