// Names, fields, hidden symbols and comments; the ways to move in a tree; `expected_at`.
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/tree_agreement.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <algorithm>
#include <cstddef>
#include <iterator>
#include <optional>
#include <random>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;
using helpers::outline_of;

struct script {
    static constexpr terminal<> name{"name", "[a-z]"};
    static constexpr terminal<> comment{"comment", "#[0-9]*"};
    static constexpr nonterminal<> all{"all"}, statement{"statement"}, expr{"expr"}, entry{"entry"},
        mark{"mark"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        skip(" +"), skip(comment), left("+", "-"), collapse(expr), hidden(entry, ","),
        all(zero_or_more(statement)),
        statement(mark, field("value", expr), mark, ";"),
        statement(error, ";"),
        statement("{", field("body", zero_or_more(statement)), "}").as("block"),
        // Each pair of rules must share its first helper, or they would conflict.
        statement("$", one_or_more(field("left", name), ","), "=", optional(field("left", name)), ";").as("set"),
        statement("$", one_or_more(field("right", name), ","), ":", optional(name), ";").as("set"),
        statement("%", optional(field("left", name)), "=").as("left"),
        statement("%", optional(field("right", name)), ":").as("right"),
        mark(), mark("!"),
        expr(field("inner", name)),
        expr("?").as("hole"),
        expr(field("left", expr), inlined(field("sign", one_of("+", "-"))), field("right", expr)).as("binary"),
        expr("(", expr, ")"),
        expr("[", field("item", zero_or_more(entry, ",")), "]").as("list"),
        entry(expr),
        entry(field("key", name), ":", expr),
        entry("*", field("value", expr)).as("spread"));
    // clang-format on
};

const helpers::field_names all_fields{"value", "body", "left", "right",  "inner",
                                      "sign",  "item", "key",  "unknown"};

std::string outline(std::string_view text) {
    return outline_of(parse_tree<script>(text).recovered()->root());
}

TEST_CASE("a rule with a name always makes a node") {
    CHECK(outline("{}") == "all[block[{ }]]");
    CHECK(outline("?;") == "all[statement[mark[] value:hole[?] mark[] ;]]");
    CHECK(outline("[*a];") == "all[statement[mark[] value:list[[item:spread[* value:a] ]] mark[] ;]]");
}

TEST_CASE("a child that takes the place of a node takes its field") {
    CHECK(outline("(a)+b;") ==
          "all[statement[mark[] value:binary[left:expr[( a )] sign:+ right:b] mark[] ;]]");
}

TEST_CASE("the children of a hidden node keep their fields, and the others take the outer one") {
    CHECK(outline("[a, k:b];") ==
          "all[statement[mark[] value:list[[item:a key:k item:: item:b ]] mark[] ;]]");
}

TEST_CASE("a helper that two rules share has the fields of the rule that is reduced") {
    CHECK(outline("$a,b=c; $a,b:c;") == "all[set[$ left:a left:b = left:c ;] set[$ right:a right:b : c ;]]");
    CHECK(outline("%a= %a: %=") == "all[left[% left:a =] right[% right:a :] left[% =]]");
}

TEST_CASE("a comment lies under the smallest node that covers it, and in no field") {
    CHECK(outline("#1 {#2 {} #3 {} #4} #5") ==
          "all[#1 block[{ #2 body:block[{ }] #3 body:block[{ }] #4 }] #5]");
    CHECK(outline("{} #1 a #2 + b #3 !;") ==
          "all[block[{ }] #1 statement[mark[] value:binary[left:a #2 sign:+ right:b] #3 mark[!] ;]]");
    CHECK(outline("$a #1 , #2 b=;") == "all[set[$ left:a #1 #2 left:b = ;]]");
    CHECK(outline("#1 #2") == "all[#1 #2]");
    CHECK(outline("#1 a #2 ) #3 ) #4 ; #5") == "all[#1 statement[a #2 ) #3 ) #4 ;] #5]");
}

TEST_CASE("a deleted token is in no field, and an inserted one is") {
    const auto deleted = parse_tree<script>("{ {} ) {} }", repair{});
    CHECK(outline_of(deleted.recovered()->root()) == "all[block[{ body:block[{ }] -) body:block[{ }] }]]");
    const auto missing = parse_tree<script>("$ = b;", repair{});
    CHECK(outline_of(missing.recovered()->root()) == "all[set[$ left:+name = left:b ;]]");
}

TEST_CASE("only the nodes around an error have one") {
    const auto result = parse_tree<script>("{} { a; $a b=; b; } {}", repair{});
    std::vector<std::string_view> wrong;
    walk(result.recovered()->root(), [&](tree_node node, std::size_t /*depth*/) {
        if (node.has_error() && !node.is_token()) wrong.push_back(node.text());
    });
    CHECK(wrong == std::vector<std::string_view>{"{} { a; $a b=; b; } {}", "{ a; $a b=; b; }", "$a b=;"});
}

constexpr bool moves_as_a_constant() {
    const auto tree = parse_tree<script>("#1 a + ?;");
    const tree_node sum = *tree->at(3).parent();
    const tree_node hole = *sum.field("right");
    return sum.kind() == node_kind<script>("binary") && sum.is(script::expr) && !sum.is(script::name) &&
           hole.name() == "hole" && hole.previous_sibling()->is("+") && !hole.next_sibling() &&
           tree->at(4) == sum && tree->at(0).is_skipped() && tree->at(1).is(script::comment) &&
           !tree->root().has_error() && expected_at<script>("$a", 2).size() == 3;
}
static_assert(moves_as_a_constant());

constexpr bool repairs_as_a_constant() {
    const auto result = parse_tree<script>("#1 {(a #2", repair{});
    const tree_node block = *result.recovered()->at(3).parent();
    return result.error_count() == 1 && result.error().message() == "inserted ')' ';' '}'" &&
           block.name() == "block" && block.field("body")->has_error();
}
static_assert(repairs_as_a_constant());
static_assert(parse_tree<script>("a ~ ;", repair{.steps = 0}).recovered()->at(2).has_error());
static_assert(expected_at<script>("a a; $a", 7, repair{}).size() == 3);

/// Seeded sentences of `script`, with blanks and comments between their tokens.
class sentences {
public:
    std::string right() {
        text_.clear();
        for (std::size_t count = below(4); count > 0; --count) statement(3);
        put("");
        return text_;
    }

    std::string damaged() {
        constexpr std::string_view bytes = "a{}[]();,:=+$%!*#~";
        std::string text = right();
        for (std::size_t count = 1 + below(3); count > 0; --count) {
            const std::size_t offset = below(text.size() + 1);
            text.erase(offset, below(3));
            if (below(2) == 0) text.insert(offset, 1, bytes[below(bytes.size())]);
        }
        return text;
    }

private:
    std::size_t below(std::size_t limit) { return random_() % limit; }

    void put(std::string_view tokens) {
        constexpr const char* gaps[] = {"", "", "", " ", "#1", " #2 #3 "};
        text_ += gaps[below(std::size(gaps))];
        for (const char token : tokens) text_.append(1, token).append(gaps[below(std::size(gaps))]);
    }

    void statement(int depth) {
        constexpr const char* flat[] = {"$a,b=c;", "$a:;", "%a=", "%:"};
        const std::size_t choice = below(depth > 0 ? 4 : 3);
        if (choice == 0) return put(flat[below(std::size(flat))]);
        put(choice == 3 ? "{" : choice == 2 ? "!" : "");
        if (choice != 3) expression(depth);
        for (std::size_t count = choice == 3 ? below(3) : 0; count > 0; --count) statement(depth - 1);
        put(choice == 3 ? "}" : below(2) == 0 ? "!;" : ";");
    }

    void expression(int depth) {
        constexpr std::string_view forms[] = {"a", "?", "[]", "E+E", "E-E", "(E)", "[E,k:E,*E]"};
        for (const char& part : forms[below(depth > 0 ? std::size(forms) : 3)])
            part == 'E' ? expression(depth - 1) : put({&part, 1});
    }

    std::mt19937 random_{1};
    std::string text_;
};

TEST_CASE("each way of moving agrees with a plain walk in right texts") {
    sentences source;
    for (int round = 0; round < 300; ++round) {
        const std::string text = source.right();
        CAPTURE(text);
        const auto tree = parse_tree<script>(text);
        REQUIRE(tree);
        REQUIRE(helpers::wrong_answer_in(*tree, all_fields) == "");
        std::ptrdiff_t comments = 0;
        walk(tree->root(), [&](tree_node node, std::size_t /*depth*/) {
            comments += node.is_skipped() ? 1 : 0;
            REQUIRE(!node.has_error());
            REQUIRE((node.kind() == node_kind<script>("set")) == (node.name() == "set"));
        });
        REQUIRE(comments == std::count(text.begin(), text.end(), '#'));
    }
}

TEST_CASE("each way of moving agrees with a plain walk after recovery and after repair") {
    sentences source;
    for (int round = 0; round < 600; ++round) {
        const std::string text = source.damaged();
        CAPTURE(text);
        const bool repairs = round % 2 == 0;
        CAPTURE(repairs);
        const auto result = repairs ? parse_tree<script>(text, repair{}) : parse_tree<script>(text);
        if (!repairs && result.recovered() == nullptr) continue;
        REQUIRE(result.recovered());
        const concrete_tree& tree = *result.recovered();
        CAPTURE(outline_of(tree.root()));
        REQUIRE(helpers::wrong_answer_in(tree, all_fields) == "");
        REQUIRE(tree.root().has_error() == !result);
        // A node that ends before the first error has none, if a token lies between them.
        if (result) continue;
        const std::size_t last_right = text.substr(0, result.error().offset).find_last_not_of(" #123");
        walk(tree.root(), [&](tree_node node, std::size_t /*depth*/) {
            if (repairs && last_right != std::string::npos && node.where().end < last_right)
                REQUIRE(!node.has_error());
        });
    }
}

std::vector<std::string_view> names_in(const terminal_set& terminals) {
    return {terminals.begin(), terminals.end()};
}

TEST_CASE("expected_at gives what an error at that place would expect, whatever follows") {
    sentences source;
    for (int round = 0; round < 20; ++round) {
        const std::string text = source.right();
        for (std::size_t offset = 0; offset <= text.size(); ++offset) {
            const std::string before = text.substr(0, offset);
            CAPTURE(before);
            const auto wrong = parse_tree<script>(before + "~");
            REQUIRE(wrong.error().offset == offset);
            REQUIRE(names_in(expected_at<script>(text, offset)) == names_in(wrong.error().expected()));
        }
    }
}

TEST_CASE("expected_at is empty after an error, unless that is repaired") {
    constexpr std::string_view text = "a ) ; b; $a ";
    CHECK(expected_at<script>(text, text.size()).empty());
    const terminal_set expected = expected_at<script>(text, text.size(), repair{});
    CHECK(
        (expected.size() == 3 && expected.contains(",") && expected.contains("=") && expected.contains(":")));
}

std::string repeated(std::string_view piece, std::size_t count) {
    std::string text;
    for (; count > 0; --count) text += piece;
    return text;
}

/// Visits all nodes by parents and siblings alone, backwards, and counts them.
std::size_t count_backwards(const concrete_tree& tree) {
    const auto last_below = [](tree_node node) {
        while (!node.children().empty())
            for (node = *node.children().begin(); node.next_sibling();) node = *node.next_sibling();
        return node;
    };
    std::size_t count = 1;
    for (tree_node node = last_below(tree.root()); node != tree.root(); ++count) {
        if (node.has_error()) return 0;
        node = node.previous_sibling() ? last_below(*node.previous_sibling()) : *node.parent();
    }
    return count;
}

// If any step took time in proportion to the tree, each of these would take some ten billion of them.
TEST_CASE("very wide and very deep trees are built and visited in linear time") {
    constexpr std::size_t size = 100'000;
    for (const std::string& text :
         {"[" + repeated("k:a,#1", size) + "a];", "$" + repeated("a,", size) + "a=;",
          repeated("#1", size) + "a;", repeated("a+", size) + "a;",
          "(" + repeated(" ", size) + repeated("a+", size) + "a);",
          "{" + repeated(" ", size) + repeated("a+", size) + "a;}",
          repeated("{#1", size) + repeated("}", size)}) {
        const auto tree = parse_tree<script>(text);
        REQUIRE(tree);
        CHECK(tree->size() > size);
        CHECK(count_backwards(*tree) == tree->size());
        std::size_t covered = 0;
        for (std::size_t offset = 0; offset < text.size(); ++offset) {
            const span where = tree->at(offset).where();
            covered += where.begin <= offset && offset < where.end ? 1 : 0;
        }
        CHECK(covered == text.size());
    }
}

/// Comments under `indentation`, and in a mode.
struct outlines {
    static constexpr mode quoted{"quoted"};
    static constexpr terminal<> word{"word", "[a-z]"}, newline{"newline"}, indent{"indent"}, dedent{"dedent"};
    static constexpr terminal<> comment{"comment", "#[0-9]*"}, note{"note", "[0-9]"};
    static constexpr nonterminal<> all{"all"}, item{"item"};

    static constexpr auto rules = constlr::rules(
        skip(" +"), skip(comment), indentation(newline, indent, dedent), hidden(newline, indent, dedent),
        push("<", quoted), quoted(skip(note), pop(">")), all(zero_or_more(item)),
        item(field("head", word), optional(sequence("<", ">")), newline,
             optional(sequence(indent, one_or_more(field("body", item)), dedent))));
};

TEST_CASE("comments keep their places under indentation and in modes") {
    const auto outline_with_lines = [](std::string_view text) {
        return outline_of(parse_tree<outlines>(text, repair{}).recovered()->root());
    };
    CHECK(outline_with_lines("#1\na\n  b\n#2\n  c\n  #3\nd<45>\n#6") ==
          "all[#1 item[head:a body:item[head:b] #2 body:item[head:c]] #3 item[head:d < 4 5 >] #6]");
    CHECK(!parse_tree<outlines>("a 4", repair{}));
    CHECK(!parse_tree<outlines>("a<#>", repair{}));
}

TEST_CASE("each way of moving agrees with a plain walk in any text with indentation") {
    constexpr const char* pieces[] = {"a", "a\n", "\n", " ", "\n ", "\n  a", "#1", "<2>", "<", ">", "~"};
    std::mt19937 random{1};
    for (int round = 0; round < 500; ++round) {
        std::string text;
        for (std::size_t count = random() % 12; count > 0; --count)
            text += pieces[random() % std::size(pieces)];
        CAPTURE(text);
        const auto result = parse_tree<outlines>(text, repair{});
        REQUIRE(result.recovered());
        CAPTURE(outline_of(result.recovered()->root()));
        REQUIRE(helpers::wrong_answer_in(*result.recovered(), {"head", "body"}) == "");
        REQUIRE(result.recovered()->root().has_error() == !result);
    }
}

} // namespace
