// Choices, groups, inlining, and the text and span of a symbol.
#include <constlr/constlr.hpp>
#include <constlr/report.hpp>

#include <doctest/doctest.h>

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

// query  = "select" ["distinct"] column {"," column} ["from" word] ["where" column "=" number]
//          ["group" "by" column] ["having" number] ["order" "by" column ["desc"]] ["limit" number] ;
// column = [name "."] word ;
// word   = name | "select" | "from" | "where" | "limit" ;
struct sql {
    struct column_name {
        std::optional<std::string_view> table;
        std::string_view name;
    };
    template <class Second>
    using clause = std::pair<column_name, Second>;
    struct query_parts {
        bool distinct;
        std::vector<column_name> columns;
        std::optional<std::string_view> from;
        std::optional<clause<int>> where;
        std::optional<column_name> group;
        std::optional<int> having;
        std::optional<clause<bool>> order;
        std::optional<int> limit;
    };

    static constexpr terminal<> name{"name", "[a-z]+"};
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<query_parts> query{"query"};
    static constexpr nonterminal<column_name> column{"column"};
    static constexpr auto word = text_of(one_of(name, "select", "from", "where", "limit"));
    static constexpr auto rules = constlr::rules(
        strict(), skip(" +"),
        query("select", present("distinct"), one_or_more(column, ","), optional(sequence("from", word)),
              optional(sequence<clause<int>>("where", column, "=", number)),
              optional(sequence("group", "by", column)), optional(sequence("having", number)),
              optional(sequence<clause<bool>>("order", "by", column, present("desc"))),
              optional(sequence("limit", number))),
        column(inlined(optional(sequence(text_of(name), "."))), word));
};

static_assert(require_lalr1<sql>);

TEST_CASE("a select is written as its EBNF is") {
    const auto result =
        parse<sql>("select t.from, where from limit where a.b = 3 order by select desc limit 7");
    REQUIRE(result);
    CHECK_FALSE(result->distinct);
    REQUIRE(result->columns.size() == 2);
    CHECK((result->columns[0].table == "t" && result->columns[0].name == "from"));
    CHECK((!result->columns[1].table && result->columns[1].name == "where"));
    CHECK(result->from == "limit");
    CHECK((result->where->first.name == "b" && result->where->second == 3));
    CHECK((!result->group && !result->having && result->order->second && result->limit == 7));
}

TEST_CASE("reports name helpers as they were written, and have none that were inlined") {
    const std::string text = report<sql>();
    CHECK(
        text.find("optional(sequence('from', text_of(one_of(name, 'select', 'from', 'where', 'limit'))))") !=
        std::string::npos);
    CHECK(text.find("inlined") == std::string::npos);
    CHECK(text.find("column: name '.' one_of(name,") != std::string::npos);
}

struct arithmetic {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> expr{"expr"};
    static constexpr nonterminal<int> sign{"sign"};
    static constexpr auto rules = constlr::rules(
        strict(), skip(" +"), left("+", "-"), left("*", "/"), precedence("~"), expr(number),
        expr(expr, inlined(text_of(one_of("+", "-", "*", "/"))), with_span(expr)) >>
            [](int a, std::string_view op, located<int> b) -> fallible<int> {
            if (op == "/" && b.value == 0) return failure{b.where.begin == 5 ? "at five" : "elsewhere"};
            return op == "+" ? a + b.value : op == "-" ? a - b.value : op == "*" ? a * b.value : a / b.value;
        },
        expr(inlined(sign), expr) >> [](int factor, int value) { return factor * value; },
        sign("-").prec("~") >> [] { return -1; }, sign("~") >> [] { return -2; });
};

static_assert(require_lalr1<arithmetic>);
static_assert(*parse<arithmetic>("1 + 2 * 3 - 8 / 2 - 1") == 2);
static_assert(*parse<arithmetic>("-2 + ~3") == -8);
static_assert(parse<arithmetic>("10 / 0").error().message() == "at five");
static_assert(table<arithmetic>.nonterminal_count() == 1);

struct ordered {
    using context = std::string;
    static constexpr auto note = [](char letter) {
        return [letter](std::string& seen) -> fallible<> {
            seen += letter;
            if (seen == "1!") return failure{"inner"};
            return {};
        };
    };
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules = constlr::rules(
        line(inlined(sequence<void>("a") >> note('1')),
             inlined(one_of(sequence<void>("b") >> note('2'), sequence<void>("c", "c") >> note('!'))), "d") >>
        note('3'));
};

TEST_CASE("inner actions run first and in order, and one that fails is blamed on its own symbols") {
    std::string seen;
    CHECK(parse<ordered>("abd", seen));
    CHECK(seen == "123");
    seen.clear();
    const auto failed = parse<ordered>("accd", seen);
    CHECK(seen == "1!");
    REQUIRE_FALSE(failed);
    CHECK((failed.error().offset == 1 && failed.error().length == 2 && failed.error().message() == "inner"));
}

constexpr terminal<int> digit{"digit", "[0-9]"};
constexpr auto adding = fold<int>([](int total, int item) { return total + item; });
constexpr auto appending = fold<int>([](int total, int item) { return 10 * total + item; });

/// Lists that differ only in their function, or in its state.
struct alike {
    static constexpr nonterminal<std::vector<int>> line{"line"};
    static constexpr auto rules = constlr::rules(
        line(one_or_more(digit, "+", adding), ";", one_or_more(digit, ",", adding), ";",
             one_or_more(digit, ".", appending), ";", one_or_more(digit, "<", fold(1, std::multiplies<>{})),
             ";", one_or_more(digit, ">", fold(7, std::multiplies<>{}))));
};

template <char... Separators>
struct lists {
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules =
        constlr::rules(line(Separators, optional(sequence(one_or_more(digit, adding), Separators)))...,
                       line(Separators, Separators, one_or_more(sequence(digit, Separators)))...);
};

TEST_CASE("helpers of one kind share their code, but not if their functions differ") {
    CHECK(*parse<alike>("1+2;3,4;5.6;2<3;2>3") == std::vector{3, 7, 56, 6, 42});
    static_assert(detail::signatures_of<lists<'a'>>().sequences.count ==
                  detail::signatures_of<lists<'a', 'b', 'c'>>().sequences.count);
}

struct inner_spans {
    static constexpr nonterminal<std::vector<span>> line{"line"};
    static constexpr auto rules = constlr::rules(
        skip(" +"),
        line(inlined(with_span(optional("a"))), with_span("b"), inlined(with_span(optional("c")))) >>
            [](span whole, located<> a, located<> b, located<> c) {
                return std::vector{a.where, b.where, c.where, whole};
            });
};

TEST_CASE("an inlined part has its own span, also where it is the whole rule") {
    CHECK(*parse<inner_spans>(" a b c") == std::vector<span>{{1, 2}, {3, 4}, {5, 6}, {1, 6}});
    CHECK(*parse<inner_spans>(" b ") == std::vector<span>{{0, 0}, {1, 2}, {2, 2}, {1, 2}});
}

struct places {
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<std::vector<located<std::string>>> words{"words"};
    static constexpr auto rules =
        constlr::rules(skip(" +"), words(one_or_more(with_span(word), one_of(",", ";"))));
};

TEST_CASE("with_span works for a list's items, in a push parser") {
    push_parser<places> parser;
    parser.feed("ab, c");
    parser.feed("d; e");
    const auto result = parser.finish();
    REQUIRE((result && result->size() == 3));
    CHECK(((*result)[1].value == "cd" && (*result)[1].where == span{4, 6}));
}

} // namespace
