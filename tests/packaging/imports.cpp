// A user's program that imports the module.
#include <string>
#include <vector>

import constlr;

struct sums {
    static constexpr constlr::terminal<int> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<int> sum{"sum"};
    static constexpr auto rules = constlr::rules(
        sum(number), sum(constlr::error), sum(sum, "+", number) >> [](int a, int b) { return a + b; });
};

static_assert(constlr::require_lalr1<sums> && *constlr::parse<sums>("1+2") == 3);

int main() {
    const auto wrong = constlr::parse<sums>(std::string{"1+"});
    const bool parses = *constlr::parse<sums>(std::string{"20+22"}) == 42;
    return parses && constlr::describe(wrong.error()).ends_with("expected number") &&
                   !constlr::to_yacc<sums>().empty()
               ? 0
               : 1;
}
