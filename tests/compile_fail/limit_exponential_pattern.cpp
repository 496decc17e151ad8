// expect: constlr: the grammar has an error
// expect-gcc: the lexer is past the limit of 10000 DFA states
// expect-clang16+: the lexer is past the limit of 10000 DFA states
// errors: 1
#include <constlr/constlr.hpp>

struct window {
    static constexpr constlr::terminal<> text{"text", ".*a.{30}"};
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(text));
};

const auto parsed = constlr::parse<window>("a");
