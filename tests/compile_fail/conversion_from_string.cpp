// expect: constlr: the grammar has an error
// expect-gcc: no conversion, or more than one, makes the value of the terminal
// expect-clang16+: no conversion, or more than one, makes the value of the terminal
// expect-gcc: octal
// expect-clang16+: octal
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

#include <string>

struct numbers {
    static constexpr constlr::terminal<int> octal{"octal", "[0-7]+"};
    static constexpr constlr::nonterminal<int> start{"start"};
    static constexpr auto rules = constlr::rules(
        start(octal), constlr::bind(1, octal),
        octal >> [](const std::string& text) { return std::stoi(text, nullptr, 8); });
};

const auto parsed = constlr::parse<numbers>("17");
