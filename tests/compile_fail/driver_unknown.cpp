// expect: constlr: a grammar's driver is code_per_state, dense_tables or packed_tables
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct letter {
    using driver = constlr::lalr1;
    static constexpr constlr::nonterminal<> start{"start"};
    static constexpr auto rules = constlr::rules(start("a"));
};

const auto result = constlr::parse<letter>("a");
