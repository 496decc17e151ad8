// The code driver on text, where a state peeks at the next byte before it calls the scanner.
#include <constlr/constlr.hpp>

#include "helpers/agreement.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace {

/// Short integers, a comment, tokens that share a first byte, spans and recovery.
struct sums {
    static constexpr std::string_view samples[] = {"1+(22 * 333)**4444;\n    5 # five\n;007;",
                                                   "32767 + 0;9;"};
    static constexpr std::string_view pieces[] = {" ", "\n  ", "\t", "1", "99", "+",
                                                  "*", "(",    ")",  ";", "#",  "$"};

    static constexpr constlr::terminal<short> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<std::string> sum{"sum"};
    static constexpr auto join = [](const std::string& left, const std::string& right) {
        return std::string{"("}.append(left).append(right).append(")");
    };
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \t\n]+"), constlr::skip("#[^\n]*"), constlr::left("+"), constlr::left("*", "**"),
        all(), all(all, sum, ";") >> join, all(all, constlr::error, ";"), sum(sum, "+", sum) >> join,
        sum(sum, "*", sum) >> join, sum(sum, "**", sum) >> join, sum("(", sum, ")"),
        sum(number) >> [](constlr::span where, short value) {
            return std::to_string(value).append("@").append(std::to_string(where.end)).append(" ");
        });
};

/// Every token has its own first byte. One can back up without bound.
struct nests {
    static constexpr std::string_view samples[] = {"[\"a\\\"b\", -1.5,\r\n          [nil, [[<->]], 0], <]",
                                                   "12.25"};
    static constexpr std::string_view pieces[] = {" ",
                                                  "\n         ",
                                                  "[",
                                                  "]",
                                                  ",",
                                                  "\"",
                                                  "\\",
                                                  "-",
                                                  ".",
                                                  "0",
                                                  "ni",
                                                  "<",
                                                  "<-<-<-<-<-<-<-<-<-<-<-<-<-<-<-<-<-<-<-<-"};

    static constexpr constlr::terminal<std::string> text{"text", R"("([^"\\]|\\.)*")"};
    static constexpr constlr::terminal<std::string> number{"number", R"(-?(0|[1-9]\d*)(\.\d+)?)"};
    static constexpr constlr::terminal<std::string> arrow{"arrow", "<([-<]*>)?"};
    static constexpr constlr::nonterminal<std::string> item{"item"};
    static constexpr constlr::nonterminal<std::string> items{"items"};
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \r\n]+"), item(text), item(number), item(arrow),
        item("nil") >> [] { return std::string{"?"}; }, item("[", items, "]"), items(item),
        items(items, ",", item) >> std::plus<>{});
};

/// Keywords, a space that is a token, and longer tokens that cause reductions.
struct phrases {
    static constexpr std::string_view samples[] = {"if\tx 12=3\n456iffy!", "7"};
    static constexpr std::string_view pieces[] = {" ", "\t", "\n", "if", "x", "1", "=", "!"};

    static constexpr constlr::terminal<std::string> word{"word", "[a-z]+"};
    static constexpr constlr::terminal<double> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<std::string> part{"part"};
    static constexpr auto rules = constlr::rules(
        constlr::skip("[\t\n]+"), all(part), all(all, part) >> std::plus<>{}, part("if", word, " "),
        part(word, "!"), part(number) >> [](double value) { return std::to_string(value); },
        part(number, "=", number) >> [](double left, double right) { return std::to_string(left - right); });
};

/// Reductions that depend on the token: by default, by exception and of an empty rule. Some tokens are one
/// byte or more, and the integers reach their limit.
struct relations {
    static constexpr std::string_view samples[] = {"18446744073709551615 lt 2; @x @yy 1<(2 lt 3)?;", "4?;5;"};
    static constexpr std::string_view pieces[] = {" ", "<", "lt", "l", "x", "yy",
                                                  "@", "?", ";",  "(", ")", "6"};

    static constexpr constlr::terminal<unsigned long long> number{"number", "[0-9]+"};
    static constexpr constlr::terminal<> less{"less", "<|lt"};
    static constexpr constlr::terminal<std::string> label{"label", "x|yy"};
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<std::string> term{"term"};
    static constexpr constlr::nonterminal<std::string> doubt{"doubt"};
    static constexpr constlr::nonterminal<std::string> tag{"tag"};
    static constexpr constlr::nonterminal<std::string> sign{"sign"};
    static constexpr auto join = [](const auto&... parts) {
        return (std::string{"("} += ... += parts) += ")";
    };
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), constlr::nonassoc(less), all(), all(all, term, doubt, ";") >> join,
        all(all, tag, label) >> join, all(all, sign, term, ";") >> join, all(all, constlr::error, ";"),
        tag("@") >> [] { return std::string{"tag"}; }, sign("@") >> [] { return std::string{"sign"}; },
        doubt() >> join, doubt("?") >> [] { return std::string{}; }, term(term, less, term) >> join,
        term("(", term, ")"), term(number) >> [](unsigned long long value) { return std::to_string(value); });
};

TEST_CASE_TEMPLATE("peeking changes no value, span or error", Grammar, sums, nests, phrases, relations) {
    static_assert(constlr::detail::text_source<Grammar, constlr::detail::lexer_state<Grammar, 0>,
                                               constlr::detail::lexing::full, false>::can_peek());
    helpers::random_numbers random{1};
    for (const std::string_view sample : Grammar::samples)
        REQUIRE(helpers::compare_drivers<Grammar>(sample, {}, random).errors.empty());
    for (int round = 0; round < helpers::test_size(2'000, 200'000); ++round) {
        const std::vector<char> bytes = helpers::damaged_sample<Grammar>(random);
        const std::string_view text{bytes.data(), bytes.size()};
        CAPTURE(text);
        helpers::compare_drivers<Grammar>(text, {}, random);
    }
}

TEST_CASE("an empty rule that finds the stack full blames the whole of the next token") {
    helpers::random_numbers random{1};
    const auto error_with = [&](std::size_t entries) {
        return helpers::compare_drivers<relations>("12 ;", constlr::max_depth{entries}, random).errors.at(0);
    };
    CHECK((error_with(1).offset == 0 && error_with(1).length == 2));
    CHECK((error_with(2).offset == 3 && error_with(2).length == 1));
}

TEST_CASE("a token of one byte or more is told from the default in both spellings") {
    using coded = helpers::driven_by<relations, constlr::code_per_state>;
    const auto labels = constlr::parse<coded>(std::string{"@x@yy"});
    REQUIRE(labels);
    CHECK(*labels == "((tagx)tagyy)");
    for (const std::string text : {"1<2<3;", "1<2lt3;"}) {
        const auto result = constlr::parse<coded>(text);
        REQUIRE_FALSE(result);
        CHECK(result.error().offset == 3);
    }
}

struct differences {
    static constexpr constlr::terminal<int> number{"number", "-?[0-9]+"};
    static constexpr constlr::nonterminal<int> all{"all"};
    static constexpr auto rules =
        constlr::rules(constlr::skip(" +"), all(number), all(all, "-", number) >> std::minus<>{});
};

TEST_CASE("an integer may also begin with a byte that does not give it away") {
    const auto result = constlr::parse<differences>(std::string{"-5 - 12345 - -100 - 1"});
    REQUIRE(result);
    CHECK(*result == -5 - 12345 + 100 - 1);
}

struct bangs {
    static constexpr constlr::terminal<> word{"word", "[a-z]+|[!?]"};
    static constexpr constlr::nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(line(word, "!"));
};

TEST_CASE_TEMPLATE("a keyword may be a byte that ends its token", Driver, constlr::code_per_state,
                   constlr::dense_tables) {
    CHECK(constlr::parse<helpers::driven_by<bangs, Driver>>(std::string{"?!"}));
    CHECK_FALSE(constlr::parse<helpers::driven_by<bangs, Driver>>(std::string{"!!"}));
}

} // namespace
