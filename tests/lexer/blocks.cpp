// Where a block of `indentation` begins and ends.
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

} // namespace
