// The steps of a parse, and its tree.
#include "helpers/textbook.hpp"

#include <constlr/theory.hpp>

#include <doctest/doctest.h>

namespace {

namespace theory = constlr::theory;
using constlr::action_kind;
using constlr::detail::element;
using theory::method;
using theory::of;
using namespace textbook;

static_assert(theory::trace{{of<sum_left>(), method::lr0}, {"d", "plus", "d"}}.tree().spell() ==
              "S[S[T[d]] plus T[d]]");

struct words {
    static constexpr constlr::terminal<> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<> list{"list"};
    static constexpr auto rules = constlr::rules(constlr::skip(" +"), list(word), list(list, ",", word));
};
static_assert(theory::trace_text<words>("ab, c").tree().spell() == "list[list[word] , word]");

} // namespace

TEST_CASE("a trace shows every step, and its stack is always a viable prefix") {
    const theory::grammar input = of<sum_left>();
    const theory::trace parse{{input, method::lalr1}, {"d", "plus", "d", "plus", "d"}};
    theory::symbols actions;
    for (int index = 0; index < parse.size(); ++index) {
        actions.push_back(parse.at(index).description);
        CHECK(theory::is_viable_prefix(input, parse.at(index).stack));
    }
    CHECK((actions == theory::symbols{"shift d", "reduce T: d", "reduce S: T", "shift plus", "shift d",
                                      "reduce T: d", "reduce S: S plus T", "shift plus", "shift d",
                                      "reduce T: d", "reduce S: S plus T", "accept"}));
    CHECK((parse.at(6).stack == theory::symbols{"S", "plus", "T"}));
    CHECK((parse.at(6).input == theory::symbols{"plus", "d"}));
    CHECK((parse.at(6).action == theory::action{action_kind::reduce, 1}));
    CHECK(!theory::is_viable_prefix(input, {"d", "plus"}));

    const theory::trace failed{{input, method::lalr1}, {"d", "plus", "plus"}};
    CHECK(!failed.tree());
    CHECK(failed.position() == 2);
}

TEST_CASE("a tree from text keeps the lexemes, and text that is no token is an error") {
    const theory::syntax_tree tree = theory::trace_text<words>("one, two").tree();
    CHECK(element(tree.nodes, element(tree.nodes, tree.root).children.back()).lexeme == "two");
    const theory::trace failed = theory::trace_text<words>("one ? two");
    CHECK(!failed.accepted());
    CHECK(failed.position() == 1);
}
