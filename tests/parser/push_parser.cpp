#include <constlr/parser/push_parser.hpp>

#include "helpers/calculator.hpp"
#include "helpers/tracked.hpp"

#include <doctest/doctest.h>

#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

namespace {

using constlr::push_status;
using helpers::calculator;
using helpers::tracked;
using helpers::words;

TEST_CASE("chunks may be split anywhere, and freed at once") {
    const std::string text = "\xEF\xBB\xBF(123+4)";
    constlr::push_parser<calculator> parser;
    for (std::size_t first = 0; first <= text.size(); ++first) {
        for (std::size_t second = first; second <= text.size(); ++second) {
            CHECK(parser.feed(text.substr(0, first)) == push_status::needs_more);
            parser.feed(text.substr(first, second - first));
            parser.feed(text.substr(second));
            CHECK(*parser.finish() == 127);
        }
    }
}

TEST_CASE("an error covers a whole stray character, wherever that is cut") {
    const std::pair<std::string, std::size_t> cases[] = {
        {"1+é", 2}, {"1+€2", 3}, {"1+😀", 4}, {"1+\xE2\x82", 1}};
    constlr::push_parser<calculator, constlr::fixed_buffer<4>> parser;
    for (const auto& each : cases) {
        for (const char byte : each.first) parser.feed(std::string(1, byte));
        const constlr::parse_error error = parser.finish().error();
        CHECK(error.kind == constlr::error_kind::lexical);
        CHECK(error.offset == 2);
        CHECK(error.length == each.second);
    }
}

/// Its counted pattern makes the DFA too large for code.
struct digests {
    static constexpr constlr::terminal<std::string> digest{"digest", "#([0-9a-f]{200})?"};
    static constexpr constlr::terminal<int> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<int> sum{"sum"};
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), sum(number), sum(sum, number) >> [](int a, int b) { return a + b; },
        sum(sum, digest) >> [](int a, const std::string& text) { return a + static_cast<int>(text.size()); });
};

TEST_CASE("a large lexer reads the same in one piece and in two") {
    const std::string text = "1000  #" + std::string(200, 'a') + "30 #40000 #";
    constexpr int expected = 1000 + 201 + 30 + 1 + 40'000 + 1;
    CHECK(*constlr::parse<digests>(text) == expected);
    constlr::push_parser<digests> parser;
    for (std::size_t split = 0; split <= text.size(); ++split) {
        parser.feed(text.substr(0, split));
        parser.feed(text.substr(split));
        CHECK(*parser.finish() == expected);
    }
}

TEST_CASE("needing more is not being wrong") {
    constlr::push_parser<calculator> parser;
    CHECK(words(parser.expected()) == "( number");
    CHECK(parser.feed("(1+") == push_status::needs_more);
    CHECK(words(parser.expected()) == "( number");
    CHECK(parser.feed(")") == push_status::wrong);
    CHECK(parser.feed("2") == push_status::wrong);
    CHECK(parser.finish().error().offset == 3);
    CHECK(parser.finish().error().offset == 0);

    parser.feed("(2 * 3");
    CHECK(parser.pending() == "3");
    parser.reset();
    parser.feed("5");
    CHECK(*parser.finish() == 5);
}

TEST_CASE("a parser can be moved, with its stack inline or on the heap") {
    for (const std::size_t depth : {std::size_t{2}, std::size_t{2000}}) {
        constlr::push_parser<calculator> first;
        first.feed(std::string(depth, '(') + "1");
        constlr::push_parser<calculator> second{std::move(first)};
        second.feed("2");
        first = std::move(second);
        CHECK(words(first.expected()) == "( number");
        first.feed(std::string(depth, ')'));
        CHECK(*first.finish() == 12);
    }
}

TEST_CASE("a parser that was moved from is as after reset") {
    constlr::push_parser<calculator> first;
    first.feed(std::string(300, '(') + "12");
    const constlr::push_parser<calculator> second{std::move(first)};
    first.feed("3 + 4"); // NOLINT(bugprone-use-after-move, clang-analyzer-cplusplus.Move)
    const auto result = first.finish();
    REQUIRE(result);
    CHECK(*result == 7);
    CHECK(second.pending() == "12");
}

struct ranges {
    static constexpr constlr::terminal<double> number{"number", R"([0-9]+(\.[0-9]+)?)"};
    static constexpr constlr::nonterminal<double> width{"width"};
    static constexpr auto rules = constlr::rules(width(number, "..", number) >> std::minus<>{});
};

TEST_CASE("a fixed buffer also has room for what the lexer reads before it backs up") {
    constlr::push_parser<ranges, constlr::fixed_buffer<8>> parser;
    parser.feed("1234567..9");
    const auto result = parser.finish();
    REQUIRE(result);
    CHECK(*result == 1234558);
}

TEST_CASE("fixed room gives depth errors") {
    constlr::push_parser<calculator, constlr::fixed_stack<4>, constlr::fixed_buffer<4>> parser;
    parser.feed("100 + 200 + 300");
    CHECK(*parser.finish() == 600);
    CHECK(parser.feed("1 + 12345") == push_status::wrong);
    CHECK(parser.finish().error().kind == constlr::error_kind::depth);
    parser.feed("((((((1");
    CHECK(parser.finish().error().kind == constlr::error_kind::depth);
}

TEST_CASE("fixed room can be had together with a handler") {
    int errors = 0;
    auto parser = constlr::make_push_parser<calculator>(
        constlr::fixed_stack<4>{}, constlr::fixed_buffer<4>{},
        constlr::on_error{[&](const constlr::parse_error&) { ++errors; }});
    parser.feed("(1)");
    CHECK(*parser.finish() == 1);
    parser.feed("((((((1");
    CHECK(parser.finish().error().kind == constlr::error_kind::depth);
    CHECK(errors == 1);
}

struct commands {
    using context = std::vector<int>;
    static constexpr constlr::terminal<tracked> item{"item"};
    static constexpr constlr::nonterminal<> all{"all"};
    static constexpr auto rules = constlr::rules(
        all(), all(all, constlr::error, ";"), all(all, item, ";") >> [](context& seen, tracked value) {
            if (value.number() < 0) throw std::runtime_error{"negative"};
            seen.push_back(value.number());
        });
};

TEST_CASE("tokens are fed one by one, and a rule's action runs as soon as it is complete") {
    using token = constlr::token<commands>;
    std::vector<int> seen;
    int errors = 0;
    {
        auto parser = constlr::make_push_parser<commands>(
            seen, constlr::on_error{[&](const constlr::parse_error& /*error*/) { ++errors; }});
        parser.feed(token(commands::item, tracked{1}));
        parser.feed(token(";"));
        CHECK(seen == std::vector{1});
        CHECK(parser.feed(token(";")) == push_status::recovering);
        CHECK(errors == 1);
        CHECK(parser.finish().error().offset == 2);

        parser.feed(token(commands::item, tracked{-5}));
        CHECK_THROWS_AS(parser.feed(token(";")), std::runtime_error);
        CHECK(parser.status() == push_status::wrong);
        CHECK(parser.finish().error().kind == constlr::error_kind::action);
        parser.feed(token(commands::item, tracked{2}));
    }
    CHECK(tracked::alive == 0);
}

struct named {
    int number;
    std::string_view name;
};
struct safe {
    int number;
    std::string name;
};
static_assert(constlr::detail::holds_view<named> &&
              constlr::detail::holds_view<std::optional<std::pair<int, named>>>);
static_assert(!constlr::detail::holds_view<safe> && !constlr::detail::holds_view<std::vector<std::string>>);

} // namespace
