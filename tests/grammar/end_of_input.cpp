// Rules that have the end of input on their right side.
#include "helpers/calculator.hpp"

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <list>
#include <vector>

namespace {

using namespace constlr;

struct shell {
    static constexpr terminal<> word{"word", "[a-z]+"};
    static constexpr nonterminal<int> lines{"lines"};
    static constexpr auto rules = constlr::rules(
        lines(), lines(lines, word, one_of("\n", end_of_input)) >> [](int count) { return count + 1; },
        lines(lines, "!", end_of_input, end_of_input));
};

TEST_CASE_TEMPLATE("a rule may end with the end of input, which is shifted once", Driver, code_per_state,
                   packed_tables) {
    using grammar = helpers::driven_by<shell, Driver>;
    CHECK(*parse<grammar>("a\nb") == 2);
    CHECK(*parse<grammar>("a\nb\n") == 2);
    CHECK(parse<grammar>("a\n!").error().offset == 3);
    const std::vector tokens{token<grammar>(shell::word)};
    CHECK(*parse<grammar>(tokens) == 1);
    CHECK(*parse<grammar>(std::list(tokens.begin(), tokens.end())) == 1);
    push_parser<grammar> parser;
    parser.feed("a\nb");
    CHECK(*parser.finish() == 2);
}

} // namespace
