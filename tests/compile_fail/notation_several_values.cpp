// expect: write sequence<V>(...)
// errors: 1
#include <constlr/constlr.hpp>

using namespace constlr;

struct mistaken {
    static constexpr terminal<std::string_view> name{"name", "[a-z]+"};
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(sequence(name, number)));
};

const auto result = constlr::parse<mistaken>("a");
