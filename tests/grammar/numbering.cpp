// Numbering, with the search for productive and nullable symbols.
#include <constlr/grammar/numbering.hpp>

#include "helpers/yacc_grammar.hpp"

#include <doctest/doctest.h>

using namespace constlr::detail;
using helpers::yacc_grammar;

namespace {

/// `count` copies of a pattern, each with its number in place of the `#`.
std::string numbered(int count, const std::string& pattern) {
    std::string text;
    for (int number = 0; number < count; ++number)
        text += std::string{pattern}.replace(pattern.find('#'), 1, std::to_string(number));
    return text;
}

} // namespace

TEST_CASE("unproductive rules go first, and then what only they reach") {
    const yacc_grammar file{"%% s: 'a' | loop b; loop: loop 'x'; b: 'b'; lost: s"};
    CHECK(file.rules() == "s: a");
    CHECK(file.grammar.rule_count == 6);
    CHECK(!file.grammar.used[file.symbol("x")]);
}

TEST_CASE("nullable symbols are found in any order of rules") {
    const yacc_grammar file{"%% s: a b c; a: b b; b: 'x' | ; c: a 'y'"};
    CHECK(file.grammar.nullable[file.symbol("a")]);
    CHECK(file.grammar.nullable[file.symbol("b")]);
    CHECK(!file.grammar.nullable[file.symbol("c")]);
    CHECK(!file.grammar.nullable[file.symbol("s")]);
}

TEST_CASE("a rule has the level of its last terminal, even if that has none") {
    const yacc_grammar file{"%token X %left P %% e: e P X e | e X P e | P %prec X"};
    CHECK(file.grammar.rules[1].level == 0);
    CHECK(file.grammar.rules[2].level == 1);
    CHECK(file.grammar.rules[3].level == 0);
}

TEST_CASE("a start symbol must derive something") {
    CHECK(yacc_grammar{"%% s: s 'a'"}.problem().starts_with("line 1: the start symbol s derives nothing"));
    CHECK(yacc_grammar{"%token A %start A %% s: A"}.problem() == "the start symbol A is a terminal");
}

TEST_CASE("each limit is stated when it is passed") {
    const auto problem = [](const std::string& text) { return yacc_grammar{text}.problem(); };
    CHECK(problem("%token" + numbered(2046, " T#") + "%% s:").empty());
    CHECK(problem("%token" + numbered(2047, " T#") + "%% s:") ==
          "the grammar has 2049 terminals; the limit is 2048");
    CHECK(problem("%%" + numbered(4097, " n#:")) == "the grammar has 4097 nonterminals; the limit is 4096");
    CHECK(problem("%%" + numbered(8193, " s: /*#*/")) == "the grammar has 8193 rules; the limit is 8192");
    CHECK(problem("%% s:" + numbered(255, " \"#\"")).empty());
    CHECK(problem("%% s:" + numbered(256, " \"#\"")) ==
          "line 1: a rule of s has 256 symbols; the limit is 255");
    CHECK(problem("%%" + numbered(8000, " s: s s s s s s s s /*#*/")) ==
          "the grammar has 72000 items; the limit is 65536");
}
