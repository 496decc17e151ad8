// expect: constlr: the grammar has an error
// expect-gcc: this terminal would point into a token that is gone
// expect-clang16+: this terminal would point into a token that is gone
// expect-gcc: word
// expect-clang16+: word
// expect-gcc: give it a value that owns its text, such as std::string
// expect-clang16+: give it a value that owns its text, such as std::string
// errors: 1
#include <constlr/constlr.hpp>

#include <string>

using namespace constlr;

struct lexeme {
    int kind;
    std::string text;
};

struct mistaken {
#ifdef TWIN
    using text = std::string;
#else
    using text = std::string_view;
#endif
    static constexpr terminal<text> word{"word"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(bind(1, word), line(word));
};

const auto result = parse<mistaken>(pull([] { return lexeme{}; }));
