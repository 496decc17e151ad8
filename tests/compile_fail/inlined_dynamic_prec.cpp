// expect: constlr: the grammar has an error
// expect-gcc: a rule with dynamic_prec cannot be inlined
// expect-clang16+: a rule with dynamic_prec cannot be inlined
// errors: 1
#include <constlr/explore.hpp>

struct ranked {
    static constexpr constlr::nonterminal<> s{"s"};
    static constexpr constlr::nonterminal<> t{"t"};
    static constexpr auto rules = constlr::rules(s(constlr::inlined(t), "b"), t("a").dynamic_prec(1));
};

const auto result = constlr::parse<ranked>("ab");
