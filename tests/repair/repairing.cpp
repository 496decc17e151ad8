// The option `repair`.
#include <constlr/compile/source_of.hpp>
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/calculator.hpp"
#include "helpers/drawn_grammar.hpp"
#include "helpers/reference_parser.hpp"
#include "helpers/sentences.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <list>
#include <memory>
#include <string>
#include <utility>
#include <vector>

namespace {

using namespace constlr;

struct sums {
    using context = int;
    using value = std::unique_ptr<int>;

    static constexpr terminal<int> number{"number", "[0-9]+"};
    static constexpr nonterminal<value> sum{"sum"};
    static constexpr nonterminal<value> term{"term"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), collapse(sum, term), avoid_inserting("+"), sum(term),
        sum(sum, one_of("+", "&"), term) >> [](value a, value b) { return std::make_unique<int>(*a + *b); },
        term("(", sum, ")"),
        term(number) >>
            [](int& numbers, int n) {
                ++numbers;
                return std::make_unique<int>(n);
            });
};

TEST_CASE("an error says what was done, in words and as data, and each action runs once") {
    int numbers = 0;
    std::vector<std::string> words;
    const on_error note{[&](const parse_error& problem) { words.emplace_back(problem.message()); }};
    const auto result =
        parse<sums>("1 + 2) + 3 + 4 4 + 5 + ? 6 + 99999999999 + (7 + ", numbers, repair{}, note);
    CHECK(words == std::vector<std::string>{"deleted ')'", "inserted '&'", "deleted '?'",
                                            "the number is malformed or out of range",
                                            "inserted number and ')'"});
    CHECK((**result.recovered() == 32 && numbers == 10 && result.error_count() == 5));
    REQUIRE(result.error().edits().size() == 1);
    const edit first = result.error().edits()[0];
    CHECK((first.kind == edit_kind::deletion && first.terminal == ")" && first.where == span{5, 6}));
    CHECK(describe(result.error()).ends_with("; deleted ')'"));
}

TEST_CASE("tokens are repaired, also those that can be read only once") {
    using piece = token<sums>;
    int numbers = 0;
    std::list<piece> tokens{piece("("), piece(sums::number, 2)};
    CHECK(**parse<sums>(tokens, numbers, repair{}).recovered() == 2);
}

template <class G>
std::string repaired(std::string_view text) {
    const auto tree = parse_tree<G>(text, repair{});
    REQUIRE(tree.recovered());
    CHECK(helpers::text_from_tokens(*tree.recovered()) == text);
    return helpers::outline_of(tree.recovered()->root());
}

TEST_CASE("a tree marks what was inserted and deleted") {
    CHECK(repaired<sums>("(1") == "term[( 1 +)]");
    CHECK(repaired<sums>("1 + 2 )") == "sum[1 + 2 -)]");
    CHECK(repaired<sums>("1 )") == "sum[1 -)]");
    CHECK(repaired<sums>("") == "+number");
}

struct blocks {
    static constexpr mode quoted{"quoted"};
    static constexpr terminal<> word{"word", "[a-z]+"};
    static constexpr terminal<> content{"content", "[a-z ]+"};
    static constexpr terminal<> newline{"newline"};
    static constexpr terminal<> indent{"indent"};
    static constexpr terminal<> dedent{"dedent"};
    static constexpr nonterminal<> all{"all"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), contextual("if"), indentation(newline, indent, dedent, enclosing("(", ")")),
        push("<", quoted), quoted(content, pop(">")),
        all(one_or_more(one_of(
            sequence(word, optional(one_of(sequence("(", word, ")"), sequence("<", content, ">"))), newline),
            sequence("if", word, newline, indent, all, dedent)))));
};

TEST_CASE("an edit also changes the modes, brackets and indentation of the lexer") {
    const auto only_repair = [](std::string_view text) {
        const auto result = parse<blocks>(text, repair{});
        CHECK((result.error_count() == 1 && result.recovered()));
        return std::string{result.error().message()};
    };
    CHECK(only_repair("f<a b\ng\nh\n") == "inserted '>'");
    CHECK(only_repair("f((a)\ng\nh\n") == "deleted '('");
    CHECK(only_repair("f(a\nif if\n g\nh\n") == "inserted ')'");
    CHECK(only_repair("f\n  g\n  h\ni\nj\n") == "deleted indent");
    CHECK(only_repair("if a\nf(x)\ng\nh\n") == "inserted indent");
    CHECK(only_repair("if a\n    g\n  h\ni\n") == "the indentation matches no outer level");
}

struct commented_blocks {
    static constexpr auto rules = constlr::rules(
        blocks::rules, skip("#") >> [](std::string_view) -> fallible<> { return failure{"wrong comment"}; });
};

TEST_CASE("a token that is inserted at the start of a line stands before a comment there") {
    const auto tree = parse_tree<commented_blocks>("if\n #\n", repair{});
    REQUIRE(tree.recovered());
    CHECK(helpers::has_nested_spans(tree.recovered()->root()));
    CHECK(tree.error().edits().end()[-1].where == span{4, 4});
}

TEST_CASE("the tokens of a repaired tree are in order, also where an edit makes tokens of skipped text") {
    helpers::random_numbers random{1};
    const char* const pieces[] = {"a", "a ", "if ", "(", ")", "<", ">", "\n", "\n ", " "};
    for (int round = 0; round < 2000; ++round) {
        std::string text;
        for (int count = random.between(1, 10); count > 0; --count) text += pieces[random.below(10)];
        CAPTURE(text);
        const auto result = parse_tree<blocks>(text, repair{});
        if (result.recovered()) REQUIRE(helpers::text_from_tokens(*result.recovered()) == text);
    }
}

struct two_bytes {
    static constexpr terminal<> bytes{"bytes"};
    static constexpr nonterminal<> all{"all"};
    static constexpr auto rules =
        constlr::rules(scan(bytes, [](std::string_view) { return 2U; }), all(":", bytes), all(error, bytes));
};

TEST_CASE("a scanned token that the end of the text cuts off is not reported forever") {
    for (const std::string_view text : {":", ":a", "a"}) {
        CAPTURE(text);
        CHECK(parse<two_bytes>(text).error_count() == 1);
        CHECK(parse<two_bytes>(text, repair{}, max_errors{10}).error_count() < 10);
    }
}

TEST_CASE("noise ends, and a long repair is reported as several errors") {
    helpers::random_numbers random{1};
    std::string noise;
    while (noise.size() < 20'000) noise += "()+1 ?"[random.below(6)];
    const auto tree = parse_tree<sums>(noise, repair{});
    CHECK(tree.error_count() > 100);
    CHECK(parse_tree<sums>(std::string_view{noise}.substr(0, 2000), repair{}, max_errors{3}).error_count() ==
          3);
    const std::string unclosed = std::string(20, '(') + "1";
    const auto closed = parse_tree<sums>(unclosed, repair{});
    CHECK((closed.error().edits().size() == 8 && closed.error_count() == 3 && closed.recovered()));
}

/// Whether some edits, of which there are `cost`, let three tokens in a row be shifted, or the input be
/// accepted.
bool can_repair(const constlr::detail::analysis& analysed, helpers::sentence words, std::size_t at, int cost,
                int shifts = 0) {
    const helpers::parse_record record = helpers::reference_parse(analysed, words);
    if (record.position < at) return false;
    if (record.accepted || record.position >= at + 3 - static_cast<std::size_t>(shifts)) return true;
    if (cost == 0) return false;
    if (record.position > at && can_repair(analysed, words, at + 1, cost, shifts + 1)) return true;
    for (int terminal = 2; terminal < analysed.grammar.terminal_count; ++terminal) {
        helpers::sentence longer = words;
        longer.insert(longer.begin() + static_cast<std::ptrdiff_t>(at), constlr::detail::symbol_id{terminal});
        if (can_repair(analysed, longer, at + 1, cost - 1)) return true;
    }
    if (at == words.size()) return false;
    words.erase(words.begin() + static_cast<std::ptrdiff_t>(at));
    return can_repair(analysed, words, at, cost - 1);
}

template <unsigned Seed>
void compare() {
    using grammar = helpers::drawn_grammar<Seed>;
    const constlr::detail::analysis analysed{constlr::detail::source_of<grammar>(),
                                             constlr::detail::method::lalr1};
    helpers::sentence_generator sentences{analysed, Seed};
    int repairs = 0;
    for (int round = 0; round < helpers::test_size(200, 10'000); ++round) {
        const helpers::sentence words = sentences.mutate(sentences.mutate(sentences.generate(round % 15)));
        std::string text;
        for (const auto word : words) text += analysed.grammar.name(word);
        CAPTURE(text);
        const auto tree = parse_tree<grammar>(text, repair{});
        if (tree || tree.error().edits().empty() || tree.error().edits()[0].terminal.empty()) continue;
        ++repairs;
        const int cost = static_cast<int>(tree.error().edits().size());
        REQUIRE(parse<grammar>(text, repair{}).error().edits().size() == tree.error().edits().size());
        CAPTURE(tree.error().message());
        CAPTURE(tree.error_count());
        if (cost <= 4) REQUIRE(can_repair(analysed, words, tree.error().offset, cost));
        REQUIRE_FALSE(can_repair(analysed, words, tree.error().offset, cost > 4 ? 4 : cost - 1));
        if (!tree.recovered()) continue;
        std::string mended;
        walk(tree.recovered()->root(), [&](tree_node node, std::size_t /*depth*/) {
            mended += node.is_token() && !node.is_deleted() ? node.name() : "";
        });
        REQUIRE(parse<grammar>(mended));
    }
    CHECK(repairs > 50);
}

TEST_CASE("a repair is as cheap as any that brute force finds, and the repaired tokens parse") {
    compare<0>();
    compare<1>();
    compare<2>();
    compare<3>();
}

} // namespace
