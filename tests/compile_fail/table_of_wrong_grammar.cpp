// expect: constlr: the grammar has an error
// expect-gcc: the nonterminal rest has no rules
// expect-clang16+: the nonterminal rest has no rules
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct unfinished {
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr constlr::nonterminal<> rest{"rest"};
    static constexpr auto rules = constlr::rules(start("a", rest));
};

constexpr auto cell = constlr::table<unfinished>.action(0, "a");
constexpr auto target = constlr::table<unfinished>.go_to(0, "start");
constexpr auto terminal = constlr::table<unfinished>.terminal_name(2);
constexpr auto nonterminal = constlr::table<unfinished>.nonterminal_name(0);
