// expect: text_of needs text in one piece
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(text_of(number)));
};

const auto result = parse<mistaken>(std::vector<token<mistaken>>{});
