// Each kind of repair works in a constant expression.
#include <constlr/repair.hpp>
#include <constlr/tree.hpp>

#include <string_view>

namespace {

using namespace constlr;

struct lines {
    static constexpr terminal<> word{"word", "[a-z]+"};
    static constexpr terminal<> string{"string", R"("[^"]*")"};
    static constexpr terminal<> comment{"comment", "#[a-z]*"};
    static constexpr terminal<> newline{"newline"}, indent{"indent"}, dedent{"dedent"};
    static constexpr nonterminal<> all{"all"}, line{"line"}, block{"block"}, item{"item"};
    static constexpr auto rules = constlr::rules(
        skip(" +"), skip(comment), indentation(newline, indent, dedent, enclosing("(", ")")),
        all(zero_or_more(line)), line("print", field("value", item), newline),
        line("if", item, block, optional(sequence("else", block))), block(newline, indent, all, dedent),
        item(one_of(word, string)), item("(", zero_or_more(item, ","), ")"));
};

/// Whether the first error has these words, and there is a tree and a value.
constexpr bool says(std::string_view text, std::string_view words, repair option = {}) {
    const auto tree = parse_tree<lines>(text, option);
    const auto value = parse<lines>(text, option);
    return tree.recovered()->root().has_error() && value.recovered() != nullptr &&
           tree.error().message() == words;
}

static_assert(says("pirnt a\n", "did you mean 'print'?"));
static_assert(says("print (a b) #c\n", "inserted ','"));
static_assert(says("print ((a #c\nprint b\n", "inserted ')' ')'"));
static_assert(says("print \"a\nprint b\n", "inserted word, deleted '\"a'"));
static_assert(says("print a ? ? ?\nprint b\n", "deleted '? ? ?'", repair{.steps = 0}));
static_assert(
    parse_tree<lines>("else\n print a\nprint b\n", repair{.steps = 0}).recovered()->at(14).is("print"));

} // namespace
