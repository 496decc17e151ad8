// Inputs for which two features must work together.
#include <constlr/constlr.hpp>
#include <constlr/repair.hpp>
#include <constlr/theory.hpp>
#include <constlr/tree.hpp>

#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;
using texts = std::vector<std::string>;

/// An option that lists each error as its offset and its message.
auto listing(texts& errors) {
    return on_error{[&errors](const parse_error& problem) {
        errors.push_back(std::to_string(problem.offset).append(" ").append(problem.message()));
    }};
}

struct checked_values {
    static constexpr terminal<signed char> number{"number", "[0-9]+"};
    static constexpr terminal<std::size_t> quoted{"string", R"("[a-z]*"?)"};
    static constexpr nonterminal<> value{"value"};
    static constexpr auto rules = constlr::rules(
        quoted >> [](std::string_view text) -> fallible<std::size_t> {
            if (text.size() < 2 || !text.ends_with('"')) return failure{"unfinished string"};
            return text.size() - 2;
        },
        value(quoted) >> [](std::size_t /*length*/) {},
        value(number) >> [](signed char given) -> fallible<> {
            if (given == 0) return failure{"zero"};
            return {};
        });
};

TEST_CASE("parse_tree runs the conversions that can fail") {
    CHECK(parse_tree<checked_values>("\"abc\""));
    CHECK(parse_tree<checked_values>("\"abc").error().message() == "unfinished string");
    CHECK(parse_tree<checked_values>("127"));
    CHECK(parse_tree<checked_values>("128").error().kind == error_kind::lexical);
}

TEST_CASE("parse_tree misses the failure of an action that it need not run") {
    CHECK(parse<checked_values>("0").error().kind == error_kind::action);
    CHECK(parse_tree<checked_values>("0"));
}

struct declarations {
    using context = std::set<std::string, std::less<>>;
    static constexpr terminal<std::string_view> name{"name", "[a-z]+"};
    static constexpr terminal<> type{"type"};
    static constexpr nonterminal<> program{"program"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), fallback(name, "typedef"),
        reclassify(name, type, [](context& types, std::string_view text) { return types.contains(text); }),
        program(),
        program(program, "typedef", name, ";") >>
            [](context& types, std::string_view text) { types.emplace(text); },
        program(program, type, name, ";"));
};

struct counted {
    using context = std::size_t;
    static constexpr terminal<std::size_t> size{"size", "[0-9]+"};
    static constexpr terminal<> bytes{"bytes"};
    static constexpr terminal<> tag{"tag", "[a-z]+"};
    static constexpr nonterminal<> head{"head"};
    static constexpr nonterminal<std::string_view> record{"record"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), scan(bytes, [](const context& length, std::string_view) { return length; }),
        record(head, bytes, text_of(sequence(tag, ";"))),
        head(size, ":") >> [](context& length, std::size_t given) { length = given; });
};

TEST_CASE("parse_tree runs the actions if the lexer reads the context, which is the caller's") {
    CHECK(parse_tree<declarations>("typedef size; size typedef;"));
    CHECK(parse_tree<declarations>("typedef size; typedef size;").error().offset == 22);
    declarations::context types{"word"};
    CHECK(parse_tree<declarations>("word a; typedef size;", types));
    CHECK(types == declarations::context{"size", "word"});
    CHECK(helpers::outline_of(parse_tree<counted>("4:1:2:x;")->root()) == "record[head[4 :] 1:2: x ;]");
    CHECK_FALSE(parse_tree<counted>("2:x;"));
}

TEST_CASE("a repair edits only the tokens that its search saw") {
    const std::string_view text = "3abc x";
    std::size_t length = 0;
    texts errors;
    const auto result = parse<counted>(text, length, repair{}, listing(errors));
    REQUIRE(result.recovered());
    CHECK(*result.recovered() == "x");
    CHECK(errors == texts{"1 inserted ':'", "6 inserted ';'"});
    const auto tree = parse_tree<counted>(text, repair{});
    REQUIRE(tree.recovered());
    CHECK(helpers::outline_of(tree.recovered()->root()) == "record[head[3 +:] abc x +;]");
    CHECK(helpers::has_nested_spans(tree.recovered()->root()));
}

struct fields {
    static constexpr terminal<> number{"number", "[0-9]+"};
    static constexpr terminal<> name{"name", "[a-z]+"};
    static constexpr nonterminal<int> record{"record"};
    static constexpr nonterminal<int> list{"list"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), record("{", list, "}"), list() >> [] { return 0; },
        list(list, number, ":", "int", name) >> [](int count) { return count + 1; });
};

TEST_CASE("parse and parse_tree make the same repair") {
    texts with_values;
    texts with_tree;
    CHECK(*parse<fields>("{ 1 int a", repair{}, listing(with_values)).recovered() == 1);
    CHECK(parse_tree<fields>("{ 1 int a", repair{}, listing(with_tree)).recovered());
    CHECK(with_values == texts{"4 inserted ':' '}'"});
    CHECK(with_tree == with_values);
}

struct blocks_to_end {
    static constexpr nonterminal<> item{"item"};
    static constexpr auto rules = constlr::rules(item("a", one_of(";", end_of_input)), item("{", item, "}"));
};

TEST_CASE("a repair comes before a rule takes the end of input in vain") {
    CHECK(parse<blocks_to_end>("a", repair{}));
    const auto result = parse<blocks_to_end>("{a", repair{});
    CHECK(result.recovered());
    CHECK(result.error().message() == "inserted ';' '}'");
}

struct calculator {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> expr{"expr"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), nonassoc("<"), left("+"), left("*"), expr(number), expr(expr, "+", expr) >> std::plus<>{},
        expr(expr, "*", expr) >> std::multiplies<>{},
        expr(expr, "<", expr) >> [](int a, int b) { return a < b ? 1 : 0; });
};

TEST_CASE("a wrong token causes no reduction before it is repaired") {
    static_assert(*parse<calculator>("1 + 2 ? * 3", repair{}).recovered() == 7);
    CHECK(*parse<calculator>("1 + 2 ? * 3", repair{}).recovered() == 7);
    const auto compared = parse<calculator>("1 < 2 3", repair{});
    REQUIRE(compared.error().edits().size() == 1);
    CHECK(compared.error().edits()[0].terminal != "<");
    CHECK(*compared.recovered() == 1);
}

struct printing {
    static constexpr terminal<> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr nonterminal<> expr{"expr"};
    static constexpr auto rules =
        constlr::rules(skip(" +"), left("+"), right("-"), line("print", expr, ";"), line(error, ";"),
                       expr(number), expr("-", expr), expr(expr, "+", expr));
};

TEST_CASE("where no repair is found, the error is as without the option") {
    const auto result = parse<printing>("print -1 2 3 4 5 6 7 8 9 10;", repair{});
    CHECK((result.error_count() == 1 && result.recovered() && result.error().edits().empty()));
    const terminal_set& expected = result.error().expected();
    CHECK((expected.size() == 2 && expected.contains("+") && expected.contains(";")));
}

struct directives {
    static constexpr terminal<> number{"number", "[0-9]+"};
    static constexpr nonterminal<> group{"group"};
    static constexpr auto rules = constlr::rules(
        skip(" +"),
        skip("#[a-z]") >> [](std::string_view) -> fallible<> { return failure{"unknown directive"}; },
        group("(", number, ")"));
};

TEST_CASE("a skip's function that fails inside a repair is reported once, as is each deletion") {
    texts errors;
    CHECK(parse<directives>("(1 2 #x 3)", repair{}, listing(errors)).recovered());
    CHECK(errors == texts{"3 deleted number", "5 unknown directive", "8 deleted number"});
    const auto tree = parse_tree<directives>("(1 2 #x 3)", repair{});
    CHECK(helpers::outline_of(tree.recovered()->root()) == "group[( 1 -2 -#x -3 )]");
}

struct divisions {
    static constexpr terminal<> name{"name", "[a-z]+"};
    static constexpr terminal<> regex{"regex", "/[^/]+/"};
    static constexpr nonterminal<> expr{"expr"};
    static constexpr auto rules =
        constlr::rules(contextual(regex), expr(name), expr(regex), expr(expr, "/", name));
};

TEST_CASE("trace_text traces the tokens that the parser reads") {
    CHECK(theory::trace_text<divisions>("a/b/c").accepted());
    CHECK(theory::trace_text<divisions>("/b//c").accepted());
    CHECK_FALSE(theory::trace_text<divisions>("a/b/").accepted());
}

} // namespace
