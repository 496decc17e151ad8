// expect: constlr: a fold cannot fail
// errors: 1
// max-output: 12000
#include <constlr/constlr.hpp>

struct sums {
    static constexpr constlr::terminal<int> digit{"digit", "[0-9]"};
    static constexpr constlr::nonterminal<int> start{"start"};
    static constexpr auto add = [](int total, int item) -> constlr::fallible<int> { return total + item; };
    static constexpr auto rules = constlr::rules(start(constlr::one_or_more(digit, constlr::fold<int>(add))));
};

bool accepts(std::string_view text) {
    return constlr::parse<sums>(text).has_value();
}
