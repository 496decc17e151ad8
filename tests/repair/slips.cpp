// Under `repair`, ordinary slips are mended as a person would mend them, and spoil nothing after them.
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

constexpr std::size_t same_again(std::string_view opening, std::string_view rest) {
    const std::size_t at = rest.find(opening);
    return at == std::string_view::npos ? at : at + opening.size();
}

/// After Thrift. Its three kinds of comment and two of string end in different ways.
struct thrift {
    static constexpr mode comment{"comment"};
    static constexpr terminal<> name{"name", R"([a-zA-Z_]\w*)"};
    static constexpr terminal<> number{"number", "[0-9]+"};
    static constexpr terminal<> string{"string", R"("[^"]*")"};
    static constexpr terminal<> raw{"raw string", "`"};
    static constexpr nonterminal<> file{"file"};
    static constexpr nonterminal<> definition{"definition"};
    static constexpr nonterminal<> member{"member"};
    static constexpr nonterminal<> method{"method"};
    static constexpr nonterminal<> type{"type"};
    static constexpr nonterminal<> value{"value"};

    // clang-format off
    static constexpr auto unclosable = constlr::rules(
        extend(raw, same_again),
        skip(R"(/\*([^*]|\*+[^*/])*\*+/)"),
        extend(skip("%%"), same_again),
        push(skip(R"(#\|)"), comment), comment(skip(R"([^|]+|\|)"), pop(skip(R"(\|#)"))));

    static constexpr auto rules = constlr::rules(
        skip(R"(\s+)"), unclosable, label(number, "a number"),
        file(zero_or_more(definition)),
        definition("include", string),
        definition("typedef", type, name),
        definition("const", type, name, "=", value),
        definition("enum", name, "{", zero_or_more(sequence(name, optional(sequence("=", number))), ","), "}"),
        definition("struct", name, "{", zero_or_more(sequence(member, ";")), "}"),
        definition("service", name, optional(sequence("extends", name)), "{", zero_or_more(method), "}"),
        member(number, ":", optional(one_of("required", "optional")), type, name, optional(sequence("=", value))),
        method(one_of("void", type), name, "(", zero_or_more(member, ","), ")",
               optional(sequence("throws", "(", zero_or_more(member, ","), ")")), ";"),
        type(one_of("bool", "i32", name)),
        type("list", "<", type, ">"),
        type("map", "<", type, ",", type, ">"),
        value(one_of(number, string, raw, name)),
        value("[", zero_or_more(value, ","), "]"));
    // clang-format on
};

/// The same tokens, under indentation.
struct script {
    static constexpr terminal<> newline{"newline"};
    static constexpr terminal<> indent{"indent"};
    static constexpr terminal<> dedent{"dedent"};
    static constexpr nonterminal<> file{"file"};
    static constexpr nonterminal<> definition{"definition"};
    static constexpr nonterminal<> statement{"statement"};
    static constexpr nonterminal<> value{"value"};
    static constexpr auto name = thrift::name;
    static constexpr auto rules = constlr::rules(
        skip(" +"), thrift::unclosable,
        indentation(newline, indent, dedent, enclosing("(", ")"), enclosing("[", "]")),
        file(zero_or_more(statement)), statement(definition),
        statement(optional(sequence("let", name, "=")), value, newline),
        definition("def", name, ":", newline, indent, one_or_more(statement), dedent),
        value(one_of(name, thrift::string, thrift::raw)), value(name, "(", zero_or_more(value, ","), ")"),
        value("[", zero_or_more(value, ","), "]"));
};

struct mending {
    /// The tokens that were parsed, with a blank after each. One that was inserted goes by its name.
    std::string tokens;
    std::vector<std::string> definitions;
    std::vector<parse_error> errors;
};

template <class G>
mending mend(const std::string& text) {
    mending made;
    const auto result = parse_tree<G>(
        text, repair{}, on_error{[&](const parse_error& problem) { made.errors.push_back(problem); }});
    REQUIRE(result.recovered());
    walk(result.recovered()->root(), [&](tree_node node, std::size_t /*depth*/) {
        if (node.name() == "definition") made.definitions.push_back(helpers::outline_of(node));
        if (node.is_token() && !node.is_deleted())
            made.tokens.append(node.is_inserted() ? node.name() : node.text()).append(" ");
    });
    return made;
}

bool says(const parse_error& problem, std::string_view words) {
    return problem.message().find(words) != std::string_view::npos;
}

struct slip {
    std::string wrong;
    std::string meant;
};

TEST_CASE("an ordinary slip is one error, and is mended as it was meant") {
    const slip slips[] = {{"struct A {\n  1: i32 x;\n", "struct A { 1: i32 x; }"},
                          {"struct A\n  1: i32 x;\n}", "struct A { 1: i32 x; }"},
                          {"service S {\n  void f();\n", "service S { void f(); }"},
                          {"enum E {\n  X,\n  Y\n", "enum E { X, Y }"},
                          {"struct A {\n  1 i32 x;\n}", "struct A { 1: i32 x; }"},
                          {"struct A {\n  1: i32 x\n  2: i32 y;\n}", "struct A { 1: i32 x; 2: i32 y; }"},
                          {"struct {\n  1: i32 x;\n}", "struct name { 1: i32 x; }"},
                          {"struct A {\n  1: i32;\n}", "struct A { 1: i32 name; }"},
                          {"struct A {\n  1: list<i32 x;\n}", "struct A { 1: list<i32> x; }"},
                          {"service S {\n  void f(1: i32 x;\n}", "service S { void f(1: i32 x); }"},
                          {"const i32 N 5", "const i32 N = 5"},
                          {"struct A {\n  1: i32 x;\n}}", "struct A { 1: i32 x; }"},
                          {"strcut A {\n  1: i32 x;\n}", "struct A { 1: i32 x; }"},
                          {"service S extend T {\n  void f();\n}", "service S extends T { void f(); }"}};
    const std::string before = "include \"base\"\n\n";
    const std::string after = "\n\nstruct Last {\n  1: bool on;\n}\n";
    for (const slip& one : slips) {
        CAPTURE(one.wrong);
        const mending meant = mend<thrift>(std::string{before}.append(one.meant).append(after));
        REQUIRE(meant.errors.empty());
        const mending made = mend<thrift>(std::string{before}.append(one.wrong).append(after));
        CHECK(made.tokens == meant.tokens);
        CHECK(made.errors.size() == 1);
    }
}

TEST_CASE("a misspelt keyword is replaced, and the message asks whether it was meant") {
    for (const std::string word : {"strcut", "struc", "structt", "Struct", "strukd"}) {
        CAPTURE(word);
        const mending made = mend<thrift>(word + " A { 1: i32 x; }");
        REQUIRE(made.errors.size() == 1);
        CHECK(says(made.errors[0], "did you mean 'struct'"));
        const edit_list& edits = made.errors[0].edits();
        CHECK(edits.size() == 2);
        CHECK(std::ranges::any_of(edits, [](const edit& one) {
            return one.kind == edit_kind::insertion && one.terminal == "struct";
        }));
        CHECK(std::ranges::any_of(edits, [&](const edit& one) {
            return one.kind == edit_kind::deletion && one.where == span{0, word.size()};
        }));
    }
    CHECK_FALSE(says(mend<thrift>("record A { 1: i32 x; }").errors.at(0), "did you mean"));
    // `throws` is near, but cannot stand here.
    CHECK_FALSE(says(mend<thrift>("throw A { 1: i32 x; }").errors.at(0), "'throws'"));
}

TEST_CASE("a message quotes deleted text that is no token, and calls an inserted terminal by its label") {
    CHECK(mend<thrift>("const i32 N ? = 5").errors.at(0).message() == "deleted '?'");
    CHECK(mend<thrift>("struct A { : i32 x; }").errors.at(0).message() == "inserted a number");
    CHECK(mend<thrift>("struct A { 1: i32").errors.at(0).message() == "inserted name and ';' '}'");
}

TEST_CASE("all that is open at the end is closed, with eight edits to an error") {
    for (const std::size_t depth : {5U, 40U}) {
        CAPTURE(depth);
        std::string text = "let x = ";
        for (std::size_t level = 0; level < depth; ++level) text += "f(";
        const mending made = mend<script>(text);
        CHECK(made.errors.size() == (depth + 7) / 8);
        CHECK(made.tokens.starts_with(mend<script>(text + std::string(depth, ')')).tokens));
    }
}

/// The line is put in the first of some definitions, of which the others must stay as they were.
template <class G>
void check_contained(const std::string& before, const std::string& line, const std::string& after) {
    CAPTURE(line);
    const mending clean = mend<G>(before + after);
    REQUIRE((clean.errors.empty() && clean.definitions.size() > 1));
    const mending made = mend<G>(before + line + "\n" + after);
    CHECK(made.errors.size() <= 2);
    for (std::size_t index = 1; index < clean.definitions.size(); ++index)
        CHECK(std::ranges::count(made.definitions, clean.definitions[index]) == 1);
}

const char* const unclosed[] = {"[a, [b",   "[[[[[[[[[[[[", "\"some words", "`some words",
                                "a /* why", "a %% why",     "a #| why"};

TEST_CASE("an unclosed bracket, string or comment does not swallow the rest of the file") {
    for (const std::string value : unclosed)
        check_contained<thrift>("struct A {\n", "  1: i32 x = " + value,
                                "  2: i32 y;\n}\nstruct B {\n  1: i32 z;\n}\nenum C { X, Y }\n");
}

const std::string later_functions = "def g:\n  let y = h(y)\n  y\ndef h:\n  def i:\n    [z]\n  i()\n";

TEST_CASE("nor does it under indentation") {
    for (const std::string value : unclosed) {
        check_contained<script>("def f:\n  a\n", "  let x = " + value, "  b\n" + later_functions);
        check_contained<script>("def f:\n  a\n", "  let x = " + value, later_functions);
    }
}

TEST_CASE("a string that finds the opening of a later one is cut, and one that only looks so is not") {
    const std::string before = "def f:\n  g(a)\n";
    const std::string after =
        "  h(b)\ndef second:\n  let some = [many, more, words]\ndef third:\n  `a later string`\n";
    check_contained<script>(before, "  `some words", after);
    const mending made = mend<script>(before + "  `some words\n" + after);
    REQUIRE(made.errors.size() == 1);
    CHECK((made.errors[0].offset == before.size() + 2 && made.errors[0].edits().size() == 1));
    CHECK(
        mend<script>(before + "  `\nlet these = [lines, are, no, code, though, they, could, be]\n`\n" + after)
            .errors.empty());
}

TEST_CASE("each keystroke of a statement leaves the other functions as they were") {
    const std::string statement = "  let x = foo(a, [b, \"c\"], `d`)";
    for (std::size_t length = 1; length <= statement.size(); ++length) {
        check_contained<script>("def f:\n  a\n", statement.substr(0, length), "  b\n" + later_functions);
        check_contained<script>("def f:\n  a\n", statement.substr(0, length), later_functions);
    }
}

} // namespace
