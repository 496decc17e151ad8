// `resume` and `recoverable` against Bison's `yyerrok` and `YYERROR`, on seeded wrong input.
#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"
#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>

struct trial {
    std::string text;
    std::size_t read = 0;
    std::string log{};
};

#include <recovery.inc>

namespace {

struct grammar {
    using context = trial;

    static constexpr constlr::terminal<int> number{"number", "[0-9]"};
    static constexpr constlr::nonterminal<> lines{"lines"};
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr constlr::nonterminal<int> sum{"sum"};
    static constexpr constlr::nonterminal<int> term{"term"};
    static constexpr auto rules = constlr::rules(
        lines(), lines(lines, line),
        line(sum, ";") >> [](trial& run, int total) { run.log += std::to_string(total) + " "; },
        line("{", lines, "}"), line(constlr::error, ";").resume(), line("{", constlr::error, "}"), sum(term),
        sum(sum, "+", term) >> [](int a, int b) { return a + b; }, term(number), term("(", sum, ")"),
        term("(", constlr::error, ")").resume() >> [] { return 100; },
        term("/", number) >> [](int divisor) -> constlr::fallible<int> {
            if (divisor == 0) return constlr::failure{"zero "}.recoverable();
            return divisor;
        },
        constlr::expect(1));
};

TEST_CASE_TEMPLATE("the errors, actions and outcome are Bison's", Driver, constlr::code_per_state,
                   constlr::dense_tables) {
    constexpr std::string_view pieces[] = {"1;", "2+3;", "(4)", "/0", "/5", "+",    ";",
                                           "{",  "}",    "(",   ")",  "6",  "{7;}", "?"};
    for (int seed = 0; seed < helpers::test_size(3000, 300'000); ++seed) {
        helpers::random_numbers random{seed};
        trial theirs;
        for (int count = random.below(14); count > 0; --count)
            theirs.text += pieces[random.below(std::size(pieces))];
        CAPTURE(theirs.text);
        trial ours{theirs.text};
        const constlr::on_error note{[&](const constlr::parse_error& problem) {
            ours.log += problem.kind == constlr::error_kind::action
                            ? std::string{problem.message()}
                            : std::string{"!"}.append(std::to_string(problem.offset)).append(" ");
        }};
        const bool reached_end =
            constlr::parse<helpers::driven_by<grammar, Driver>>(ours.text, ours, note).recovered() != nullptr;
        REQUIRE(reached_end == (yyparse(theirs) == 0));
        REQUIRE(ours.log == theirs.log);
    }
}

} // namespace
