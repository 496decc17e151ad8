// The yacc reader, with its text, scanner, directives and symbols.
#include <constlr/yacc/reader.hpp>

#include "helpers/yacc_grammar.hpp"

#include <doctest/doctest.h>

#include <string>

using namespace constlr::detail;
using helpers::yacc_grammar;

namespace {

std::string read(std::string_view text) {
    return yacc_grammar{text}.rules();
}

std::string spelling(const yacc_grammar& file, std::string_view name) {
    return std::string{file.source.text(file.grammar.declaration(file.symbol(name)).spelling)};
}

} // namespace

TEST_CASE("semicolons are optional, and references and comments are skipped") {
    CHECK(read("%% a: b 'x' | ; ; | b b: %empty") == "a: b x; a: %empty; a: b; b: %empty");
    CHECK(read("%% a[r]: b[ x ] 'c'[y] {}[z] b /* : */ [w] // :\n : 'd'") == "a: b c; b: d");
    CHECK(read("%token a.b-c, _d .e\n#line 7 \"f\"\n%% s: a.b-c _d .e %% ' {") == "s: a.b-c _d .e");
    CHECK(read("%token abcdefgh abcdefghi %% s: abcdefghi abcdefgh") == "s: abcdefghi abcdefgh");
}

TEST_CASE("what only shapes generated code is ignored") {
    CHECK(read(R"(%{ char* s = "%}"; /* %} */ %}
        %code requires { struct a { int b; }; } %union value { int n; } %pure_parser %name-prefix="p"
        %define api.value.type {std::map<int, int>} %define parse.trace %require "3.2" %skeleton "lalr1.cc"
        %parse-param {int a} {int b} %destructor { free($$); } <*> <> A '+' %printer {} <a->b> unused
        %term <std::vector<std::pair<int, int>>> A 300 "a" <x> B 0x12D %nterm <x> s other %type <y> t
        %% s: A B %dprec 1 %merge <m> %expect 3)") == "s: A B");
}

TEST_CASE("braces in the literals and comments of an action do not count") {
    for (const std::string code :
         {R"("}")", R"('}')", R"("\"}\\")", R"('\'' '"')", "/* } ' */", "// } '\n", "// \\\n }\n", "{{}}",
          "\"\\\r\n}\"", R"-(R"(}")")-", R"-(u8R"x()"}
          )x")-",
          R"(BAR"(")", "1'000", "0xF'F'F + 1'0", "u8'}' L'}'", "case'}':", "<% }", "a <<% b"}) {
        INFO(code);
        CHECK(read("%% s: 'a' {" + code + "} | 'b'") == "s: a; s: b");
    }
}

TEST_CASE("a mid-rule action becomes an empty rule before its own") {
    CHECK(read("%% s: {} 'a' <int>{}[x] {} t {} t: {} %prec X") ==
          "$@1: %empty; $@2: %empty; $@3: %empty; s: $@1 a $@2 $@3 t; t: %empty");
}

TEST_CASE("literals are named by their text unless that name is taken") {
    const yacc_grammar file{R"(%token a LE "<=" NUM _("number")
        %% s: a 'a' "a" "+" '+' '\n' '\x41' '\101' "<=" "number" "error" "$accept" "")"};
    CHECK(file.rules() == "s: a 'a' \"a\" \"+\" + \\n A A LE NUM \"error\" \"$accept\" \"\"");
    CHECK(spelling(file, "a").empty());
    CHECK(spelling(file, "'a'") == "a");
    CHECK(spelling(file, "LE") == "<=");
}

TEST_CASE("an alias may be used before it is declared") {
    const yacc_grammar file{R"(%left "<=" %% s: s "<=" t | LE %prec "<="; %token LE "<="; %start s; t: 'x')"};
    CHECK(file.rules() == "s: s LE t; s: LE; t: x");
    CHECK(file.grammar.terminal_count == 4);
    CHECK(file.grammar.rules[1].level == 1);
    CHECK(file.grammar.rules[2].level == 1);
    CHECK(read(R"(%token A "a" B "a" A "b" %% s: "a" B "b")") == "s: A B b");
}

TEST_CASE("the built-in tokens have their other names") {
    const yacc_grammar file{R"(%token END 0 "eof" %% s: YYerror error END "eof" YYEOF)"};
    CHECK(file.rules() == "s: error error end of input end of input end of input");
    CHECK(file.grammar.terminal_count == 2);
    CHECK(file.grammar.rule_with_end == 1);
}

TEST_CASE("declarations reach the source") {
    const yacc_grammar file{"%left A %right B %binary C %precedence D %expect 2 %expect_rr 3 %start t\n"
                            "%define lr.type canonical-lr %no-default-prec %% s: A; t: s B | C %prec D"};
    CHECK(file.grammar.declaration(file.symbol("A")).grouping == associativity::left);
    CHECK(file.grammar.declaration(file.symbol("B")).grouping == associativity::right);
    CHECK(file.grammar.declaration(file.symbol("C")).grouping == associativity::nonassoc);
    CHECK(file.grammar.declaration(file.symbol("D")).grouping == associativity::precedence);
    CHECK(file.grammar.rules[2].level == 0);
    CHECK(file.grammar.rules[3].level == 4);
    CHECK(file.grammar.start == file.symbol("t"));
    CHECK(file.source.expected_shift_reduce == 2);
    CHECK(file.source.expected_reduce_reduce == 3);
    CHECK(file.source.requested_type == lr_type::canonical_lr);
    CHECK(yacc_grammar{"%define lr.type \"ielr\" %% s:"}.source.requested_type == lr_type::ielr);
}

TEST_CASE("every kind of line end counts once") {
    for (const char* end : {"\n", "\r\n", "\r"}) {
        std::string text = "\xEF\xBB\xBF";
        for (const char* line : {"%{", "%}", "/*", "*/ // c", "%% s: {", "}", "?"})
            text.append(line).append(end);
        CHECK(read(text) == "line 7: unexpected character ?");
    }
}

TEST_CASE("other encodings are refused by name") {
    using namespace std::string_view_literals;
    const std::pair<std::string_view, std::string> cases[] = {
        {"\xFF\xFE%\0"sv, "UTF-16LE"},  {"%\0%\0"sv, "UTF-16LE"},  {"\xFE\xFF\0%"sv, "UTF-16BE"},
        {"\0%\0%"sv, "UTF-16BE"},       {"%\0\0\0"sv, "UTF-32LE"}, {"\xFF\xFE\0\0"sv, "UTF-32LE"},
        {"\0\0\xFE\xFF"sv, "UTF-32BE"}, {"\0\0\0%"sv, "UTF-32BE"}};
    for (const auto& each : cases)
        CHECK(read(each.first) == "line 1: the text is in " + each.second + "; save it as UTF-8");
}

TEST_CASE("errors give the line and name the thing") {
    const std::pair<const char*, const char*> cases[] = {
        {"", "the text ends without the %% that starts the rules"},
        {"s: 'a'", "unexpected s\nrules must follow a %%"},
        {"%%", "the grammar has no rules"},
        {"%token A 300 B 300", "the number 300 is given to two tokens, or to one that has another"},
        {"%% s: %empty %empty", "a second %empty in a rule of s"},
        {"%define lr.type %%", "lr.type needs a value: lalr, ielr or canonical-lr"},
        {"%token \u201Cx\u201D", "unexpected character U+201C, a curly quote"},
        {"%% s: %?{ x }", "%? is not supported: no code runs while a conflict is explored"},
        {"%tokens A", "unknown directive %tokens"},
        {"%token %%", "unexpected %% after %token"},
        {"%expect many", "unexpected many after %expect"},
        {"%expect 1x", "malformed number 1x"},
        {"%prec A", "unexpected %prec outside a rule"},
        {"%define lr.type lr2", "lr.type must be lalr, ielr or canonical-lr, not lr2"},
        {"%left A %right A", "a second precedence for A"},
        {"%left YYEOF", "precedence for the end of input is not supported"},
        {"%nterm a %token a", "a is declared both as a token and as a nonterminal"},
        {"%token a %nterm a", "a is declared both as a token and as a nonterminal"},
        {"%token A %% A: 'a'", "the terminal A is the left side of a rule"},
        {"%% s: t", "the nonterminal t has no rules"},
        {"%% s 'a'", "no colon after s"},
        {"%% | 'a'", "unexpected | where a rule should start"},
        {"%% s: 12", "unexpected 12 in a rule"},
        {"%% s: ; %token A t:", "unexpected : after %token\na declaration between rules must end in ;"},
        {"%% s: %empty 'a'", "%empty in a rule of s that is not empty"},
        {"%% s: %prec A %prec B", "a second %prec in a rule of s"},
        {"%% s: %prec", "unexpected end of the text after %prec"},
        {"%% s: 'ab'", "a character literal must be one byte, unlike 'ab'"},
        {"%% s: '\\0'", "invalid escape in the literal '\\0"},
        {"%% s: \"a\n\"", "no closing quote in the literal \"a"},
        {"%% s: a[b", "malformed named reference [b"},
        {"%% s: \x1B", "unexpected character \\x1B"},
        {"%% s: {\n/**/\n", "the code in braces has no closing }"},
        {"%% s: {", "the code in braces has no closing }"},
        {"%% s: { '\n' }", "a literal in the code has no closing '"},
        {"%% s: { R\"(\n}", "the raw string is never closed"},
        {"%{\n", "the prologue has no closing %}"},
        {"/*\n", "the comment has no closing */"},
        {"%token <a\n", "the type tag has no closing >"}};
    for (const auto& each : cases)
        CHECK(read(std::string{"\n"} + each.first) == std::string{"line 2: "} + each.second);
    CHECK(read(std::string(1025, 'a')).starts_with("line 1: more than 1024 characters in the word"));
}

TEST_CASE("no step reads far, whatever it is in") {
    const std::string blanks(100'000, ' ');
    const std::string text = "%{" + blanks + "%} /*" + blanks + "*/ //" + blanks + "\n%token <" + blanks +
                             "> A" + blanks + "%% s: A { \"" + blanks + "\" R\"(" + blanks + ")\" }";
    yacc_job<heap_storage> job{text};
    int total = 0;
    while (!job.done) {
        const int effort = job.step();
        REQUIRE(effort < 5000);
        total += effort;
    }
    CHECK(total > 700'000);
    CHECK(job.result.problem.empty());
    CHECK(job.result.rule_count == 1);
}
