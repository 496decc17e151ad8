// The driver for integer arithmetic.
#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"
#include "helpers/direct_reading.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <functional>
#include <stdexcept>
#include <string>

namespace {

/// Only a build that optimises for speed has the driver.
template <class G>
constexpr bool is_served = [] {
    using namespace constlr::detail;
    using driven = helpers::driven_by<G, constlr::code_per_state>;
    using text = text_input<driven, no_modes, false>;
    return !optimising_for_speed ||
           uses_operator_driver<machine<driven, constlr::lalr1, settings_for<driven>>, text>();
}();

/// Precedence of every kind, an action that fails, spans, values that own memory, empty rules and recovery.
struct statements {
    static constexpr std::string_view samples[] = {"1+(22 * 333)/4444 ^ 2 ^ -x;\n    5 < 6 - abc?;007;",
                                                   "4294967295 + 0;9-8;"};
    static constexpr std::string_view pieces[] = {" ", "\n  ", "\t", "0", "99", "+", "-", "*", "/",
                                                  "^", "<",    "(",  ")", ";",  "?", "x", "$"};

    static constexpr constlr::terminal<unsigned> number{"number", "[0-9]+"};
    static constexpr constlr::terminal<std::string> name{"name", "[a-z]+"};
    static constexpr constlr::terminal<> sign{"sign"};
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<> doubt{"doubt"};
    static constexpr constlr::nonterminal<unsigned> expr{"expr"};
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \t\n]+"), constlr::nonassoc("<"), constlr::left("+", "-"), constlr::left("*", "/"),
        constlr::right("^"), constlr::precedence(sign), all(), all(all, constlr::error, ";"),
        all(all, expr, doubt, ";") >>
            [](constlr::span where, std::string before, unsigned value) {
                return before.append(std::to_string(value)).append("@").append(std::to_string(where.end));
            },
        doubt(), doubt("?"), expr(expr, "<", expr) >> std::less<>{}, expr(expr, "+", expr) >> std::plus<>{},
        expr(expr, "-", expr) >> std::minus<>{}, expr(expr, "*", expr) >> std::multiplies<>{},
        expr(expr, "^", expr) >> [](unsigned left, unsigned right) { return 31 * left + right; },
        expr(expr, "/", expr) >> [](unsigned left, unsigned right) -> constlr::fallible<unsigned> {
            if (right == 0) return constlr::failure{"division by zero"};
            return left / right;
        },
        expr("-", expr).prec(sign) >> std::negate<>{}, expr("(", expr, ")"), expr(number),
        expr(name) >> [](const std::string& text) { return static_cast<unsigned>(text.size()); });
};

/// A nonterminal for each level, operands side by side, and operators that are longer or have a value.
struct levels {
    static constexpr std::string_view samples[] = {"1 + 2 3 (4 - 55555) mod 6 * 7 a 8 - 9b9", "65535 1"};
    static constexpr std::string_view pieces[] = {" ", "\n", "1",   "234", "+", "-", "*",
                                                  "%", "mo", "mod", "a",   "(", ")"};

    static constexpr constlr::terminal<unsigned short> number{"number", "[0-9]+"};
    static constexpr constlr::terminal<> modulo{"modulo", "%|mod"};
    static constexpr constlr::terminal<char> letter{"letter", "[ab]"};
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<unsigned> sum{"sum"};
    static constexpr constlr::nonterminal<unsigned> term{"term"};
    static constexpr constlr::nonterminal<unsigned> factor{"factor"};
    static constexpr auto rules = constlr::rules(
        constlr::skip("[ \n]+"), all(sum) >> [](unsigned value) { return std::to_string(value); },
        sum(sum, "+", term) >> std::plus<>{}, sum(sum, "-", term) >> std::minus<>{}, sum(term),
        sum(sum, letter, term) >>
            [](unsigned left, char which, unsigned right) { return which == 'a' ? 3 * left : 5 * right; },
        term(term, "*", factor) >> std::multiplies<>{},
        term(term, modulo, factor) >> [](unsigned left, unsigned right) { return left % (right | 1U); },
        term(term, factor) >> [](unsigned left, unsigned right) { return 7 * left + right; }, term(factor),
        factor("(", sum, ")"), factor(number) >> [](unsigned short value) { return unsigned{value}; });
};

/// No integer to read in place, and longer tokens that decide between two reductions.
struct tallies {
    static constexpr std::string_view samples[] = {"|||+|-||=yes", "| no"};
    static constexpr std::string_view pieces[] = {" ", "|", "+", "-", "=", "yes", "no", "n", "y"};

    static constexpr constlr::terminal<int> tally{"tally", R"(\|+)"};
    static constexpr constlr::nonterminal<std::string> all{"all"};
    static constexpr constlr::nonterminal<int> sum{"sum"};
    static constexpr constlr::nonterminal<int> once{"once"};
    static constexpr constlr::nonterminal<int> twice{"twice"};
    static constexpr auto show = [](int value) { return std::to_string(value); };
    static constexpr auto rules = constlr::rules(
        constlr::skip(" +"), tally >> [](std::string_view text) { return static_cast<int>(text.size()); },
        constlr::left("+", "-"), all(once, "yes") >> show, all(twice, "no") >> show, once(sum, "="),
        once(sum) >> std::negate<>{}, twice(sum) >> [](int value) { return 2 * value; }, sum(tally),
        sum(sum, "+", sum) >> std::plus<>{}, sum(sum, "-", sum) >> std::minus<>{});
};

TEST_CASE_TEMPLATE("one loop for all states changes no value, span or error", Grammar, statements, levels,
                   tallies) {
    static_assert(is_served<Grammar>);
    helpers::compare_with_scanner<Grammar>();
}

/// It has no reduction but the operators, none of which may run unless it is chosen.
struct effects {
    static inline std::string calls;

    static constexpr constlr::terminal<int> number{"number", "[0-9]+"};
    static constexpr constlr::nonterminal<int> expr{"expr"};
    static constexpr auto rules = constlr::rules(
        constlr::left("+", "!"), constlr::left("/", "*"), expr(number),
        expr(expr, "+", expr) >> [](int left, int right) { return calls += '+', left + right; },
        expr(expr, "!", expr) >> [](int, int) -> int { throw std::range_error{"chosen"}; },
        expr(expr, "/", expr) >> std::divides<>{}, expr(expr, "*", expr) >> std::multiplies<>{});
};

TEST_CASE("an operator's action runs only when its rule is reduced") {
    static_assert(is_served<effects>);
    const auto result = constlr::parse<effects>(std::string{"7*0+2000000000+9/3*0"});
    REQUIRE(result);
    CHECK(*result == 2'000'000'000);
    CHECK(effects::calls == "++");
    CHECK_THROWS_AS((void)constlr::parse<effects>(std::string{"1!2"}), std::range_error);
}

TEST_CASE("integers of every length are read, wherever the text ends") {
    static_assert(is_served<helpers::calculator>);
    for (long number = 7; number < 10'000'000; number = 10 * number + number % 3) {
        for (const std::string_view after : {"", " ", "+0", " + 0"}) {
            const auto result = constlr::parse<helpers::calculator>(std::to_string(number).append(after));
            REQUIRE(result);
            CHECK(*result == number);
        }
    }
}

TEST_CASE("the stack grows, and is full at the same token as with tables") {
    const auto nested = [](std::size_t depth) {
        std::string text;
        for (std::size_t level = 0; level < depth; ++level) text += "1 + (";
        return text.append("22 * x").append(depth, ')').append(";");
    };
    const auto deep = constlr::parse<helpers::driven_by<statements, constlr::code_per_state>>(nested(5'000));
    REQUIRE(deep);
    CHECK(deep->starts_with("5022@"));
    helpers::compare_depth_errors<statements>(nested(3), 15);
    helpers::compare_depth_errors<statements>("1 ;", 2);
}

} // namespace
