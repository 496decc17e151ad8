// expect: constlr: the grammar has an error
// expect-gcc: two different symbols have one name
// expect-clang16+: two different symbols have one name
// expect-gcc: item
// expect-clang16+: item
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct copied {
    static constexpr constlr::nonterminal<std::string> item{"item"};
    static constexpr constlr::nonterminal<std::string> items{"item"};
    static constexpr auto rules = constlr::rules(items(item), item("x"));
};

std::string read() {
    auto parser = constlr::make_push_parser<copied>(constlr::max_depth{10});
    parser.feed(constlr::token<copied>("x"));
    return parser.expected().empty() ? "" : *parser.finish();
}
