// expect: constlr: the grammar has an error
// expect-gcc: count: word
// expect-clang16+: count: word
// expect-gcc: its result does not convert to the value of count
// expect-clang16+: its result does not convert to the value of count
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct counter {
    static constexpr constlr::terminal<std::string> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<int> count{"count"};
    static constexpr auto rules = constlr::rules(count(word) >> [](std::string text) { return text; });
};

int count_in(std::string_view text) {
    constlr::push_parser<counter> parser;
    parser.feed(text);
    return *parser.finish();
}
