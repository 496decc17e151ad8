// expect: repair does not work in a grammar that has both explore and a rule with end_of_input
// expect: parse_prefix does not work in a grammar that has both explore and implied
#include <constlr/explore.hpp>
#include <constlr/repair.hpp>

struct pairs {
    static constexpr constlr::nonterminal<> s{"s"};
    static constexpr constlr::nonterminal<> e{"e"};
    static constexpr auto rules = constlr::rules(s(e, constlr::implied(";"), constlr::end_of_input), e(e, e),
                                                 e("a"), constlr::explore(1));
};

const auto repaired = constlr::parse<pairs>("a", constlr::repair{});
const auto prefix = constlr::parse_prefix<pairs>("a");
