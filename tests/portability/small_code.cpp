// Under `-Os`, g++ looks for wrong subscripts in the driver. It must find none, also if every rule has an
// action.
#include <constlr/constlr.hpp>

namespace {

struct doubling {
    static constexpr constlr::nonterminal<int> number{"number"};
    static constexpr auto rules = constlr::rules(
        number("1") >> [] { return 1; }, number(number, "+") >> [](int before) { return before + 1; },
        number("(", number, ")") >> [](int inner) { return 2 * inner; });
};

} // namespace

int main() {
    return constlr::parse<doubling>("(1++)+").value_or(0) == 7 ? 0 : 1;
}
