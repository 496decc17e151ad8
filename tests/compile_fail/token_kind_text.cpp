// expect: constlr: the input is neither text nor a range of tokens
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct lexeme {
    std::string_view kind;
};

struct frames {
    static constexpr constlr::nonterminal<> frame{"frame"};
    static constexpr auto rules = constlr::rules(constlr::bind(1, "begin"), frame("begin"));
};

constexpr lexeme lexemes[] = {{"begin"}};
const auto parsed = constlr::parse<frames>(lexemes);
