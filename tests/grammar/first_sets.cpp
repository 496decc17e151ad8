// FIRST and FOLLOW.
#include <constlr/grammar/first_sets.hpp>

#include <constlr/grammar/follow_sets.hpp>

#include "helpers/yacc_grammar.hpp"

#include <doctest/doctest.h>

using namespace constlr::detail;
using helpers::yacc_grammar;

// Example 4.30 of Aho, Lam, Sethi and Ullman.
TEST_CASE("FIRST and FOLLOW of the expression grammar without left recursion") {
    const yacc_grammar file{
        "%token id %% E: T E2; E2: '+' T E2 | ; T: F T2; T2: '*' F T2 | ; F: '(' E ')' | id"};
    const auto first = run(first_sets_job{file.grammar}).result;
    const auto follow = run(follow_sets_job{file.grammar, first}).result;
    const char* const expected[][3] = {{"E", "id (", "$ )"},
                                       {"E2", "+", "$ )"},
                                       {"T", "id (", "$ + )"},
                                       {"T2", "*", "$ + )"},
                                       {"F", "id (", "$ + * )"}};
    for (const auto& row : expected) {
        CHECK(file.names(first.sets, first.of_symbol[file.symbol(row[0])]) == row[1]);
        CHECK(file.names(follow.sets, follow.of_symbol[file.symbol(row[0])]) == row[2]);
    }
    CHECK(first.cyclic_rule == no_rule);
    CHECK(!first.hidden_left_recursion);
}

TEST_CASE("FIRST reaches across empty rules, but not into useless ones") {
    const yacc_grammar file{"%% S: 'h' M T '.' | 'u' U; M: | 'm'; T: | 't'; U: U"};
    const auto first = run(first_sets_job{file.grammar}).result;
    CHECK(file.names(first.sets, first.of_symbol[file.symbol("S")]) == "h");
    CHECK(file.names(first.sets, first.of_rest[file.grammar.rules[1].item + 1]) == ". m t");
    CHECK(first.cyclic_rule == no_rule);
}

TEST_CASE("cycles and hidden left recursion are noticed") {
    const yacc_grammar cyclic{"%% a: 'x' | e b; b: a e; e:"};
    CHECK(run(first_sets_job{cyclic.grammar}).result.cyclic_rule != no_rule);
    const yacc_grammar hidden{"%% a: 'x' | e a 'y'; e:"};
    const auto first = run(first_sets_job{hidden.grammar}).result;
    CHECK(first.cyclic_rule == no_rule);
    CHECK(first.hidden_left_recursion);
}
