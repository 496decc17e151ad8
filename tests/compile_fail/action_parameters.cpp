// expect: constlr: the grammar has an error
// expect-gcc: the action does not fit the rule
// expect-clang16+: the action does not fit the rule
// expect-gcc: Pair: ID
// expect-clang16+: Pair: ID
// expect-gcc: the values of ID, NUM
// expect-clang16+: the values of ID, NUM
// errors: 1
// max-output: 8000
#include <constlr/constlr.hpp>

struct pairs {
    static constexpr constlr::terminal<std::string_view> id{"ID", "[a-z]+"};
    static constexpr constlr::terminal<int> num{"NUM", "[0-9]+"};
    static constexpr constlr::nonterminal<int> pair{"Pair"};
    static constexpr auto rules = constlr::rules(pair(id, '=', num) >> [](int value) { return value; });
};

static_assert(*constlr::parse<pairs>("a=1") == 1);
