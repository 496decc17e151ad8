#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <memory>
#include <string>
#include <string_view>
#include <type_traits>
#include <utility>
#include <vector>

namespace {

using namespace constlr;

struct values {
    static constexpr terminal<int> digit{"digit", "[0-9]"};
    static constexpr nonterminal<int> number{"number"};
    static constexpr nonterminal<> mark{"mark"};
    static constexpr nonterminal<std::unique_ptr<int>> box{"box"};
    static constexpr nonterminal<std::vector<int>> digits{"digits"};

    static constexpr auto rules = constlr::rules(
        number(digit), number(error, ";"), mark("!"), digits(one_or_more(digit)),
        box(digit) >> [](int value) { return std::make_unique<int>(value); });
};

using marks = starting_at<values, values::mark>;
using boxes = starting_at<values, values::box>;

TEST_CASE("value gives the value, or throws the first error") {
    auto result = parse<values>("7");
    ++result.value();
    CHECK(std::as_const(result).value() == 8);
    CHECK(*parse<boxes>("7").value() == 7);
    CHECK(parse_prefix<values>("78").value() == 7);

    const auto wrong = parse<values>("78");
    CHECK_THROWS_WITH_AS(wrong.value(), describe(wrong.error()).c_str(), bad_parse);
    std::size_t offset = 0;
    try {
        parse<values>("78").value();
    } catch (const bad_parse& problem) {
        offset = problem.error().offset;
    }
    CHECK(offset == 1);
}

TEST_CASE("a start symbol without a value is checked too") {
    static_assert(std::is_void_v<decltype(parse<marks>("!").value())>);
    const auto wrong = parse<marks>("!!");
    CHECK_NOTHROW(parse<marks>("!").value());
    CHECK_THROWS_AS(wrong.value(), bad_parse);
}

TEST_CASE("a parse that recovered has no value") {
    const auto result = parse<values>("!;");
    REQUIRE(result.recovered() != nullptr);
    CHECK_THROWS_AS(result.value(), bad_parse);
    CHECK(result.value_or(-1) == -1);
}

TEST_CASE("value_or gives the other value only after an error") {
    CHECK(parse<values>("7").value_or(-1) == 7);
    CHECK(parse<values>("").value_or({}) == 0);
    CHECK(*parse<boxes>("7").value_or(nullptr) == 7);
    CHECK(parse<boxes>("").value_or(nullptr) == nullptr);
}

TEST_CASE("the value of a temporary result outlives it") {
    using lists = starting_at<values, values::digits>;
    static_assert(std::is_same_v<decltype(*parse<lists>("")), std::vector<int>>);
    int sum = 0;
    for (const int digit : *parse<lists>("123")) sum += digit;
    for (const int digit : parse<lists>("45").value()) sum += digit;
    CHECK(sum == 15);
}

struct one_digit {
    static constexpr auto rules = constlr::rules(values::number(values::digit));
};

static_assert(parse<one_digit>("7").value() == 7 && parse<one_digit>("").value_or(3) == 3);

} // namespace
