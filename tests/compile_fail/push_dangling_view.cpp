// expect: constlr: the grammar has an error
// expect-gcc: would point into
// expect-clang16+: would point into
// expect-gcc: word
// expect-clang16+: word
// expect-gcc: std::string
// expect-clang16+: std::string
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct viewing {
    static constexpr constlr::terminal<std::string_view> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start(word));
};

bool accepts(std::string_view chunk) {
    constlr::push_parser<viewing> parser;
    parser.feed(chunk);
    return parser.finish().has_value();
}
