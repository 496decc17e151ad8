#include <constlr/constlr.hpp>
#include <constlr/repair.hpp>

#include "helpers/agreement.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace {

using constlr::field;
using constlr::parse;
using constlr::repeat;

constexpr constlr::terminal<int> digit{"digit", "[0-9]"};
constexpr auto decimal = constlr::fold<int>([](int total, int item) { return 10 * total + item; });
constexpr auto spell = [](const auto& items) {
    std::string text;
    for (const int item : items) text += static_cast<char>('0' + item);
    return text;
};

struct counted {
    static constexpr constlr::nonterminal<std::string> list{"list"};
    static constexpr auto rules = constlr::rules(
        list("a", repeat<3>(digit)) >> spell, list("b", repeat<0, 2>(digit)) >> spell,
        list("c", repeat<2, 4>(digit, ",")) >> spell,
        list("d", repeat<0, 2>(digit, constlr::trailing(","))) >> spell,
        list("e", repeat<2>(digit, constlr::trailing(","))) >> spell, list("f", repeat<0>(digit)) >> spell,
        list("g", repeat<1, 3, std::set<int>>(digit)) >> spell,
        list("h", field("x", repeat<3>(digit, ";")), "!", repeat<1, 2>(field("y", digit), ";"), "!",
             repeat<4>(digit, ";")) >>
            [](const std::vector<int>& x, const std::vector<int>& y, const std::vector<int>& z) {
                return spell(x) + spell(y) + spell(z);
            },
        list("i", repeat<2, 3>(constlr::sequence(field("key", "k"), field("value", digit)),
                               constlr::trailing(field("comma", ",")))) >>
            spell);
};

struct bounds {
    char prefix;
    std::size_t least;
    std::size_t most;
    bool is_separated;
    bool may_trail;

    [[nodiscard]] bool allows(std::string_view text) const {
        if (may_trail && text.size() > 1 && text.ends_with(',')) text.remove_suffix(1);
        for (std::size_t at = 0; at < text.size(); ++at)
            if ((text[at] == ',') != (is_separated && at % 2 == 1)) return false;
        const std::size_t count = is_separated ? (text.size() + 1) / 2 : text.size();
        return !text.ends_with(',') && least <= count && count <= most;
    }
};

TEST_CASE("a repeat takes exactly the counts within its bounds, in every way of parsing") {
    helpers::random_numbers random{1};
    for (const bounds model :
         {bounds{'a', 3, 3, false, false}, bounds{'b', 0, 2, false, false}, bounds{'c', 2, 4, true, false},
          bounds{'d', 0, 2, true, true}, bounds{'e', 2, 2, true, true}, bounds{'f', 0, 0, false, false}}) {
        // Below its highest bit, each number stands for a text of digits and commas.
        for (unsigned code = 1; code < 1024; ++code) {
            std::string items;
            std::string digits;
            for (unsigned rest = code; rest > 1; rest /= 2)
                items += rest % 2 == 0 ? ',' : (digits += static_cast<char>('1' + digits.size())).back();
            const std::string text = model.prefix + items;
            CAPTURE(text);
            const helpers::observation seen = helpers::compare_drivers<counted>(text, {100}, random);
            REQUIRE(seen.has_value == model.allows(items));
            if (seen.has_value) REQUIRE(seen.value == digits);
        }
    }
    CHECK(*parse<counted>("g313") == "13");
}

TEST_CASE("a repair brings a repeat within its bounds") {
    CHECK(*parse<counted>("c1,2,3 4", constlr::repair{}).recovered() == "1234");
    CHECK(parse<counted>("a1", constlr::repair{}).recovered()->size() == 3);
    CHECK(parse<counted>("a1234", constlr::repair{}).recovered()->size() == 3);
}

TEST_CASE("a repeat makes no node, and each mention has its own fields") {
    const auto outline = [](std::string_view text) {
        return helpers::outline_of(constlr::parse_tree<counted>(text)->root());
    };
    CHECK(outline("c1,2,3") == "list[c 1 , 2 , 3]");
    CHECK(outline("h1;2;3!4;5!6;7;8;9") == "list[h x:1 x:; x:2 x:; x:3 ! y:4 ; y:5 ! 6 ; 7 ; 8 ; 9]");
    CHECK(outline("ik1,k2,k3,") ==
          "list[i key:k value:1 comma:, key:k value:2 comma:, key:k value:3 comma:,]");
}

struct overlapping {
    static constexpr constlr::nonterminal<int> value{"value"};
    static constexpr auto rules = constlr::rules(
        value(repeat<2>(digit, decimal), "a"), value(repeat<1, 4>(digit, decimal), "b"),
        value(constlr::inlined(repeat<1, 2>(digit, decimal)), ":", "x"),
        value(constlr::inlined(repeat<2, 3>(digit, decimal)), ":", "y"),
        value("s", repeat<2>(digit, constlr::fold(100, [](int total, int item) { return total + item; }))),
        value("-", repeat<99, 100>("-")) >> [] { return -1; });
};

TEST_CASE("repeats of one item do not conflict, and work in constant expressions") {
    static_assert(*parse<overlapping>("12a") == 12 && *parse<overlapping>("1234b") == 1234);
    static_assert(*parse<overlapping>("12:x") == 12 && *parse<overlapping>("123:y") == 123);
    static_assert(*parse<overlapping>("s12") == 103);
    static_assert(parse<overlapping>("123a").error().offset == 3);
    static_assert(parse<overlapping>("12345b").error().offset == 4);
    static_assert(constlr::table<overlapping>.go_to(0, "repeat<1, 4>(digit)") > 0);
    for (std::size_t size = 98; size < 104; ++size)
        CHECK(parse<overlapping>(std::string(size, '-')).has_value() == (size == 100 || size == 101));
}

} // namespace
