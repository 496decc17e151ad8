// Each grammar here has a twin in which every statement can be read in a second way, which loses at its end.
// So every statement is explored, and all ways of parsing must give what they give without `explore`.
#include <constlr/explore.hpp>
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/agreement.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace {

using namespace constlr;

struct logged {
    std::string log;
};

constexpr auto show = [](logged& seen, span where, const auto&... parts) {
    seen.log += helpers::text_of(where);
    return (std::string{"("} += ... += parts) += ")";
};

struct statements {
    using context = logged;
    using driver = dense_tables;
    static constexpr terminal<std::string> name{"name", "[a-z]+"};
    static constexpr terminal<std::string> pattern{"pattern", "/[a-z ]*/"};
    static constexpr nonterminal<std::string> list{"list"};
    static constexpr nonterminal<std::string> statement{"statement"};
    static constexpr nonterminal<std::string> body{"body"};
    static constexpr nonterminal<std::string> expr{"expr"};
    static constexpr nonterminal<> first{"first"};
    static constexpr nonterminal<> second{"second"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        skip(" +"), skip("#[a-z]*") >> [](logged& seen, std::string_view text) { seen.log += text; },
        contextual(pattern), fallback(name, "go"),
        list(statement), list(list, statement) >> show,
        statement(first, body).dynamic_prec(2) >> show, first(), hidden(first),
        expr(name), expr(pattern), expr(expr, "/", name) >> show);
    // clang-format on
};

struct script : statements {
    static constexpr terminal<std::string> characters{"characters", R"([^"]+)"};
    static constexpr terminal<> comment{"comment", "%[a-z]*"};
    static constexpr mode quoted{"quoted"};
    static constexpr auto end = implied(";", "}", end_of_input, at_line_end);

    // clang-format off
    static constexpr auto rules = constlr::rules(
        statements::rules, skip("\n"), skip(comment), push("\"", quoted), quoted(characters, pop("\"")),
        body(expr, end) >> show, body("go", same_line(expr), end) >> show, body("go", end) >> show,
        body("{", list, "}") >> show, body("[", error, "]") >> show, body("[", expr, "]") >> show,
        expr("\"", characters, "\"") >> show);
    // clang-format on

    static constexpr std::string_view samples[] = {"a / b / c;/a b/; go go #x\ngo\n\"go /\" / go",
                                                   "{ go; { a; [b] } #y\n { go /x/ } } [ go ]\n c"};
    static constexpr std::string_view pieces[] = {" ",  "\n", ";", "{", "}",  "/",
                                                  "go", "\"", "]", "?", "#z", "%w "};
};

struct blocks : statements {
    static constexpr terminal<> newline{"newline"};
    static constexpr terminal<> indent{"indent"};
    static constexpr terminal<> dedent{"dedent"};
    static constexpr terminal<std::string> raw{"raw"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        statements::rules, indentation(newline, indent, dedent), label(expr, "an expression"), expr(raw),
        scan(raw, [](std::string_view rest) { return rest.starts_with('$') ? 3 : std::string_view::npos; }),
        body(expr, newline) >> show, body("go", expr, ":", newline, indent, list, dedent) >> show);
    // clang-format on

    static constexpr std::string_view samples[] = {
        "go go:\n  /a b/ / c #x\n  go b:\n    c\n\n  /d/\ne / go\n", "a\ngo /x/:\n b\n#y\nc"};
    static constexpr std::string_view pieces[] = {" ",  "\n", "\n  ", ":",   "/",
                                                  "go", "?",  "#z",   "$  ", " / $go"};
};

template <class G, class Driver>
struct explored : G {
    struct undeclared : G {
        static constexpr auto rules =
            constlr::rules(G::rules, G::statement(G::second, G::body).dynamic_prec(1) >> show, G::second(),
                           hidden(G::second));
    };
    using driver = Driver;
    static constexpr auto rules =
        constlr::rules(undeclared::rules, explore(table<undeclared>.shift_reduce_conflicts(),
                                                  table<undeclared>.reduce_reduce_conflicts()));
};

/// The actions before an error run only if the parse goes on after it.
std::string outcome_of(helpers::observation seen) {
    if (!seen.has_value) seen.log.clear();
    return helpers::without_hints(seen);
}

template <class G>
helpers::observation repaired_tree(std::string_view text) {
    return helpers::observe<G>([&](auto&... options) { return parse_tree<G>(text, repair{}, options...); },
                               [&](const concrete_tree& tree) {
                                   REQUIRE(helpers::text_from_tokens(tree) == text);
                                   return helpers::outline_of(tree.root());
                               });
}

template <class G>
std::string expected_when_pushed(std::string_view text) {
    logged context;
    push_parser<G> parser{context};
    std::string all;
    for (const char byte : text) {
        parser.feed(std::string_view{&byte, 1});
        all.append(helpers::words(parser.expected())).append("\n");
    }
    return all;
}

template <class Plain, class Explored>
void compare(auto compare_more) {
    int accepted = 0;
    for (int seed = 0; seed < helpers::test_size(300, 5000); ++seed) {
        helpers::random_numbers random{seed};
        const std::vector<char> bytes = helpers::damaged_sample<Plain>(random);
        const std::string_view text{bytes.data(), bytes.size()};
        CAPTURE(text);
        const helpers::observation wanted = helpers::parsed<Plain>(text);
        accepted += wanted.errors.empty() ? 1 : 0;
        REQUIRE(outcome_of(helpers::parsed<Explored>(text)) == outcome_of(wanted));
        for (const int longest : {1, 9})
            REQUIRE(outcome_of(helpers::pushed<Explored>(text, {}, longest, random)) == outcome_of(wanted));
        compare_more(text);
    }
    CHECK(accepted > 30);
}

TEST_CASE("explore with modes, contextual, fallback, same_line, implied, error rules and repair") {
    using twin = explored<script, packed_tables>;
    compare<script, twin>([](std::string_view text) {
        const helpers::observation wanted = repaired_tree<script>(text);
        const helpers::observation seen = repaired_tree<twin>(text);
        REQUIRE(seen.has_value);
        // Longer repairs may differ, since the limit of their search counts the moves of a table.
        if (wanted.errors.empty() || (wanted.errors.size() == 1 && wanted.errors[0].edits().size() < 3))
            REQUIRE(seen.errors_and_value() == wanted.errors_and_value());
        REQUIRE(expected_when_pushed<twin>(text) == expected_when_pushed<script>(text));
    });
}

template <class G>
std::string prefix_of(std::string_view text) {
    logged context;
    const auto result = parse_prefix<G>(text, context);
    return result ? *result + std::to_string(result.consumed()) : helpers::text_of(result.error());
}

TEST_CASE("explore with indentation, scan, parse_prefix and expected_at") {
    using twin = explored<blocks, dense_tables>;
    compare<blocks, twin>([](std::string_view text) {
        REQUIRE(prefix_of<twin>(text) == prefix_of<blocks>(text));
        REQUIRE(helpers::words(expected_at<twin>(text, text.size())) ==
                helpers::words(expected_at<blocks>(text, text.size())));
    });
}

} // namespace
