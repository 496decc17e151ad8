// expect: constlr: reduce/reduce conflict
// expect-gcc: can start both block and object
// expect-clang16+: can start both block and object
// expect-gcc: write not_starting_with(expr,
// expect-clang16+: write not_starting_with(expr,
// expect-words: if the grammar only needs more lookahead, try every action with explore(0, 1)
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> statement{"statement"}, block{"block"}, expr{"expr"}, object{"object"};
#ifdef TWIN
    static constexpr auto first = not_starting_with(expr, "{");
#else
    static constexpr auto first = expr;
#endif
    static constexpr auto rules = constlr::rules(statement(block), statement(first), block("{", "}"),
                                                 expr("a"), expr(object), object("{", "}"));
};

const auto result = constlr::parse<mistaken>("a");
