// What a parser that was moved from Bison and flex needs.
#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <list>
#include <string>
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

struct imported {
    static constexpr auto rules = constlr::rules(yacc(R"(%token END 0 NUM "number" LE "<=" id kw
        %%
        s: NUM LE NUM END | kw id;)"),
                                                 terminal<>{"NUM", "[0-9]+"}, terminal<>{"id", "[a-z]+"},
                                                 terminal<>{"kw", "struct"}, skip(" +"));
};

TEST_CASE("an imported grammar has its token 0, its aliases in messages, and its keywords") {
    CHECK(parse<imported>("1 <= 2"));
    CHECK(describe(parse<imported>("1 <= <=").error()) == "at 5: syntax error: found '<=', expected number");
    CHECK(parse<imported>("struct structs"));
}

struct generalized {
    static constexpr auto rules = yacc(
        "%glr-parser %skeleton \"my-glr/lalr1.cc\" %% s: 'a'[ /* first */\n one // and only\n ] s | 'b';");
};

static_assert(parse<generalized>("aab"));

TEST_CASE("a prefix ends before what cannot continue it") {
    const auto sum = parse_prefix<helpers::calculator>("1 + 2 * 3  ) and so on");
    CHECK((*sum == 7 && sum.consumed() == 9));
    CHECK(parse_prefix<helpers::calculator>("(1) $").consumed() == 3);
    CHECK(parse_prefix<helpers::calculator>("1 + )").error().offset == 4);
    static_assert(parse_prefix<helpers::calculator>("12 ").consumed() == 2);
}

struct lexeme {
    int kind;
    int value;
    std::size_t offset;
};

struct scanned {
    static constexpr terminal<int> number{"number"};
    static constexpr nonterminal<int> sum{"sum"};
    static constexpr span span_of(const lexeme& token) { return {token.offset, token.offset + 1}; }
    static constexpr auto rules = constlr::rules(
        bind_characters(), bind(258, number), sum(number),
        sum(sum, '+', number) >>
            [](span where, int a, int b) { return a + b + 100 * static_cast<int>(where.end); });
};

TEST_CASE("tokens can be pulled from a function, and say where they stand") {
    std::vector<lexeme> tokens{{258, 1, 0}, {'+', 0, 2}, {258, 2, 4}, {0, 0, 5}};
    std::size_t next = 0;
    CHECK(*parse<scanned>(pull([&] { return tokens.at(next++); })) == 503);
    tokens.resize(3);
    tokens[2].kind = '+';
    CHECK(describe(parse<scanned>(tokens).error(), "1 + +") ==
          "1:5: syntax error: found '+', expected number\n1 + +\n    ^");
    tokens.pop_back();
    CHECK(parse<scanned>(tokens).error().offset == 3);
}

} // namespace
