// Errors in words: labels, places, and what the user's failures say.
// Compiled alone, because a message shows the namespace of a type.
#include <constlr/constlr.hpp>

#include "helpers/calculator.hpp"

#include <doctest/doctest.h>

#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

template <class G>
std::string described(std::string_view text) {
    return describe(parse<G>(text).error(), text);
}

struct fields {
    static constexpr terminal<> name{"name", "[a-z]+"};
    static constexpr terminal<> string{"string", R"("([^"\\]|\\[n"])*")"};
    static constexpr nonterminal<> all{"all"};
    static constexpr nonterminal<> type{"type"};
    static constexpr nonterminal<> value{"value"};
    static constexpr auto rules =
        constlr::rules(skip(R"(\s+|/\*[\s\S]*?\*/)"), all(), type(name), value(string), value("-", value),
                       value(value, "/", string), left("-"), left("/"),
                       all(all, type, one_of("a", "b", "c", "d", "e", "f", "g", "h", "i", "j", "k", name),
                           optional(sequence("=", value)), ";"));
};

struct labelled_fields : fields {
    static constexpr auto rules =
        constlr::rules(fields::rules, label(type, "a type"), label(value, "a value"), label(name, "a name"));
};

TEST_CASE("many terminals are given as a few and a count") {
    CHECK(described<fields>("x ;") ==
          "1:3: syntax error: found ';', expected name, 'a', 'b', 'c', 'd', 'e' or 6 others\nx ;\n  ^");
}

TEST_CASE("a label stands for a nonterminal only where that could start") {
    CHECK(described<labelled_fields>("x y = word") ==
          "1:7: syntax error: found a name 'word', expected a value\nx y = word\n      ^~~~");
    CHECK(described<labelled_fields>(";").starts_with(
        "1:1: syntax error: found ';', expected a type or end of input\n"));
    CHECK(
        described<labelled_fields>("x ;").starts_with("1:3: syntax error: found ';', expected a name, 'a'"));
    CHECK(described<labelled_fields>(R"(x y = "" / ;)")
              .starts_with("1:12: syntax error: found ';', expected string\n"));
    CHECK(parse<labelled_fields>("x y = ;").error().expected().size() == 2);
}

TEST_CASE("what is missing at the end is shown after the last line that has anything") {
    CHECK(described<fields>("ab cd\n") ==
          "1:6: syntax error: found end of input, expected '=' or ';'\nab cd\n     ^");
    CHECK(parse<fields>("ab cd\n").error().offset == 6);
}

TEST_CASE("a token that is never closed, or cannot go on, is called that") {
    CHECK(described<fields>("x y = \"abc")
              .starts_with("1:7: lexical error: this is never closed: found '\"abc'\n"));
    for (const char* const text : {"x y = /* oops", "x y = \"\" /* oops"})
        CHECK(parse<fields>(text).error().message() == "this is never closed");
    CHECK(described<fields>("x y = \"a\nb\nc\\q\";")
              .ends_with("\n3:3: note: the token cannot go on with 'q'\nc\\q\";\n  ^"));
}

TEST_CASE("text that is no token is quoted by the word, or named by its code point") {
    CHECK(described<helpers::calculator>("1 + hello!")
              .starts_with("1:5: lexical error: found 'hello', expected"));
    CHECK(described<helpers::calculator>("1\u00A0+ 2").find("(U+00A0, a no-break space)") !=
          std::string::npos);
}

TEST_CASE("a description can name a file, and use an index") {
    std::string text = "\xEF\xBB\xBF";
    for (int line = 0; line < 200; ++line)
        text.append(static_cast<std::size_t>(line), ' ')
            .append(line % 3 == 0   ? "/*é*/\r\n"
                    : line % 3 == 1 ? "\r"
                                    : "\n");
    text += ";";
    const line_index lines{text};
    for (std::size_t offset = 0; offset < text.size() + 2; offset += 7)
        REQUIRE(lines.locate(offset) == locate(text, offset));
    const parse_error problem = parse<fields>(text).error();
    CHECK(describe(problem, lines, "a\x1B.idl") == "a\\x1B.idl:" + describe(problem, text));
}

TEST_CASE("the index of a token is not taken for an offset") {
    const token<fields> tokens[] = {token<fields>(fields::name), token<fields>(";")};
    CHECK(describe(parse<fields>(tokens).error(), "some text") == describe(parse<fields>(tokens).error()));
    parse_error mapped = parse<fields>(tokens).error();
    mapped.offset = 3;
    CHECK(describe(mapped, "ab ;").starts_with("1:4: "));
}

enum class code { late = 7 };
struct complaint {
    int number;
    std::string message;
};

template <class Error>
struct expected {
    Error problem;
    [[nodiscard]] bool has_value() const { return false; }
    int operator*() const { return 0; }
    [[nodiscard]] const Error& error() const { return problem; }
};

struct refusing {
    static constexpr nonterminal<int> line{"line"};
    static constexpr auto rules = constlr::rules(
        line("a") >>
            [] {
                return expected<complaint>{{1, "in words"}};
            },
        line("b") >> [] { return expected<code>{code::late}; });
};

TEST_CASE("the words of another kind of error are kept") {
    CHECK(parse<refusing>("a").error().message() == "in words");
    CHECK(parse<refusing>("b").error().message() == "an action failed with code 7");
}

struct lines {
    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<int> all{"all"};
    static constexpr nonterminal<int> line{"line"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), all(), all(all, line) >> [](int a, int b) { return a + b; }, line(error, "\n").resume(),
        line(number, "/", with_span(number), "\n") >> [](int a, located<int> b) -> fallible<int> {
            if (b.value == 0) return failure{"division by zero"}.at(b.where);
            return a / b.value;
        },
        line(
            sequence<int>(number, "%", number) >> [](int a, int b) -> fallible<int> {
                if (b == 0) return failure{"no remainder"}.recoverable();
                return a % b;
            },
            "\n"));
};

TEST_CASE_TEMPLATE("resume, at and recoverable", Driver, code_per_state, packed_tables) {
    using grammar = helpers::driven_by<lines, Driver>;
    CHECK(parse<grammar>("/\n/\n/\n").error_count() == 3);
    CHECK(parse<grammar>("10  / 0\n").error().offset == 6);
    const auto result = parse<grammar>("1 % 0\n8 / 2\n2 % 0\n7 % 4\n");
    CHECK(
        (result.error_count() == 2 && result.error().kind == error_kind::action && *result.recovered() == 7));
}

struct stubborn {
    static constexpr nonterminal<> all{"all"};
    static constexpr nonterminal<> item{"item"};
    static constexpr auto rules = constlr::rules(
        all(), all(all, item), item("x"), item("(", all, ")"),
        item(error).resume() >> [] { return failure{"again"}.recoverable(); });
};

static_assert(parse<stubborn>("((?").error_count() <= 5);
static_assert(parsed<helpers::calculator, "2 * (3 + 4)"> == 14);

} // namespace
