#include <constlr/constlr.hpp>

#include "helpers/tracked.hpp"

#include <doctest/doctest.h>

#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace {

using constlr::one_or_more;
using constlr::parse;
using constlr::zero_or_more;
using numbers = std::vector<int>;

constexpr constlr::terminal<int> number{"number", "[0-9]"};
constexpr auto plus = [](int total, int item) { return total + item; };

struct lists {
    static constexpr constlr::nonterminal<numbers> list{"list"};
    static constexpr auto rules = constlr::rules(
        list("a", zero_or_more(number)), list("b", one_or_more(number)), list("c", zero_or_more(number, ",")),
        list("d", one_or_more(number, ",")), list("e", zero_or_more(number, constlr::trailing(","))),
        list("f", one_or_more(number, constlr::trailing(","))),
        list("g", constlr::optional(number), constlr::present("!"), constlr::optional(";"),
             zero_or_more(".")) >>
            [](std::optional<int> first, bool bang) {
                return numbers{first.value_or(-1), bang ? 1 : 0};
            },
        list("h", one_or_more<std::set<int>>(number)) >>
            [](const std::set<int>& items) { return numbers(items.begin(), items.end()); },
        list("i", zero_or_more(number, ",", constlr::fold<int>(plus))),
        list("j", one_or_more(number, constlr::fold(100, plus)), ";",
             one_or_more(number, constlr::fold(200, plus))),
        list("k", one_or_more(number, ",",
                              constlr::fold<int>([](int total, int item) { return 10 * total + item; }))));
};

TEST_CASE("lists, options and folds give their values") {
    CHECK(parse<lists>("a")->empty());
    CHECK(*parse<lists>("a123") == numbers{1, 2, 3});
    CHECK(*parse<lists>("b4") == numbers{4});
    CHECK(parse<lists>("c")->empty());
    CHECK(*parse<lists>("c1,2") == numbers{1, 2});
    CHECK(*parse<lists>("d1,2") == numbers{1, 2});
    CHECK(parse<lists>("e")->empty());
    CHECK(*parse<lists>("e1,2,") == numbers{1, 2});
    CHECK(*parse<lists>("f1") == numbers{1});
    CHECK(*parse<lists>("f1,") == numbers{1});
    CHECK(*parse<lists>("g") == numbers{-1, 0});
    CHECK(*parse<lists>("g7!;...") == numbers{7, 1});
    CHECK(*parse<lists>("h3131") == numbers{1, 3});
    CHECK(*parse<lists>("i1,2,3") == numbers{6});
    CHECK(*parse<lists>("j12;3") == numbers{103, 203});
    CHECK(*parse<lists>("k1,2,3") == numbers{123});
    for (const char* const text : {"b", "c1,", "c,", "d", "e,", "f1,,"}) CHECK_FALSE(parse<lists>(text));
}

TEST_CASE("a list takes one stack entry") {
    CHECK(parse<lists>(std::string(100'000, '1').insert(0, "a"), constlr::max_depth{3})->size() == 100'000);
}

struct copied_words {
    using strings = std::vector<std::string>;
    using sorted = std::set<std::string>;
    static constexpr constlr::terminal<std::string_view> word{"word", "[a-z]+"};
    static constexpr constlr::nonterminal<std::pair<strings, sorted>> both{"both"};
    static constexpr auto rules =
        constlr::rules(both(one_or_more<strings>(word, ","), ";", one_or_more<sorted>(word, ",")));
};

TEST_CASE("an item that its container does not take is made an element") {
    const auto result = parse<copied_words>("b,a;d,c,d");
    CHECK(result->first == copied_words::strings{"b", "a"});
    CHECK(result->second == copied_words::sorted{"c", "d"});
}

// Were the two lists different nonterminals, this would have a reduce/reduce conflict.
struct shared {
    static constexpr constlr::nonterminal<> s{"s"};
    static constexpr auto rules =
        constlr::rules(s(one_or_more(number, ","), "!"), s(one_or_more(number, ","), "?"));
};
static_assert(constlr::is_lalr1<shared>);
static_assert(constlr::table<shared>.nonterminal_name(1) == "one_or_more(number, ',')");

struct hard_items {
    static constexpr constlr::terminal<helpers::tracked> item{"item", "[0-9]"};
    static constexpr constlr::nonterminal<std::vector<helpers::tracked>> list{"list"};
    static constexpr auto rules = constlr::rules(
        item >> [](std::string_view text) { return helpers::tracked{text[0] - '0'}; },
        list(zero_or_more(item, constlr::trailing(",")), ";", constlr::optional(item)) >>
            [](auto items, auto&& /*last*/) { return items; });
};

TEST_CASE("items need only a move constructor") {
    CHECK(parse<hard_items>("1,2,3,;4")->back().number() == 3);
    CHECK_FALSE(parse<hard_items>("1,2,3,;44"));
    CHECK(helpers::tracked::alive == 0);
}

} // namespace
