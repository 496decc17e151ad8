// Parsing the tokens that a function returns, as a scanner from flex does.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <cstddef>
#include <vector>

namespace {

using namespace constlr;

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
