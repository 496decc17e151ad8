// The qualifiers in a parser. A small language with ECMAScript's habits is compared with a parser by
// recursive descent.
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include "helpers/calculator.hpp"
#include "helpers/every_cut.hpp"
#include "helpers/random_grammar.hpp"
#include "helpers/tree_text.hpp"

#include <doctest/doctest.h>

#include <cstddef>
#include <list>
#include <set>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace {

using namespace constlr;
using helpers::bracket;

constexpr terminal<std::string> name{"name", "[ao]"};
constexpr nonterminal<std::string> items{"items"}, item{"item"}, expr{"expr"}, operand{"operand"};

/// `r`, `i`, `e` and `f` stand for return, if, else and fragment.
struct script {
    static constexpr auto end = implied(";", at_line_end, "}", end_of_input);
    static constexpr auto rules = constlr::rules(
        strict(), skip(R"([ \r\n]|\u{2028}|#[^#]*#)"), items() >> bracket, items(items, item) >> bracket,
        item("r", end) >> bracket, item("r", same_line(expr), end) >> bracket,
        item(not_starting_with(expr, "{"), end) >> bracket, item("{", items, "}") >> bracket,
        item("i", item).not_before("e") >> bracket, item("i", item, "e", item) >> bracket,
        item("f", except(name, "o"), end) >> bracket, expr("+", expr) >> bracket, expr(operand),
        operand(operand, same_line("+")) >> bracket, operand(operand, adjacent("("), ")") >> bracket,
        operand("(", expr, ")") >> bracket, operand("{", "}") >> bracket, operand(name));
};

struct spaced_token {
    std::string_view skipped;
    /// `$` is the end.
    char text;
};

class descent {
public:
    std::string value;
    /// The number of tokens that fit, with the end.
    std::size_t taken = 0;

    descent(std::vector<spaced_token> tokens, spaced_token last) : tokens_{std::move(tokens)} {
        tokens_.push_back(last);
        tokens_.push_back({"", '?'});
        value = read_items('$');
    }

private:
    [[nodiscard]] bool is_at(std::string_view any) const {
        return any.find(tokens_[taken].text) != std::string_view::npos;
    }
    [[nodiscard]] bool is_on_new_line() const {
        return tokens_[taken].skipped.find_first_of("\r\n\xA8") != std::string_view::npos;
    }
    bool take(char text) {
        if (has_failed_ || tokens_[taken].text != text) return false;
        ++taken;
        return true;
    }
    void need(char text) { has_failed_ = !take(text); }

    std::string read_items(char last) {
        std::string made = bracket();
        while (!has_failed_ && !take(last)) made = bracket(made, read_item());
        return made;
    }

    std::string read_item() {
        if (take('{')) return bracket(read_items('}'));
        if (take('i')) {
            const std::string first = read_item();
            return take('e') ? bracket(first, read_item()) : bracket(first);
        }
        std::string inner;
        if (take('f')) {
            need('a');
            inner = "a";
        } else if (!take('r') || (is_at("+({ao") && !is_on_new_line())) {
            inner = read_expr();
        }
        if (!take(';') && !is_at("}$") && !is_on_new_line()) has_failed_ = true;
        return bracket(inner);
    }

    std::string read_expr() {
        if (take('+')) return bracket(read_expr());
        std::string made{tokens_[taken].text};
        if (take('(')) {
            made = bracket(read_expr());
            need(')');
        } else if (take('{')) {
            made = bracket();
            need('}');
        } else if (!take('o')) {
            need('a');
        }
        for (;; made = bracket(made)) {
            if (tokens_[taken].skipped.empty() && take('(')) {
                need(')');
            } else if (is_on_new_line() || !take('+')) {
                return made;
            }
        }
    }

    std::vector<spaced_token> tokens_;
    bool has_failed_ = false;
};

constexpr std::string_view letters = "$riefa+(){};o";
constexpr std::string_view gaps[] = {"", "", " ", "#\xE2\x80\xA6#", "\n", " \r ", "#\n# ", "\xE2\x80\xA8"};
using names = std::set<std::string_view>;

bool can_follow(const std::vector<spaced_token>& tokens, spaced_token next) {
    return descent{tokens, next}.taken > tokens.size();
}

names expected_after(const std::vector<spaced_token>& tokens, std::string_view skipped) {
    names all;
    for (const char& text : letters.substr(0, letters.find('o')))
        if (can_follow(tokens, {skipped, text}))
            all.insert(text == '$' ? "end of input" : text == 'a' ? "name" : std::string_view{&text, 1});
    return all;
}

names names_in(const terminal_set& set) {
    return {set.begin(), set.end()};
}

/// `text` has the tokens, which all fit, and `last` is the end or does not fit.
template <class G>
void compare(const std::vector<spaced_token>& tokens, const std::string& text, spaced_token last) {
    const std::string open = text + std::string{last.skipped};
    const std::string whole = last.text == '$' ? open : open + last.text;
    CAPTURE(whole);
    const names expected = expected_after(tokens, last.skipped);
    const bool is_right = can_follow(tokens, last);
    const std::string value = descent{tokens, {"", '$'}}.value;
    REQUIRE(helpers::parsed_at_every_cut<G>(whole) ==
            (is_right ? value : std::string{"!"}.append(std::to_string(open.size())).append(" ")));
    if (!is_right) REQUIRE(names_in(parse<G>(whole).error().expected()) == expected);

    const auto prefix = parse_prefix<G>(whole);
    REQUIRE(prefix.has_value() == expected.contains("end of input"));
    if (prefix) REQUIRE((*prefix == value && prefix.consumed() == text.size()));

    if constexpr (std::is_same_v<typename G::driver, packed_tables>) {
        REQUIRE(names_in(expected_at<G>(whole, open.size())) == expected);
        const auto tree = parse_tree<G>(whole, repair{});
        REQUIRE(tree.has_value() == is_right);
        REQUIRE(helpers::text_from_tokens(*tree.recovered()) == whole);
        REQUIRE(helpers::has_nested_spans(tree.recovered()->root()));
    }
}

using by_tables = helpers::driven_by<script, packed_tables>;

TEST_CASE("gaps, implied tokens and exceptions are read as recursive descent reads them") {
    for (int seed = 0; seed < helpers::test_size(300, 20'000); ++seed) {
        helpers::random_numbers random{seed};
        std::vector<spaced_token> tokens;
        std::string text;
        spaced_token next{};
        for (const int length = seed % 12;;) {
            next = {gaps[random.below(8)], letters[static_cast<std::size_t>(random.below(13))]};
            if (next.text != '$' && can_follow(tokens, next)) {
                tokens.push_back(next);
                text.append(next.skipped) += next.text;
            } else if (std::cmp_greater_equal(tokens.size(), length)) {
                break;
            }
        }
        for (const char last : {next.text, '$'}) {
            compare<by_tables>(tokens, text, {next.skipped, last});
            compare<helpers::driven_by<script, code_per_state>>(tokens, text, {next.skipped, last});
        }
    }
}

TEST_CASE("trees and messages have the names that were written") {
    CHECK(helpers::outline_of(parse_tree<by_tables>("r a").value().root()) ==
          "items[items[] item[r expr[operand[a]] ]]");
    const auto tree = parse_tree<by_tables>("r a+").value();
    CHECK(tree.at(2).is(name));
    CHECK(tree.at(2).parent()->is(operand));
    CHECK(tree.at(3).kind() == node_kind<by_tables>("+"));
    CHECK(describe(parse<by_tables>("f o").error(), "f o")
              .starts_with("1:3: syntax error: this word is not allowed here: found name 'o'\n"));
}

TEST_CASE("a copy of a rule has the number of the rule") {
    std::string seen;
    const on_reduce note{
        [&](const reduction& made) { seen.append(made.left).append(std::to_string(made.rule)) += ' '; }};
    CHECK(parse<by_tables>("a+", note).has_value());
    CHECK(seen == "items1 operand16 operand12 expr11 item5 items2 ");
}

constexpr terminal<int> number{"number", "[0-9]+"};
constexpr nonterminal<int> sum{"sum"};

/// Missing numbers are 0, and brackets are closed at the end.
struct sums {
    static constexpr auto rules = constlr::rules(
        sum(implied(number, "+")), sum("(", sum, "+", sum, implied(")", end_of_input)) >>
                                       [](int left, int right) { return left + right; });
};

static_assert(parse<sums>("(+(2+3").value() == 5);

TEST_CASE("a token is implied among tokens too") {
    using item_type = token<sums>;
    const std::vector<item_type> tokens{item_type("("),       item_type("+"), item_type("("),
                                        item_type(number, 2), item_type("+"), item_type(number, 3)};
    CHECK(parse<sums>(tokens).value() == 5);
    push_parser<sums> parser;
    for (const item_type& each : tokens) parser.feed(each);
    CHECK(parser.finish().value() == 5);
    CHECK(parse<sums>(std::list<item_type>(tokens.begin(), tokens.end())).value() == 5);
    CHECK(names_in(parse<sums>(std::vector{item_type("(")}).error().expected()) == names{"(", "+", "number"});
}

/// Its variants have its label, and its way of making nodes.
struct closers {
    static constexpr nonterminal<> line{"line"}, group{"group"}, inner{"inner"};
    static constexpr auto rules = constlr::rules(
        strict(), skip("[ \n]"), label(group, "a group"), hidden(inner),
        line("=", same_line(field("value", group[1])), implied(";")),
        line("?", one_or_more(implied("!")), implied(";")), group[1]("(", inner[1], implied(")")),
        group[1]("[", inner[1], implied("]")), group[2]("a"), inner[1](group[1]), inner[1]("a"));
};

TEST_CASE("several different tokens are implied at one place, if all of them make the next fit") {
    CHECK(helpers::outline_of(parse_tree<closers>("=([(a").value().root()) ==
          "line[= value:group[( group[[group[( a ] ] ] ]");
    CHECK(parse<closers>("?").has_value());
    CHECK(parse_prefix<closers>("=([a=").consumed() == 4);
    CHECK(names_in(parse<closers>("=([a=").error().expected()) == names{"]", ")", ";", "end of input"});
}

TEST_CASE("a message has the label of a restricted variant, and blames a gap") {
    CHECK(describe(parse<closers>("=").error()) ==
          "at 1: syntax error: found end of input, expected a group");
    CHECK(parse<closers>("=\n(a").error().message() == "this must be on the same line");
    CHECK(parse<by_tables>("a (").error().message() == "this must follow without a gap");
    CHECK(parse<by_tables>("a )").error().message().empty());
}

struct arguments {
    static constexpr nonterminal<> line{"line"};
    static constexpr terminal<> newline{"newline"}, indent{"indent"}, dedent{"dedent"};
    static constexpr auto rules =
        constlr::rules(skip(" "), indentation(newline, indent, dedent, enclosing("(", ")")),
                       line("f", adjacent("("), "a", ")", newline));
};

static_assert(parse<arguments>("f(\n a\n)\n").has_value());

TEST_CASE("so many tokens are implied at one place, and no more") {
    std::string text;
    for (int depth = 0; depth < 50; ++depth) text += "(1+";
    CHECK(parse<sums>(text + "0").value() == 50);
    CHECK(parse<sums>(text + "(1+0").error().offset == text.size() + 4);
}

} // namespace
