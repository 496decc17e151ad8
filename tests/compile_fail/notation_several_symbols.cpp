// expect: join several with sequence(...)
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(optional("where", number)));
};

const auto result = constlr::parse<mistaken>("a");
