// The option `on_step`.
#include <constlr/explore.hpp>
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

/// Grammar 4.1 of Aho et al., with a rule for errors.
struct expressions {
    static constexpr terminal<> id{"id", "[a-z]"};
    static constexpr nonterminal<> e{"E"}, t{"T"}, f{"F"};
    static constexpr auto rules =
        constlr::rules(e(e, "+", t), e(t), t(t, "*", f), t(f), f("(", e, ")"), f(id), f("(", error, ")"));
};

struct listener {
    std::vector<parse_step>* steps;
    void operator()(const parse_step& step) const { steps->push_back(step); }
};

/// The steps without their states, and without the reading of tokens.
std::string words_of(const std::vector<parse_step>& steps) {
    std::string all;
    for (const parse_step& step : steps)
        if (const std::string line = describe(step); step.kind != step_kind::read)
            all.append(line.substr(line.find(": ") + 2)).append("; ");
    return all;
}

TEST_CASE("the steps are those of the textbook's figure 4.38, in the states of the table") {
    std::vector<parse_step> steps;
    REQUIRE(parse<expressions>("a*b+c", on_step{listener{&steps}}));
    CHECK(words_of(steps) ==
          "shift id; reduce F: id; reduce T: F; shift *; shift id; reduce F: id; reduce T: T * F; "
          "reduce E: T; shift +; shift id; reduce F: id; reduce T: F; reduce E: E + T; accept E; ");
    std::string tokens;
    std::string_view lookahead;
    for (const parse_step& step : steps) {
        if (step.kind == step_kind::read) tokens.append(lookahead = step.symbol).append(" ");
        if (step.kind == step_kind::shift)
            CHECK(table<expressions>.action(step.state, step.symbol).kind == action_kind::shift);
        if (step.kind == step_kind::reduce && step.symbol == "E")
            CHECK(table<expressions>.action(step.state, lookahead) ==
                  action_cell{action_kind::reduce, step.rule});
    }
    CHECK(tokens == "id * id + id end of input ");
}

TEST_CASE("recovery and repair show their steps") {
    std::vector<parse_step> steps;
    auto pushed = make_push_parser<expressions>(on_step{listener{&steps}});
    pushed.feed("(a+*)");
    CHECK(pushed.finish().error_count() == 1);
    CHECK(words_of(steps) ==
          "shift (; shift id; reduce F: id; reduce T: F; reduce E: T; shift +; error at *; pop +; pop E; "
          "shift error; error at *; discard *; pop error; shift error; shift ); reduce F: ( error ); reduce "
          "T: F; "
          "reduce E: T; accept E; ");
    steps.clear();
    CHECK(parse_tree<expressions>("a+", repair{}, on_step{listener{&steps}}).recovered());
    CHECK(words_of(steps).find("shift +; error at end of input; insert id; shift id; ") != std::string::npos);
}

TEST_CASE("a state with only one thing to do reduces before it reads") {
    std::vector<parse_step> steps;
    REQUIRE(parse<expressions>("a", on_step{listener{&steps}}));
    CHECK(steps.at(1).kind == step_kind::shift);
    CHECK(steps.at(2).kind == step_kind::reduce);
}

TEST_CASE("on_step and on_reduce see the same reductions") {
    std::string stepped;
    std::string reduced;
    const auto step = [&](const parse_step& each) {
        stepped += each.kind == step_kind::reduce ? each.symbol : "";
    };
    REQUIRE(parse<expressions>("a+b", on_step{step},
                               on_reduce{[&](const reduction& each) { reduced += each.left; }}));
    CHECK(stepped == "FTEFTE");
    CHECK(reduced == stepped);
}

/// Only the third token tells what the first was.
struct undecided {
    static constexpr nonterminal<> s{"S"}, a{"A"}, b{"B"};
    static constexpr auto rules =
        constlr::rules(explore(0, 1), s(a, "-", "a"), s(b, "-", "b"), a("x"), b("x"));
};

TEST_CASE("under explore, the steps are those of the one derivation") {
    std::vector<parse_step> steps;
    REQUIRE(parse<undecided>("x-b", on_step{listener{&steps}}));
    CHECK(words_of(steps) == "shift x; reduce B: x; shift -; shift b; reduce S: B - b; accept S; ");
    std::string tokens;
    for (const parse_step& step : steps)
        if (step.kind == step_kind::read) tokens.append(step.symbol).append(" ");
    CHECK(tokens == "x - b end of input ");
}

} // namespace
