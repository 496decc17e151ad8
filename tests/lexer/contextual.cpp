// Lexing by what the parser can take.
#include <constlr/constlr.hpp>
#include <constlr/report.hpp>
#include <constlr/table/analysis.hpp>

#include "helpers/calculator.hpp"
#include "helpers/every_cut.hpp"
#include "helpers/random_grammar.hpp"

#include <doctest/doctest.h>

#include <string>

namespace {

using namespace constlr;
using helpers::bracket;
using helpers::parsed_at_every_cut;
using text = std::string;

struct script {
    static constexpr terminal<text> name{"name", "[a-z]+|[0-9]+"};
    static constexpr terminal<text> regex{"regex", "/[^/]+/"};
    static constexpr nonterminal<text> line{"line"};
    static constexpr nonterminal<text> expr{"expr"};
    static constexpr nonterminal<text> type{"type"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), contextual(regex, ">>", "order"), left("/", ">>"),
        line("select", expr, ",", expr) >> bracket, line("var", type), line(expr, "order", name) >> bracket,
        expr(name), expr(regex), expr(expr, inlined(one_of("/", ">>")), expr) >> bracket, type(name),
        type(name, "<", type, ">") >> bracket);
};

TEST_CASE_TEMPLATE("a contextual terminal competes only where it fits", Driver, code_per_state,
                   packed_tables) {
    using grammar = helpers::driven_by<script, Driver>;
    CHECK(parsed_at_every_cut<grammar>("select a / 2, b / 3") == "((a2)(b3))");
    CHECK(parsed_at_every_cut<grammar>("select / 2, b /, x >> y") == "(/ 2, b /(xy))");
    CHECK(parsed_at_every_cut<grammar>("order / 2 order order") == "((order2)order)");
    CHECK(parsed_at_every_cut<grammar>("var a<b<c>>") == "(a(bc))");
}

TEST_CASE("the report lists the terminals that compete") {
    const std::string words = report<script>();
    CHECK(words.find("regex, where it can continue the input, wins over '/'") != std::string::npos);
    CHECK(words.find("'>>', where it can continue the input, wins over '>'") != std::string::npos);
}

struct settings {
    static constexpr terminal<text> key{"key", "[a-z0-9-]+"};
    static constexpr terminal<text> number{"number", R"([0-9]+(\.[0-9]+)?)"};
    static constexpr terminal<text> date{"date", R"(\d{4}-\d\d-\d\d)"};
    static constexpr terminal<text> rest{"rest", "[^;]+"};
    static constexpr nonterminal<text> all{"all"};
    static constexpr nonterminal<text> path{"path"};
    static constexpr nonterminal<text> value{"value"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), contextual(), reserved("null"), all(), all(all, path, "=", value, ";") >> bracket,
        all(all, "!", rest, ";") >> bracket, all(all, error, ";"), path(key), path(path, ".", key) >> bracket,
        value(number), value(date), value("not", key), value("true") >> [] { return "yes"; });
};

TEST_CASE("under contextual() keys and values need no modes") {
    CHECK(parsed_at_every_cut<settings>("1.2 = 1.2;") == "((12)1.2)");
    CHECK(parsed_at_every_cut<settings>("true = true;") == "(trueyes)");
    CHECK(parsed_at_every_cut<settings>("2020-01-01 = 2020-01-01;") == "(2020-01-012020-01-01)");
    CHECK(parsed_at_every_cut<settings>("!  ;") == "(  )");
}

TEST_CASE("a keyword is not the start of a word, and a reserved one is no name") {
    CHECK(parsed_at_every_cut<settings>("a = not x;") == "(ax)");
    CHECK(parse<settings>("a = notx;").error().offset == 4);
    CHECK(parse<settings>("null= 1;").error().offset == 0);
    CHECK(parse<settings>("nulls= 1;"));
    // Where nothing that fits matches, the ordinary longest match is found.
    CHECK(parse<settings>("a = b c;").error().found() == "rest");
}

struct imports {
    static constexpr terminal<text> name{"name", R"(\p{XID_Start}\p{XID_Continue}*)"};
    static constexpr terminal<text> sign{"sign", "[×€]"};
    static constexpr nonterminal<text> line{"line"};
    static constexpr auto rules =
        constlr::rules(strict(), skip(" +"), contextual(), line(name, "as", one_of(name, sign)) >> bracket,
                       line(name, "für", name) >> bracket);
};

TEST_CASE("a word goes on over letters of any script") {
    CHECK(parsed_at_every_cut<imports>("asé as füry") == "(aséfüry)");
    CHECK(parsed_at_every_cut<imports>("x für y") == "(xy)");
    CHECK(parsed_at_every_cut<imports>("x as×") == "(x×)");
    CHECK(parsed_at_every_cut<imports>("x as€") == "(x€)");
    for (const char* const joined : {"x füry", "x füré", "x asé", "x as变", "x as𝒳", "x as٣", "x as\u0301"})
        CHECK(parsed_at_every_cut<imports>(joined) == "!2 ");
}

// The ties that `strict()` accepts. Those that it refuses are in compile_fail/strict_tie*.cpp.
struct harmless_ties {
    static constexpr terminal<> user{"user", "[a-z:-]+"};
    static constexpr terminal<> label{"label", "[a-z]+(?==)"};
    static constexpr terminal<> letters{"letters", R"(\p{Lu}+)"};
    static constexpr terminal<> number{"number", "[0-9]+"};
    static constexpr terminal<> digits{"digits", "[0-7]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr nonterminal<> mark{"mark"};
    static constexpr nonterminal<> maybe{"maybe"};
    static constexpr auto rules = constlr::rules(
        strict(), contextual(), skip(" +"), line(label, "="), line(user, "@", ":"), line("log-in"),
        line(letters), line("×"),
        // LALR(1) has one state after "!", with both terminals as lookaheads.
        line("(", mark, number), line("[", mark, digits), mark("!", maybe), maybe(), maybe("?"));
};

static_assert(parse<harmless_ties>(":@:") && parse<harmless_ties>("[!7") && parse<harmless_ties>("(!7"));

// The rules take `small` wherever they take `number`.
struct interchangeable {
    static constexpr terminal<> small{"small", "[0-9]"};
    static constexpr terminal<> number{"number", "[0-9]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto rules =
        constlr::rules(strict(), contextual(), line(one_of(small, number)), line("-", small, "!"),
                       line("-", number, "!"), line("+", small));
};

static_assert(parse<interchangeable>("-1!") && parse<interchangeable>("-12!") &&
              !parse<interchangeable>("+12"));

/// The grammar of compile_fail/strict_tie.cpp, without `strict()` or without the tie.
template <bool Strict>
struct addresses {
    static constexpr terminal<> user{"user", Strict ? "[a-z][a-z:]*|:[a-z:]+" : "[a-z:]+"};
    static constexpr nonterminal<> line{"line"};
    static constexpr auto both = constlr::rules(contextual(), line(user, "@"), line(":", "!"));
    static constexpr auto rules = [] {
        if constexpr (Strict) {
            return constlr::rules(strict(), both);
        } else {
            return both;
        }
    }();
};

static_assert(parse<addresses<false>>(":!") && !parse<addresses<false>>(":@"));
static_assert(parse<addresses<true>>(":!") && parse<addresses<true>>("::@"));

/// A state of canonical LR(1) has an action for exactly the terminals that can come next.
bool share_a_state(const detail::analysis& canonical, detail::symbol_id first, detail::symbol_id second) {
    for (int number = 0; number < canonical.table.state_count; ++number) {
        const detail::state_id state = canonical.table.reachable[number];
        if (canonical.table.action(state, first).kind != action_kind::error &&
            canonical.table.action(state, second).kind != action_kind::error)
            return true;
    }
    return false;
}

TEST_CASE("two terminals can both come next exactly if a state of canonical LR(1) has both") {
    int compared = 0;
    for (int seed = 0; seed < helpers::test_size(1000, 30'000); ++seed) {
        const std::string rules =
            helpers::random_grammar(seed, {.precedence_percent = 0, .keywords_percent = seed % 2 * 20});
        const detail::analysis merged{detail::read_yacc(rules), detail::method::lalr1};
        if (!merged.problem.empty() ||
            merged.table.shift_reduce_conflicts + merged.table.reduce_reduce_conflicts > 0)
            continue;
        const detail::analysis canonical{detail::read_yacc(rules), detail::method::lr1};
        CAPTURE(rules);
        for (int first = detail::error_terminal + 1; first < merged.grammar.terminal_count; ++first) {
            for (int second = first + 1; second < merged.grammar.terminal_count; ++second, ++compared) {
                detail::next_terminals search{merged.grammar, merged.table};
                search.ask(detail::symbol_id{first}, detail::symbol_id{second});
                while (search.busy) search.advance();
                REQUIRE(search.found ==
                        share_a_state(canonical, detail::symbol_id{first}, detail::symbol_id{second}));
            }
        }
    }
    CHECK(compared > 100);
}

TEST_CASE("after recovery, tokens are read by the parser's new state") {
    CHECK(parsed_at_every_cut<settings>("a = ; 1.2 = 3;") == "!4 ((12)3)");
}

TEST_CASE("a push parser does not wait for a longer match that cannot fit") {
    push_parser<settings> parser;
    parser.feed(std::string(400, 'k'));
    parser.feed("=");
    CHECK(parser.pending().empty());
    CHECK(parser.expected().contains("number"));
}

struct templates {
    static constexpr mode quoted{"quoted"};
    static constexpr terminal<text> name{"name", "[a-z]+"};
    static constexpr terminal<text> content{"content", R"([^"\n\\]+)"};
    static constexpr terminal<> opening{"opening", "\""};
    static constexpr terminal<> closing{"closing", "\""};
    static constexpr nonterminal<text> all{"all"};
    static constexpr auto rules = constlr::rules(
        skip(R"(\s+)"), push(opening, quoted), quoted(content, pop(closing)), all(),
        all(all, one_of(name, sequence(opening, content, closing)), ";") >> bracket, all(all, error, ";"));
};

TEST_CASE("recovery leaves a mode that was never closed, but not one that will be") {
    CHECK(parsed_at_every_cut<templates>("\"abc;\nx; y; z;") == "!5 ((y)z)");
    CHECK(parsed_at_every_cut<templates>("\"a\\b\"; y; z;") == "!2 ((y)z)");
}

struct sections {
    static constexpr mode first{"first"};
    static constexpr mode second{"second"};
    static constexpr nonterminal<> all{"all"};
    static constexpr auto rules = constlr::rules(push("<", first), first(replace_mode("|", second)),
                                                 second(pop(">")), all("<", "|", ">", "."));
};

static_assert(parse<sections>("<|>."));

} // namespace
