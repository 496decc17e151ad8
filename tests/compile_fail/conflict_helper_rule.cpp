// The operators are ranked, but the rule to reduce has none of them. `expect` does not satisfy `require`.
// expect: constlr: shift/reduce conflict
// expect-gcc: reduce:  E: E Op E .  (line 5)
// expect-clang16+: reduce:  E: E Op E .  (line 5)
// expect-gcc: example: E Op E . U+00D7
// expect-clang16+: example: E Op E . U+00D7
// expect-gcc: the rule to reduce has no precedence: write an operator in it, or add %prec
// expect-clang16+: the rule to reduce has no precedence: write an operator in it, or add %prec
#include <constlr/constlr.hpp>

struct hidden_operators {
    static constexpr auto rules = constlr::yacc(R"(%expect 2
        %left "×" "÷"
        %token NUM
        %%
        E: E Op E | NUM;
        Op: "×" | "÷";)");
};

static_assert(constlr::require_lr1<hidden_operators>);
