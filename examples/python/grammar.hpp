// The syntax of Python 3.11, after chapters 2 and 10 of its Language Reference.
// Nodes and fields mostly have the names that tree-sitter-python gives them, with a blank for `_`.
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
inline constexpr terminal<> comment{"comment", R"(#[^\r\n\0]*)"};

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
    skip(R"([ \t\f]+)"), skip(comment), extend(skip(R"(\\(\r\n?|\n))"), require_next_line),
    unclosed_string, invalid_number,
    indentation(newline, indent, dedent, enclosing("(", ")"), enclosing("[", "]"), enclosing("{", "}")),
    // The soft keywords. No name can stand where `case` can.
    scan(match, find_match_keyword),
    fallback(name, "case"));

inline constexpr nonterminal<>
    file{"module"}, statement{"statement"}, simple_line{"simple statements"}, simple{"simple statement"},
    block{"block"}, definition{"definition"}, decorator{"decorator"}, parameters{"parameters"},
    elif_clause{"elif clause"}, else_clause{"else clause"}, except_clause{"except clause"},
    except_group_clause{"except group clause"}, finally_clause{"finally clause"}, with_item{"with item"},
    target{"target"}, dotted{"dotted name"}, imported_module{"imported module"}, imported_name{"imported name"},
    relative_import{"relative import"}, yield{"yield expression"}, arguments{"argument list"}, slice{"slice"}, pair{"pair"},
    strings{"concatenated string"}, generator{"generator expression"}, for_clause{"for in clause"},
    case_block{"case clause"}, pattern{"pattern"}, closed{"closed pattern"}, literal{"literal pattern"};
inline constexpr nonterminal<shape>
    expression{"expression"}, named{"named expression"}, disjunction{"disjunction"}, conjunction{"conjunction"},
    inversion{"inversion"}, comparison{"comparison"}, operation{"operation"}, primary{"primary"}, atom{"atom"},
    star{"list splat"}, star_expressions{"expression list"}, targets{"pattern list"};
inline constexpr nonterminal<kind> parameter{"parameter"}, lambda_parameter{"lambda parameter"}, argument{"argument"};

/// The action of an expression that is no target.
inline constexpr auto other = [](auto... /*parts*/) { return no_target; };
inline constexpr auto is_single = [](auto... /*parts*/) { return single_target; };

constexpr auto group(const auto&... symbols) { return sequence<void>(symbols...); }
constexpr auto maybe(const auto&... symbols) { return optional(group(symbols...)); }
constexpr auto any_of(const auto&... symbols) { return one_of<void>(symbols...); }
constexpr auto commas(const auto& item) { return one_or_more(item, trailing(",")); }

template <kind Kind>
inline constexpr auto of_kind = [](auto... /*parts*/) { return Kind; };

inline constexpr auto all_of = fold<shape>([](shape list, shape item) { return both(list, item); });

/// One item, or a tuple without parentheses.
constexpr auto listing(const nonterminal<shape>& list, const auto& item) {
    return rules(list(item),
                 list(item, ",", zero_or_more(item, trailing(","), all_of)) >> [](shape first, shape rest) { return both(first, rest); });
}

inline constexpr auto values = any_of(star_expressions, yield);
inline constexpr auto star_named = one_of(named, star);
/// The start of a tuple. `with (a, b as c):` begins as one does, and must share its rules.
inline constexpr auto leading = one_or_more(sequence(star_named, ","), all_of);
inline constexpr auto tuple = sequence<shape>(leading, optional(star_named))
    >> [](shape list, std::optional<shape> last) { return both(list, last.value_or(empty_sequence)); };

inline constexpr auto leading_with_items = group(with_span(leading)) >> only_expressions;

constexpr auto parameter_rules(const nonterminal<kind>& item, const auto& declared, const auto& declared_after_star) {
    return rules(item(declared)                                  >> of_kind<plain>,
                 item(declared, "=", field("value", expression)) >> of_kind<with_keyword>,
                 item("/")                                       >> of_kind<slash>,
                 item("*", declared_after_star)                  >> of_kind<starred>,
                 item("*")                                       >> of_kind<bare_star>,
                 item("**", declared)                            >> of_kind<double_starred>);
}

constexpr auto ordered(const nonterminal<kind>& item) {
    return group(zero_or_more(item, trailing(","),
                              fold<list_order>([](list_order list, kind next) { return next_parameter(list, next); }))) >> in_order;
}

inline constexpr auto own_name = field("name", name);
inline constexpr auto condition = field("condition", named);
inline constexpr auto suite = group(":", field("body", block));
inline constexpr auto else_suite = optional(field("alternative", else_clause));
inline constexpr auto as_name = maybe("as", field("alias", name));
inline constexpr auto assigned = field("left", with_span(star_expressions));

inline constexpr auto statements = rules(
    file(zero_or_more(statement)),
    block(any_of(simple_line, group(newline, indent, one_or_more(statement), dedent))),
    statement(simple_line),
    simple_line(one_or_more(simple, trailing(";")), newline),
    listing(star_expressions, one_of(expression, star)),
    listing(targets, one_of(operation, star)),

    simple(values).as("expression statement"),
    simple(one_or_more(group(assigned, "=") >> assignable), field("right", values)).as("assignment"),
    simple(assigned, ":", field("type", expression), maybe("=", field("right", values))).as("assignment") >> single,
    simple(assigned, field("operator", one_of("+=", "-=", "*=", "@=", "/=", "%=", "&=", "|=", "^=", "<<=", ">>=", "**=", "//=")),
           field("right", values)).as("augmented assignment") >> single,
    simple("pass").as("pass statement"),
    simple("break").as("break statement"),
    simple("continue").as("continue statement"),
    simple("return", maybe(star_expressions)).as("return statement"),
    simple("raise", maybe(expression, maybe("from", field("cause", expression)))).as("raise statement"),
    simple("global", one_or_more(name, ",")).as("global statement"),
    simple("nonlocal", one_or_more(name, ",")).as("nonlocal statement"),
    simple("del", with_span(targets)).as("delete statement") >> deletable,
    simple("assert", expression, maybe(",", expression)).as("assert statement"),

    simple("import", one_or_more(field("name", imported_module), ",")).as("import statement"),
    simple("from", field("module name", any_of(dotted, relative_import)), "import",
           any_of("*", one_or_more(field("name", imported_name), ","),
                  group("(", commas(field("name", imported_name)), ")"))).as("import from statement"),
    imported_module(dotted),
    imported_module(field("name", dotted), "as", field("alias", name)).as("aliased import"),
    imported_name(name),
    imported_name(own_name, "as", field("alias", name)).as("aliased import"),
    relative_import(one_or_more(one_of(".", "...")), maybe(dotted)),
    dotted(one_or_more(name, ".")),

    statement("if", condition, suite, zero_or_more(field("alternative", elif_clause)), else_suite).as("if statement"),
    elif_clause("elif", condition, suite),
    else_clause("else", suite),
    statement("while", condition, suite, else_suite).as("while statement"),
    statement(inlined(optional("async")), "for", field("left", target), "in", field("right", star_expressions), suite,
              else_suite).as("for statement"),
    statement("try", suite, finally_clause).as("try statement"),
    statement("try", suite, any_of(one_or_more(except_clause), one_or_more(except_group_clause)), else_suite,
              optional(finally_clause)).as("try statement"),
    except_clause("except", maybe(field("value", expression), as_name), suite),
    except_group_clause("except", "*", field("value", expression), as_name, suite),
    finally_clause("finally", suite),
    statement(inlined(optional("async")), "with", one_or_more(with_item, ","), suite).as("with statement"),
    statement(inlined(optional("async")), "with", "(", inlined(optional(leading_with_items)), expression, "as",
              group(with_span(operation)) >> assignable, maybe(",", optional(commas(with_item))), ")", suite).as("with statement"),
    with_item(field("value", expression), optional(group("as", field("alias", with_span(operation))) >> assignable)),
    target(with_span(targets)) >> assignable,

    statement(definition),
    statement(one_or_more(decorator), field("definition", definition)).as("decorated definition"),
    decorator("@", named, newline),
    definition("class", own_name, optional(field("superclasses", arguments)), suite).as("class definition"),
    definition(inlined(optional("async")), "def", own_name, field("parameters", parameters),
               maybe("->", field("return type", expression)), suite).as("function definition"),
    parameters("(", ordered(parameter), ")"),
    parameter_rules(parameter, group(own_name, maybe(":", field("type", expression))),
                    group(own_name, maybe(":", field("type", one_of(expression, star))))));

inline constexpr auto patterns = commas(any_of(pattern, group("*", name)));

inline constexpr auto matching = rules(
    statement(match, field("subject", any_of(named, tuple)), ":", newline, indent,
              one_or_more(field("alternative", case_block)), dedent).as("match statement"),
    case_block("case", patterns, maybe("if", field("guard", named)), suite),
    pattern(one_or_more(closed, "|"), as_name),
    closed(any_of(literal, dotted, group("(", optional(patterns), ")"), group("[", optional(patterns), "]"))),
    closed("{", optional(commas(any_of(group(any_of(literal, dotted), ":", pattern), group("**", name)))), "}").as("dict pattern"),
    closed(dotted, "(", optional(commas(any_of(pattern, group(name, "=", pattern)))), ")").as("class pattern"),
    literal(any_of(strings, "None", "True", "False", group(optional("-"), number, maybe(one_of("+", "-"), number)))));

inline constexpr auto for_clauses = one_or_more(for_clause);

/// A rule with an operator between two operands.
constexpr auto infix(const nonterminal<shape>& result, const auto& between, const auto& operand, const char* node_name) {
    return result(field("left", result), field("operator", between), field("right", operand)).as(node_name) >> other;
}

inline constexpr auto expressions = rules(
    left("|"), left("^"), left("&"), left("<<", ">>"), left("+", "-"), left("*", "/", "//", "%", "@"),
    precedence(sign), right("**"),

    yield("yield", maybe(star_expressions)),
    yield("yield", "from", expression),
    star("*", operation) >> [](shape operand) { return shape{operand.can_assign, false, false, true}; },
    named(expression),
    named(own_name, ":=", field("value", expression)) >> [](shape /*value*/) { return assignment_expression; },
    expression(disjunction),
    expression(disjunction, "if", field("condition", disjunction), "else", expression).as("conditional expression") >> other,
    expression("lambda", ordered(lambda_parameter), ":", field("body", expression)).as("lambda") >> other,
    parameter_rules(lambda_parameter, own_name, own_name),
    disjunction(conjunction),
    infix(disjunction, "or", conjunction, "boolean operator"),
    conjunction(inversion),
    infix(conjunction, "and", inversion, "boolean operator"),
    inversion(comparison),
    inversion("not", field("argument", inversion)).as("not operator") >> other,
    comparison(operation),
    infix(comparison, one_of("==", "!=", "<", "<=", ">", ">=", "in", group("not", "in"), "is", group("is", "not")),
          operation, "comparison operator"),
    operation(primary),
    infix(operation, inlined(one_of("|", "^", "&", "<<", ">>", "+", "-", "*", "/", "//", "%", "@", "**")),
          operation, "binary operator"),
    operation(field("operator", one_of("+", "-", "~")), field("argument", operation)).prec(sign).as("unary operator") >> other,
    operation("await", primary).as("await") >> other,

    primary(atom),
    primary(field("object", primary), ".", field("attribute", name)).as("attribute") >> is_single,
    primary(field("value", primary), "[", commas(field("subscript", any_of(named, slice, group("*", expression)))), "]")
        .as("subscript") >> is_single,
    primary(field("function", primary), field("arguments", any_of(arguments, generator))).as("call") >> other,
    slice(maybe(expression), ":", maybe(expression), maybe(":", maybe(expression))),
    arguments("(", zero_or_more(argument, trailing(","),
                                fold<list_order>([](list_order list, kind next) { return next_argument(list, next); })),
              ")") >> in_order,
    argument(named)                                                            >> of_kind<plain>,
    argument(own_name, "=", field("value", expression)).as("keyword argument") >> of_kind<with_keyword>,
    argument("*", expression).as("list splat")                                 >> of_kind<starred>,
    argument("**", expression).as("dictionary splat")                          >> of_kind<double_starred>,

    atom(name)                                                                      >> is_single,
    atom(any_of(number, strings, generator, "None", "True", "False", "..."))        >> other,
    atom("(", named, ")").as("parenthesized expression")                            >> bracketed,
    atom("(", yield, ")").as("parenthesized expression")                            >> other,
    atom("(", tuple, ")").as("tuple")                                               >> bracketed,
    atom("(", ")").as("tuple")                                                      >> [] { return empty_sequence; },
    atom("[", zero_or_more(star_named, trailing(","), all_of), "]").as("list")      >> bracketed,
    atom("[", field("body", named), for_clauses, "]").as("list comprehension")      >> other,
    atom("{", commas(any_of(named, star)), "}").as("set")                           >> other,
    atom("{", field("body", named), for_clauses, "}").as("set comprehension")       >> other,
    atom("{", optional(commas(any_of(pair, group("**", operation)))), "}").as("dictionary") >> other,
    atom("{", field("body", pair), for_clauses, "}").as("dictionary comprehension") >> other,
    generator("(", field("body", named), for_clauses, ")"),
    pair(field("key", expression), ":", field("value", expression)),
    strings(one_or_more(string)),
    strings(one_or_more(bytes)),
    for_clause(optional("async"), "for", field("left", target), "in", field("right", disjunction),
               zero_or_more(group("if", field("condition", disjunction)))));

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
    hidden(statement, simple_line, definition, target, imported_module, imported_name, argument, newline, indent, dedent),
    collapse(dotted, pattern, closed, literal, star_expressions, targets, named, expression, disjunction, conjunction,
             inversion, comparison, operation, primary, atom, strings));

} // namespace python::syntax
// clang-format on

namespace python {

struct grammar {
    static constexpr auto rules = constlr::rules(constlr::strict(), syntax::tokens, syntax::statements,
                                                 syntax::matching, syntax::expressions, syntax::presentation);
};

} // namespace python
