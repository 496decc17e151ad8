// only: clang
// expect: will be destroyed at the end of the full-expression
// errors: 1
#include <constlr/constlr.hpp>

#include <string>

struct one_word {
    static constexpr constlr::terminal<std::string_view> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<std::string_view> line{"line"};
    static constexpr auto rules = constlr::rules(line(word));
};

void keep() {
#pragma clang diagnostic error "-Wdangling"
    [[maybe_unused]] const auto kept = constlr::tokenize<one_word>(std::string{"word"});
}
