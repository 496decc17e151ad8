// expect: constlr: same_line, adjacent and except need text
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line("a", same_line("a")));
};

const token<mistaken> tokens[] = {token<mistaken>("a")};
const auto result = constlr::parse<mistaken>(tokens);
