#include <constlr/parser/input/token_sources.hpp>

#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <deque>
#include <list>
#include <span>
#include <string>
#include <variant>
#include <vector>

namespace {

using constlr::parse;
using constlr::detail::side_by_side;

struct lexeme {
    int kind : 8;
    int value : 24;
};

struct digits {
    static constexpr constlr::terminal<int> digit{"digit"};
    static constexpr constlr::nonterminal<int> number{"number"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(1, digit), number(),
        number(number, digit) >> [](int high, int low) { return 10 * high + low; });
};

static_assert(side_by_side<std::vector<lexeme>::iterator> && side_by_side<std::span<lexeme>::iterator> &&
              side_by_side<std::array<lexeme, 1>::const_iterator>);
static_assert(!side_by_side<std::deque<lexeme>::iterator> &&
              !side_by_side<std::vector<lexeme>::reverse_iterator>);

TEST_CASE("a token's members may be bit-fields, and an array may be empty") {
    std::vector<lexeme> lexemes{{1, 4}, {1, 2}};
    CHECK(*parse<digits>(lexemes) == 42);
    CHECK(*parse<digits>(std::vector<lexeme>{}) == 0);
}

struct measures {
    static constexpr constlr::terminal<const char*> unit{"unit"};
    static constexpr constlr::terminal<double> amount{"amount"};
    static constexpr constlr::nonterminal<double> length{"length"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(1, amount), constlr::bind(2, unit),
        length(amount, unit) >>
            [](double count, const char* name) { return *name == 'k' ? 1000 * count : count; });
};

template <class Value, class Text>
struct word {
    int kind;
    Value value;
    Text text;
};

TEST_CASE("a value comes from an alternative of a variant, or from a text that is a C string") {
    const word<int, const char*> pointing[] = {{1, 0, "2.5"}, {2, 0, "km"}};
    CHECK(*parse<measures>(pointing) == 2500);
    const word<double, std::string> owning[] = {{1, 1.5, ""}, {2, 0, "km"}};
    CHECK(*parse<measures>(owning) == 1500);
    std::vector<word<std::variant<int, double, const char*>, bool>> tagged{{1, 0.5, false}, {2, "km", false}};
    CHECK(*parse<measures>(tagged) == 500);
    tagged[1].value = 7;
    CHECK(parse<measures>(tagged).error().offset == 1);
}

struct halves {
    static constexpr constlr::terminal<double> amount{"amount"};
    static constexpr constlr::nonterminal<double> half{"half"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(1, amount), half(amount) >> [](double whole) { return whole / 2; });
};

static_assert(*parse<halves>(std::array{word<int, bool>{1, 3, false}}) == 1.5);

struct fragments {
    static constexpr constlr::terminal<std::string_view> name{"name"};
    static constexpr constlr::nonterminal<std::string_view> head{"head"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(1, name), head(constlr::except(name, "on"), name) >>
                                    [](std::string_view, std::string_view type) { return type; });
};

TEST_CASE("except goes by the text of a token") {
    using named = word<bool, const char*>;
    CHECK(*parse<fragments>(std::vector<named>{{1, false, "one"}, {1, false, "on"}}) == "on");
    const auto problem = parse<fragments>(std::list<named>{{1, false, "on"}, {1, false, "one"}}).error();
    CHECK(problem.offset == 0);
    CHECK(problem.message() == "this word is not allowed here");
}

struct backwards {
    std::vector<lexeme> stored;

    [[nodiscard]] auto begin() const { return stored.rbegin(); }
    [[nodiscard]] auto end() const { return stored.rend(); }
    [[nodiscard]] const lexeme* data() const { return stored.data(); }
    [[nodiscard]] std::size_t size() const { return stored.size(); }
};

TEST_CASE("a range is read in the order of its iterators, not of its storage") {
    const backwards range{{{1, 1}, {1, 2}, {1, 3}}};
    CHECK(*parse<digits>(range) == 321);
}

struct padded {
    using driver = constlr::dense_tables;
    static constexpr constlr::nonterminal<int> start{"start"};
    static constexpr constlr::nonterminal<int> padding{"padding"};
    static constexpr auto rules = constlr::rules(start("a", padding), padding());
};

TEST_CASE("an error covers no token past the end of a range") {
    const std::list<constlr::token<padded>> tokens{constlr::token<padded>("a")};
    const auto problem = parse<padded>(tokens, constlr::max_depth{1}).error();
    CHECK(problem.kind == constlr::error_kind::depth);
    CHECK(problem.offset == 1);
    CHECK(problem.length == 0);
}

} // namespace
