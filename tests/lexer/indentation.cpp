// The tokens that `indentation` makes, and where a block begins and ends.
#include <constlr/constlr.hpp>

#include "helpers/every_cut.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <string>
#include <string_view>

namespace {

using namespace constlr;
using helpers::bracket;
using helpers::parsed_at_every_cut;

constexpr terminal<> newline{"newline"};
constexpr terminal<> indent{"indent"};
constexpr terminal<> dedent{"dedent"};
constexpr nonterminal<std::string> items{"items"};
constexpr nonterminal<std::string> item{"item"};
constexpr auto join = [](const std::string& before, const std::string& next) { return before + next; };

struct statements {
    static constexpr terminal<std::string> name{"name", "[a-z]"};
    static constexpr auto rules = constlr::rules(
        indentation(newline, indent, dedent), skip(R"( +|\\\n)"), items(item), items(items, item) >> join,
        item(name, newline), item("if", name, ":", newline, indent, items, dedent) >> bracket);
};

TEST_CASE("after a backslash in the first column, the next line gives the indentation, as in CPython") {
    CHECK(parsed_at_every_cut<statements>("if a:\n\\\n    b\n") == "(ab)");
    CHECK(parsed_at_every_cut<statements>("a\n\\\n  b\n").starts_with('!'));
    CHECK(parsed_at_every_cut<statements>("a\n\\\nb\n") == "ab");
}

constexpr auto script_of(const terminal<std::string>& line) {
    return constlr::rules(
        indentation(newline, indent, dedent), skip(" +"), skip("#.*"),
        item("run", ":", newline, indent, items, dedent), items(line, newline) >> bracket,
        items(items, line, newline) >>
            [](const std::string& before, const std::string& next) { return before + bracket(next); });
}

struct contextual_lines {
    static constexpr terminal<std::string> line{"line", R"([^ \n][^\n]*)"};
    static constexpr auto rules = constlr::rules(script_of(line), contextual(line));
};

struct scanned_lines {
    static constexpr terminal<std::string> line{"line"};
    static constexpr auto rules = constlr::rules(script_of(line), scan(line, [](std::string_view rest) {
                                                     if (rest.empty() || rest[0] == ' ' || rest[0] == '\n')
                                                         return std::string_view::npos;
                                                     return std::min(rest.find('\n'), rest.size() + 1);
                                                 }));
};

TEST_CASE_TEMPLATE("the first token of a block is read as the later ones are", G, contextual_lines,
                   scanned_lines) {
    CHECK(parsed_at_every_cut<G>("run:\n  #a\n  ls\n  #b\n") == "(#a)(ls)(#b)");
    CHECK(parsed_at_every_cut<G>("#c\nrun:\n  ls\n") == "(ls)");
}

struct block_ends {
    static constexpr terminal<> name{"name", "[a-z]"};
    static constexpr auto end_of = [](span where) { return std::to_string(where.end); };
    static constexpr auto rules =
        constlr::rules(indentation(newline, indent, dedent), skip(" +|#.*"),
                       items(name, newline, item, constlr::optional(sequence(name, newline))),
                       item(indent, name, newline, dedent) >> end_of);
};

TEST_CASE("a block ends where its last token does") {
    CHECK(parsed_at_every_cut<block_ends>("a\n  b\n\n\n# about c\n\nc\n") == "6");
    CHECK(parsed_at_every_cut<block_ends>("a\n  b\n\n# the end\n") == "6");
}

struct outline {
    static constexpr terminal<std::string> word{"word", "[a-z]+"};
    static constexpr nonterminal<std::string> lines{"lines"};
    static constexpr nonterminal<std::string> line{"line"};
    static constexpr auto rules = constlr::rules(
        skip(R"([ \t]+|#[^\r\n]*|\\\n)"), indentation(newline, indent, dedent, enclosing("(", ")")), lines(),
        lines(lines, line) >> join, line(word, newline), line("(", word, word, ")", newline) >> bracket,
        line(word, ":", newline, indent, lines, dedent) >> bracket);
};

TEST_CASE("indentation follows Python's rules") {
    CHECK(parsed_at_every_cut<outline>("a:\n  b\n  c:\n\t  d\ne") == "(ab(cd))e");
    CHECK(parsed_at_every_cut<outline>("a:\r\n\r\n # x\r\n   b:\r    c") == "(a(bc))");
    CHECK(parsed_at_every_cut<outline>("\xEF\xBB\xBF"
                                       "a:\n  (b\nc\n     )\n  d \\\n\n    ") == "(a(bc)d)");
    CHECK(parsed_at_every_cut<outline>("a:\n    b\n  c\n") == "!11 ");
    CHECK(parse<outline>("a:\n    b\n  c\n").error().message() == "the indentation matches no outer level");
    CHECK(parse<outline>("a:\n\tb\n        c\n").error().kind == error_kind::lexical);
    CHECK(parse<outline>("a\n b\n").error().found() == "indent");
    CHECK_FALSE(parse<outline>("(a b\n").error().expected().contains("newline"));
}

TEST_CASE("tokenize gives terminals without patterns, and skipped text on request") {
    std::string seen;
    for (const token_or_skip& token : tokenize<outline>("a: # x\n b", with_skips{}))
        seen.append(token.skipped ? "skip" : token.name).append("<").append(token.text).append(">");
    CHECK(seen == "word<a>:<:>skip< # x>newline<\n>skip< >indent<>word<b>newline<>dedent<>");
}

} // namespace
