// Actions in the middle of a rule.
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/agreement.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <memory>
#include <string>
#include <string_view>

namespace {

using namespace constlr;

/// The example of Bison's manual: a name is in scope only within its `let`.
struct scopes {
    using context = std::string;
    using number = std::unique_ptr<int>;

    static constexpr terminal<std::string> name{"name", "[a-z]"};
    static constexpr nonterminal<number> value{"value"};
    static constexpr auto rules = constlr::rules(
        skip(" +"),
        value("let", name, midway<std::size_t>([](context& names, std::string& declared) {
                  names += declared;
                  declared += '!';
                  return names.size();
              }),
              "in", value,
              midway([](const std::string& /*name*/, std::size_t /*depth*/, number& inner) { *inner *= 10; }),
              ".") >>
            [](context& names, const std::string& declared, std::size_t depth, number inner) {
                CHECK((declared.size() == 2 && names.size() == depth));
                names.pop_back();
                return inner;
            },
        value("?", midway([]() -> fallible<> { return failure{"no guessing"}; }), name) >>
            [](const std::string&) { return number{}; },
        value(name) >> [](const context& names, const std::string& used) -> fallible<number> {
            if (names.find(used) == std::string::npos) return failure{"unknown"};
            return std::make_unique<int>(static_cast<int>(names.find(used)) + 1);
        });
};

TEST_CASE("a midway runs before the rest of its rule, and may change the values before it") {
    std::string names;
    CHECK(**parse<scopes>("let a in let b in b . .", names) == 200);
    CHECK(names.empty());
    CHECK(parse<scopes>("let a in b .", names).error().message() == "unknown");
    CHECK(parse<scopes>("? +", names).error().message() == "no guessing");
    CHECK(helpers::outline_of(parse_tree<scopes>("let a in a .")->root()) == "value[let a in value[a] .]");
}

struct within_helpers {
    static constexpr terminal<int> digit{"digit", "[0-9]"};
    static constexpr nonterminal<int> all{"all"};
    static constexpr auto twice = midway<int>([](int before) { return 2 * before; });
    static constexpr auto rules = constlr::rules(
        all(
            adjacent(digit), twice, inlined(one_of("+", "-")),
            sequence<int>(digit, twice, ";") >> [](int, int doubled) { return doubled; }) >>
        [](int first, int doubled, int second) { return 100 * first + 10 * doubled + second; });
};

static_assert(*parse<within_helpers>("1+3;") == 126);

struct ignoring {
    struct context {
        int calls = 0;
    };

    static constexpr terminal<int> digit{"digit", "[0-9]"};
    static constexpr nonterminal<int> all{"all"};
    static constexpr auto rules = constlr::rules(
        all(digit, midway([](context& seen) { ++seen.calls; }), midway<int>([] { return 7; }), digit) >>
        [](context& seen, int first, int second, int third) {
            return 1000 * seen.calls + 100 * first + 10 * second + third;
        });
};

static_assert([] {
    ignoring::context seen;
    return *parse<ignoring>("23", seen);
}() == 1273);

struct places {
    static constexpr terminal<int> digit{"digit", "[0-9]"};
    static constexpr nonterminal<std::size_t> all{"all"};
    static constexpr auto rules = constlr::rules(
        skip(" +"),
        all(with_span("<"), with_span(digit), midway<std::size_t>([](located<> open, located<int&> number) {
                ++number.value;
                return number.where.begin - open.where.end;
            }),
            ">") >>
            [](located<>, located<int> number, std::size_t gap) {
                return 10 * static_cast<std::size_t>(number.value) + gap;
            });
};

static_assert(*parse<places>(" <   4>") == 53);

struct echoes {
    static constexpr terminal<int> digit{"digit", "[0-9]"};
    static constexpr nonterminal<std::string> text{"text"};
    static constexpr auto rules = constlr::rules(
        text(), text(text, digit, midway([](std::string& before, int count) {
                         before.append(static_cast<std::size_t>(count), '.');
                     }),
                     ";") >>
                    [](const std::string& before, int /*count*/) { return before + "|"; });
};

TEST_CASE("a midway works with each driver, and in a push parser") {
    helpers::random_numbers random{1};
    CHECK(helpers::compare_drivers<echoes>("2;0;3;", {100}, random).value == "..||...|");
    CHECK_FALSE(helpers::compare_drivers<echoes>("2;03;", {100}, random).has_value);
    CHECK(*parse<echoes>("1;2", repair{}).recovered() == ".|..|");
}

} // namespace
