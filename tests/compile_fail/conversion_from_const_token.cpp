// expect: constlr: the grammar has an error
// expect-gcc: no conversion, or more than one, makes the value of the terminal
// expect-clang16+: no conversion, or more than one, makes the value of the terminal
// expect-gcc: octal
// expect-clang16+: octal
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct lexeme {
    int kind;
    int value;
};

struct numbers {
    static constexpr constlr::terminal<int> octal{"octal", "[0-7]+"};
    static constexpr constlr::nonterminal<int> start{"start"};
    static constexpr auto rules = constlr::rules(
        start(octal), constlr::bind(1, octal), octal >> [](std::string_view) { return 1; },
        octal >> [](lexeme& token) { return 2 * token.value; });
};

const lexeme lexemes[] = {{1, 4}};
const auto parsed = constlr::parse<numbers>(lexemes);
