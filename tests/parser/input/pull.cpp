// Where pulled tokens end, and which tokens may be viewed or moved.
#include <constlr/constlr.hpp>

#include <doctest/doctest.h>

#include <array>
#include <cstddef>
#include <list>
#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace constlr;

template <class Token>
auto pull_from(std::vector<Token> tokens) {
    return pull([all = std::move(tokens), next = std::size_t{0}]() mutable { return all.at(next++); });
}

struct marks {
    static constexpr nonterminal<int> count{"count"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(1, "a"), constlr::bind(-2, "a"), count(),
        count(count, "a") >> [](int before) { return before + 1; });
};

enum class kind : signed char { end = -1, mark = 1 };

TEST_CASE("pull ends at 0 or at a negative kind, unless that is bound") {
    CHECK(parse<marks>(pull_from<int>({1, 1, 0})).value() == 2);
    CHECK(parse<marks>(pull_from<int>({1, 1, -1})).value() == 2);
    CHECK(parse<marks>(pull_from<int>({-1})).value() == 0);
    CHECK(parse<marks>(pull_from<int>({1, -2, 1, -1})).value() == 3);
    CHECK(parse<marks>(pull_from<kind>({kind::mark, kind::end})).value() == 1);
    CHECK(parse_prefix<marks>(pull_from<int>({1, -1})).consumed() == 1);
    CHECK(parse<marks>(pull_from<int>({1, 2, 0})).error().offset == 1);
    CHECK(parse<marks>(pull_from<char>({1, '\xE9', 0})).error().offset == 1);
}

template <class Text>
struct lexeme {
    int kind;
    Text text;
};

template <class Text>
struct words {
    static constexpr terminal<Text> word{"word", "[a-z]+"};
    static constexpr nonterminal<std::vector<Text>> all{"all"};
    static constexpr auto rules = constlr::rules(constlr::bind(1, word), all(one_or_more(word)));
};

TEST_CASE("a value may copy the text of any token, and view text that stays") {
    const std::string text(100, 'x');
    const std::vector<lexeme<std::string>> owning{{1, text}, {0, ""}};
    CHECK(parse<words<std::string>>(pull_from(owning)).value() == std::vector{text});
    CHECK(parse<words<std::string>>(std::string(100, 'x')).value() == std::vector{text});

    using views = words<std::string_view>;
    const std::list<lexeme<std::string>> kept{{1, text}};
    CHECK(parse<views>(kept).value()[0].data() == kept.front().text.data());
    CHECK(parse<views>(pull_from<lexeme<std::string_view>>({{1, text}, {0, ""}})).value()[0].data() ==
          text.data());
    CHECK(parse<views>(std::string_view{text}).value()[0].data() == text.data());
}

struct boxed {
    int kind;
    std::unique_ptr<int> value;
};

struct boxes {
    static constexpr terminal<std::unique_ptr<int>> box{"box"};
    static constexpr nonterminal<int> content{"content"};
    static constexpr auto rules = constlr::rules(
        constlr::bind(1, box), content(box) >> [](std::unique_ptr<int> given) { return *given; });
};

TEST_CASE("values that cannot be copied are moved out of arrays and containers that are rvalues") {
    boxed own[] = {{1, std::make_unique<int>(1)}};
    token<boxes> ready[] = {{boxes::box, std::make_unique<int>(2)}};
    std::list<boxed> linked;
    linked.push_back({1, std::make_unique<int>(3)});
    CHECK(parse<boxes>(std::move(own)).value() == 1);
    CHECK(parse<boxes>(std::move(ready)).value() == 2);
    CHECK(parse<boxes>(std::move(linked)).value() == 3);
    CHECK(parse<boxes>(std::array{boxed{1, std::make_unique<int>(4)}}).value() == 4);
    int next_kind = 1;
    CHECK(parse<boxes>(pull([&] { return boxed{next_kind--, std::make_unique<int>(5)}; })).value() == 5);
}

struct placed_lexeme {
    int kind;
    int value;
    std::size_t offset;
};

struct scanned {
    static constexpr terminal<int> number{"number"};
    static constexpr nonterminal<int> sum{"sum"};
    static constexpr span span_of(const placed_lexeme& token) { return {token.offset, token.offset + 1}; }
    static constexpr auto rules = constlr::rules(
        bind_characters(), bind(258, number), sum(number),
        sum(sum, '+', number) >>
            [](span where, int a, int b) { return a + b + 100 * static_cast<int>(where.end); });
};

TEST_CASE("tokens can be pulled from a function, and say where they stand") {
    std::vector<placed_lexeme> tokens{{258, 1, 0}, {'+', 0, 2}, {258, 2, 4}, {0, 0, 5}};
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
