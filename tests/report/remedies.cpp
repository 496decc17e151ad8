// The remedies that name `not_before` and `not_starting_with`, and that each settles its conflict.
#include <constlr/report.hpp>

#include <doctest/doctest.h>

#include <string>

namespace {

using namespace constlr;

constexpr nonterminal<> statement{"statement"}, block{"block"}, expr{"expr"}, object{"object"};

template <class G>
bool says(const char* words) {
    return report<G>().find(words) != std::string::npos;
}

constexpr auto braces = rules(statement(block), block("{", zero_or_more(statement), "}"), expr("a"),
                              expr(object), object("{", "}"), object("{", "a", ":", expr, "}"));

struct block_or_object {
    static constexpr auto rules = constlr::rules(statement(expr, ";"), braces);
};
struct only_block {
    static constexpr auto rules = constlr::rules(statement(not_starting_with(expr, "{"), ";"), braces);
};

TEST_CASE("a token that starts two constructs is kept for one") {
    INFO(report<block_or_object>());
    CHECK(says<block_or_object>("{ can start both block and object"));
    CHECK(says<block_or_object>(R"(write not_starting_with(expr, "{") in statement: expr ;)"));
    CHECK(!says<block_or_object>("precedence"));
    CHECK(!says<only_block>("remedy"));
}

struct two_mentions {
    static constexpr auto rules =
        constlr::rules(statement(not_starting_with(expr, "-"), ";"), statement(expr, "=", expr), expr("a"),
                       expr("-", "a"), expr(expr, "!"));
};

TEST_CASE("a nonterminal beside its restricted copy is named as the cause") {
    INFO(report<two_mentions>());
    CHECK(says<two_mentions>("expr and not_starting_with(expr, '-') start at one place"));
}

constexpr auto conditions = rules(statement("if", statement, "else", statement), statement("a"));

struct dangling {
    static constexpr auto rules = constlr::rules(statement("if", statement), conditions);
};
struct nearest {
    static constexpr auto rules = constlr::rules(statement("if", statement).not_before("else"), conditions);
};
struct operators {
    static constexpr auto rules = constlr::rules(expr(expr, same_line("+"), expr), expr("a"));
};

TEST_CASE("not_before is offered for a dangling else, and not for an operator") {
    CHECK(says<dangling>(R"(add .not_before("else") to the rule without it)"));
    CHECK(!says<nearest>("remedy"));
    CHECK(!says<operators>("not_before"));
    CHECK(says<operators>(R"(declare left("+") to reduce)"));
}

} // namespace
