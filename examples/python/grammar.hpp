// The syntax of Python 3.11, after chapters 2 and 10 of its Language Reference.
#pragma once

#include "checks.hpp"

#include <constlr/constlr.hpp>

#include <optional>

// clang-format off
namespace python::syntax {

using namespace constlr;

inline constexpr terminal<> newline{"newline"}, indent{"indent"}, dedent{"dedent"}, match{"match"}, sign{"sign"};
inline constexpr terminal<> name{"name", R"([\p{XID_Start}_]\p{XID_Continue}*)"};
inline constexpr terminal<> number{"number", R"({not_hex}|0[xX](_?[\da-fA-F])+)"};
inline constexpr terminal<> string{"string", "{string_prefix}?{quoted}"};
inline constexpr terminal<> bytes{"bytes", "{bytes_prefix}{quoted}"};

// No rule uses these two terminals. Without them, the longest match would split some wrong text into tokens that
// fit: three quotes into an empty string and an opening quote, and `1as` into a number and a keyword.
inline constexpr terminal<> unclosed_string{"unclosed string", R"(({string_prefix}|{bytes_prefix})?("""|'''))"};
/// CPython lets `and`, `else`, `for`, `if`, `in`, `is`, `not` and `or` touch a number, but `0o` starts an octal one.
inline constexpr terminal<> invalid_number{"invalid number", "{not_hex}(as|from)|0or"};

inline constexpr auto tokens = rules(
    fragment("digits", R"(\d(_?\d)*)"),
    fragment("float",  R"(({digits}?\.{digits}|{digits}\.)([eE][+-]?{digits})?|{digits}[eE][+-]?{digits})"),
    fragment("not_hex", R"([1-9](_?\d)*|0(_?0)*|0[oO](_?[0-7])+|0[bB](_?[01])+|{float}[jJ]?|{digits}[jJ])"),
    fragment("string_prefix", "[rRuUfF]|[fF][rR]|[rR][fF]"),
    fragment("bytes_prefix",  "[bB][rR]?|[rR][bB]"),
    // NUL is allowed nowhere, not even in a string or a comment.
    fragment("escape", R"(\\(\r\n|[^\0]))"),
    fragment("quoted", R"('([^'\\\r\n\0]|{escape})*'|'''([^\\\0]|{escape})*?'''|)"
                       R"("([^"\\\r\n\0]|{escape})*"|"""([^\\\0]|{escape})*?""")"),
    skip(R"([ \t\f]+)"), skip(R"(#[^\r\n\0]*)"), extend(skip(R"(\\(\r\n?|\n))"), require_next_line),
    unclosed_string, invalid_number,
    indentation(newline, indent, dedent, enclosing("(", ")"), enclosing("[", "]"), enclosing("{", "}")),
    // The soft keywords. No name can stand where `case` can.
    scan(match, find_match_keyword),
    fallback(name, "case"));

inline constexpr nonterminal<>
    file{"file"}, statement{"statement"}, simple_line{"simple statements"}, simple{"simple statement"},
    block{"block"}, definition{"definition"}, with_item{"with item"}, target{"target"}, dotted{"dotted name"},
    yield{"yield expression"}, arguments{"arguments"}, slice{"slice"}, for_clause{"for clause"},
    case_block{"case block"}, pattern{"pattern"}, closed{"closed pattern"}, literal{"literal pattern"};
inline constexpr nonterminal<shape>
    expression{"expression"}, named{"named expression"}, disjunction{"disjunction"}, conjunction{"conjunction"},
    inversion{"inversion"}, comparison{"comparison"}, operation{"operation"}, primary{"primary"}, atom{"atom"},
    star{"starred expression"};

/// The action of an expression that is no target.
inline constexpr auto other = [](auto... /*parts*/) { return no_target; };
inline constexpr auto is_single = [](auto... /*parts*/) { return single_target; };

constexpr auto group(const auto&... symbols) { return sequence<void>(symbols...); }
constexpr auto maybe(const auto&... symbols) { return optional(group(symbols...)); }
constexpr auto any_of(const auto&... symbols) { return one_of<void>(symbols...); }
constexpr auto commas(const auto& item) { return one_or_more(item, trailing(",")); }

template <kind Kind>
constexpr auto of_kind(const auto&... symbols) {
    return sequence<kind>(symbols...) >> [](auto... /*parts*/) { return Kind; };
}

inline constexpr auto all_of = fold<shape>([](shape list, shape item) { return both(list, item); });

/// One item, or a tuple without parentheses.
constexpr auto listing(const auto& item) {
    return one_of(item, sequence<shape>(item, ",", zero_or_more(item, trailing(","), all_of))
                            >> [](shape first, shape rest) { return both(first, rest); });
}

inline constexpr auto star_expressions = listing(one_of(expression, star));
inline constexpr auto targets = listing(one_of(operation, star));
inline constexpr auto values = any_of(star_expressions, yield);
inline constexpr auto star_named = one_of(named, star);
/// The start of a tuple. `with (a, b as c):` begins as one does, and must share its rules.
inline constexpr auto leading = one_or_more(sequence(star_named, ","), all_of);
inline constexpr auto tuple = sequence<shape>(leading, optional(star_named))
    >> [](shape list, std::optional<shape> last) { return both(list, last.value_or(empty_sequence)); };

inline constexpr auto leading_with_items = group(with_span(leading)) >> only_expressions;

constexpr auto parameters(const auto& parameter, const auto& starred_parameter) {
    return group(zero_or_more(
        one_of(of_kind<plain>(parameter), of_kind<with_keyword>(parameter, "=", expression), of_kind<slash>("/"),
               of_kind<starred>("*", starred_parameter), of_kind<bare_star>("*"), of_kind<double_starred>("**", parameter)),
        trailing(","), fold<list_order>([](list_order list, kind next) { return next_parameter(list, next); }))) >> in_order;
}

inline constexpr auto suite = group(":", block);
inline constexpr auto else_suite = maybe("else", suite);
inline constexpr auto as_name = maybe("as", name);
inline constexpr auto dots = one_or_more(one_of(".", "..."));
inline constexpr auto imported = group(name, as_name);

inline constexpr auto statements = rules(
    file(zero_or_more(statement)),
    block(any_of(simple_line, group(newline, indent, one_or_more(statement), dedent))),
    statement(simple_line),
    simple_line(one_or_more(simple, trailing(";")), newline),

    simple(values),
    simple(one_or_more(group(with_span(star_expressions), "=") >> assignable), values),
    simple(with_span(star_expressions), ":", expression, maybe("=", values)) >> single,
    simple(with_span(star_expressions),
           one_of("+=", "-=", "*=", "@=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=", "//="), values) >> single,
    simple(one_of("pass", "break", "continue")),
    simple("return", maybe(star_expressions)),
    simple("raise", maybe(expression, maybe("from", expression))),
    simple(one_of("global", "nonlocal"), one_or_more(name, ",")),
    simple("del", with_span(targets)) >> deletable,
    simple("assert", expression, maybe(",", expression)),
    simple("import", one_or_more(group(dotted, as_name), ",")),
    simple("from", any_of(dotted, group(dots, maybe(dotted))), "import",
           any_of("*", one_or_more(imported, ","), group("(", commas(imported), ")"))),
    dotted(one_or_more(name, ".")),

    statement("if", named, suite, zero_or_more(group("elif", named, suite)), else_suite),
    statement("while", named, suite, else_suite),
    statement(inlined(optional("async")), "for", target, "in", star_expressions, suite, else_suite),
    statement("try", suite, "finally", suite),
    statement("try", suite, any_of(one_or_more(group("except", maybe(expression, as_name), suite)),
                                   one_or_more(group("except", "*", expression, as_name, suite))),
              else_suite, maybe("finally", suite)),
    statement(inlined(optional("async")), "with", one_or_more(with_item, ","), suite),
    statement(inlined(optional("async")), "with", "(", inlined(optional(leading_with_items)), expression, "as",
              group(with_span(operation)) >> assignable, maybe(",", optional(commas(with_item))), ")", suite),
    with_item(expression, optional(group("as", with_span(operation)) >> assignable)),
    target(with_span(targets)) >> assignable,

    statement(inlined(optional(one_or_more(group("@", named, newline)))), definition),
    definition("class", name, optional(arguments), suite),
    definition(inlined(optional("async")), "def", name, "(",
               parameters(group(name, maybe(":", expression)), group(name, maybe(":", one_of(expression, star)))),
               ")", maybe("->", expression), suite));

inline constexpr auto strings = any_of(one_or_more(string), one_or_more(bytes));
inline constexpr auto patterns = commas(any_of(pattern, group("*", name)));

inline constexpr auto matching = rules(
    statement(match, any_of(named, tuple), ":", newline, indent, one_or_more(case_block), dedent),
    case_block("case", patterns, maybe("if", named), suite),
    pattern(one_or_more(closed, "|"), as_name),
    closed(any_of(literal, dotted, group("(", optional(patterns), ")"), group("[", optional(patterns), "]"))),
    closed("{", optional(commas(any_of(group(any_of(literal, dotted), ":", pattern), group("**", name)))), "}"),
    closed(dotted, "(", optional(commas(any_of(pattern, group(name, "=", pattern)))), ")"),
    literal(any_of(strings, "None", "True", "False", group(optional("-"), number, maybe(one_of("+", "-"), number)))));

inline constexpr auto for_clauses = one_or_more(for_clause);
inline constexpr auto pair = group(expression, ":", expression);

inline constexpr auto expressions = rules(
    left("|"), left("^"), left("&"), left("<<", ">>"), left("+", "-"), left("*", "/", "//", "%", "@"),
    precedence(sign), right("**"),

    yield("yield", maybe(star_expressions)),
    yield("yield", "from", expression),
    star("*", operation) >> [](shape operand) { return shape{operand.can_assign, false, false, true}; },
    named(expression),
    named(name, ":=", expression)                                   >> [](shape /*value*/) { return assignment_expression; },
    expression(disjunction),
    expression(disjunction, "if", disjunction, "else", expression)  >> other,
    expression("lambda", parameters(name, name), ":", expression)   >> other,
    disjunction(conjunction),
    disjunction(disjunction, "or", conjunction)                     >> other,
    conjunction(inversion),
    conjunction(conjunction, "and", inversion)                      >> other,
    inversion(comparison),
    inversion("not", inversion)                                     >> other,
    comparison(operation),
    comparison(comparison, one_of("==", "!=", "<", "<=", ">", ">=", "in", group("not", "in"), "is", group("is", "not")),
               operation)                                           >> other,
    operation(primary),
    operation(operation, inlined(one_of("|", "^", "&", "<<", ">>", "+", "-", "*", "/", "//", "%", "@", "**")),
              operation)                                            >> other,
    operation(one_of("+", "-", "~"), operation).prec(sign)          >> other,
    operation("await", primary)                                     >> other,

    primary(atom),
    primary(primary, ".", name)                                     >> is_single,
    primary(primary, "[", commas(any_of(named, slice, group("*", expression))), "]") >> is_single,
    primary(primary, any_of(arguments, group("(", named, for_clauses, ")"))) >> other,
    slice(maybe(expression), ":", maybe(expression), maybe(":", maybe(expression))),
    arguments("(", zero_or_more(one_of(of_kind<plain>(named), of_kind<with_keyword>(name, "=", expression),
                                       of_kind<starred>("*", expression), of_kind<double_starred>("**", expression)),
                                trailing(","), fold<list_order>([](list_order list, kind next) { return next_argument(list, next); })),
              ")")                                                  >> in_order,

    atom(name)                                                      >> is_single,
    atom(any_of(number, strings, "None", "True", "False", "..."))   >> other,
    atom("(", one_of(named, tuple), ")")                            >> bracketed,
    atom("(", ")")                                                  >> [] { return empty_sequence; },
    atom("(", any_of(yield, group(named, for_clauses)), ")")        >> other,
    atom("[", zero_or_more(star_named, trailing(","), all_of), "]") >> bracketed,
    atom("[", named, for_clauses, "]")                              >> other,
    atom("{", optional(any_of(commas(any_of(pair, group("**", operation))), commas(any_of(named, star)),
                              group(pair, for_clauses), group(named, for_clauses))), "}") >> other,
    for_clause(optional("async"), "for", target, "in", disjunction, zero_or_more(group("if", disjunction))));

constexpr auto labelled(const char* words, const auto*... literals) { return rules(label(literals, words)...); }

inline constexpr auto presentation = rules(
    label(statement, "a statement"), label(simple, "a simple statement"), label(pattern, "a pattern"),
    label(expression, "an expression"), label(inversion, "an expression"), label(operation, "an expression"),
    label(star, "an expression"), label(yield, "an expression"),
    label(name, "a name"), label(number, "a number"), label(string, "a string"), label(bytes, "a string"),
    label(unclosed_string, "a string"), label(invalid_number, "an invalid number"),
    label(newline, "the end of the line"), label(indent, "an indented block"), label(dedent, "the end of the block"),
    labelled("an operator", "|", "^", "&", "<<", ">>", "+", "-", "*", "/", "//", "%", "@", "**", "==", "!=", "<", "<=",
             ">", ">=", "is", "not", "and", "or", "if", ":=", ".", "["),
    labelled("an assignment", "+=", "-=", "*=", "@=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=", "//="),
    avoid_inserting(match, indent, dedent),
    collapse(statement, simple_line, target, dotted, pattern, closed, literal, named, expression, disjunction,
             conjunction, inversion, comparison, operation, primary, atom));

} // namespace python::syntax
// clang-format on

namespace python {

struct grammar {
    static constexpr auto rules = constlr::rules(constlr::strict(), syntax::tokens, syntax::statements,
                                                 syntax::matching, syntax::expressions, syntax::presentation);
};

} // namespace python
