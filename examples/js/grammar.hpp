// The syntax of ECMAScript 2022, in the order of Annex A of ECMA-262, 13th edition, with that of Annex B.
// [In] is a variant of a nonterminal. [Yield], [Await] and [Return] are in the context, which actions keep.
// Nodes and fields mostly have the names that tree-sitter-javascript gives them, with a blank for `_`.
#pragma once

#include "covers.hpp"
#include "scopes.hpp"
#include "tokens.hpp"

#include <constlr/constlr.hpp>
#include <constlr/tree.hpp>

#include <string>
#include <string_view>
#include <tuple>

// clang-format off
namespace js::syntax {

inline constexpr nonterminal<shape>
    identifier{"identifier"}, keyword{"keyword"}, primary{"primary expression"}, atom{"atom"}, spread{"spread element"},
    elements{"elements"}, leading_elements{"leading elements"}, properties{"properties"}, property_list{"property list"},
    property{"property"}, member{"member"}, new_expression{"new expression"}, call{"call"}, first_call{"call expression"},
    arguments{"argument list"}, argument_values{"argument values"}, argument_list{"nonempty arguments"},
    left_side{"left-hand side"}, assigned{"assignment target"}, update{"update"}, unary{"unary"}, prefixed{"unary expression"},
    arithmetic{"arithmetic"}, binary{"binary"}, assignment{"assignment"}, expression{"expression"}, arrow_list{"arrow parameters"};
inline constexpr nonterminal<bool> template_literal{"template string"};
inline constexpr nonterminal<>
    no_brace{"no brace"}, no_keyword{"no keyword"}, async{"async prefix"}, super{"super keyword"}, updated{"simple target"},
    binding_name{"binding identifier"}, property_name{"property name"}, substitution{"template substitution"},
    item{"statement list item"}, statement{"statement"}, substatement{"substatement"}, declaration{"declaration"},
    block{"statement block"}, lexical{"lexical declaration"}, variables{"variable declaration"}, declarator{"declarator"},
    initialized{"variable declarator"}, binding{"binding"}, binding_property{"binding property"}, rest{"rest pattern"},
    binding_element{"binding element"}, for_declaration{"for declaration"}, case_clause{"switch case"},
    default_clause{"switch default"}, catch_clause{"catch clause"}, finally_clause{"finally clause"},
    labelled_function{"labelled function"}, function{"function declaration"}, parameters{"formal parameters"},
    body{"function body"}, arrow_head{"arrow head"}, method{"method definition"}, class_keyword{"class keyword"},
    class_tail{"class tail"}, class_body{"class body"}, class_element{"class element"}, program{"program"},
    module_item{"module item"}, import_clause{"import clause"}, imports{"imports"}, import_specifier{"import specifier"},
    export_clause{"export clause"}, export_specifier{"export specifier"}, default_declaration{"default declaration"};

/// The variants [+In] and [~In].
inline constexpr int with_in = 0, without_in = 1;

constexpr auto group(const auto&... symbols) { return sequence<void>(symbols...); }
constexpr auto maybe(const auto&... symbols) { return optional(group(symbols...)); }
constexpr auto any_of(const auto&... symbols) { return one_of<void>(symbols...); }
constexpr auto commas(const auto& each) { return zero_or_more(each, trailing(",")); }
/// Items with commas, of which the last may be `last`.
constexpr auto ending_in(const auto& each, const auto& last) {
    return group(zero_or_more(group(each, ",")), optional(any_of(each, last)));
}

inline constexpr auto end = implied(";", at_line_end, "}", end_of_input);
inline constexpr auto identifier_name = one_of(name, keyword);
inline constexpr auto own_name = field("name", binding_name);
inline constexpr auto key = field("key", property_name);
inline constexpr auto element_name = field("name", any_of(property_name, private_name));
inline constexpr auto member_name = field("property", one_of(name, keyword, private_name));
inline constexpr auto value = field("value", assignment);
inline constexpr auto condition = group("(", field("condition", expression), ")");
inline constexpr auto loop_body = field("body", substatement);
inline constexpr auto function_rest = group(field("parameters", parameters), field("body", body));

/// What function a head begins. A declaration and an expression spell `async` differently: see `lookaheads`.
constexpr auto async_function(const auto& prefix) {
    return sequence<unsigned>(prefix, same_line("function"), present("*")) >> async_kind;
}
inline constexpr auto generator_function = sequence<unsigned>("function", "*") >> [] { return unsigned{can_yield}; };
inline constexpr auto ordinary_function = sequence<unsigned>("function") >> [] { return 0U; };

inline constexpr auto lookaheads = rules(
    // Where `let [`, `let of` or `async function` could begin a declaration, the shift wins, so they begin no expression.
    precedence("let", "async"), precedence("[", "of", "function"),
    // Where one token decides, an empty rule does the work of `not_starting_with`, and copies no rules.
    no_brace().not_before("{"),
    no_keyword().not_before("function", "class"));

// A.2 Expressions

inline constexpr auto reserved_word = std::apply([](auto... words) { return one_of(words...); }, reserved_words);
inline constexpr auto unreserved_word = any_of(
    escaped_name, "arguments", "as", "await", "eval", "from", "get", "implements", "interface", "meta", "of", "package",
    "private", "protected", "public", "set", "static", "target", "yield");

inline constexpr auto names = rules(
    identifier(name),
    identifier(unreserved_word).as("name")                                                   >> special_name,
    identifier("let").as("name")                                                             >> special_name,
    identifier("async").as("name")                                                           >> gives<any_name>,
    binding_name(identifier)                                                                 >> declared,
    keyword(any_of(reserved_word, unreserved_word, "let", "async", yield, await)).as("name") >> other,
    async("async"),
    super("super")                                                                           >> in_method);

/// What stands between the brackets of a literal or a call.
constexpr auto listing(const nonterminal<shape>& whole, const nonterminal<shape>& list, const auto& each) {
    return rules(whole() >> gives<empty_list.traits>, whole(list), whole(list, ",") >> with_comma,
                 list(each), list(list, ",", each) >> joined);
}

inline constexpr auto array_element = inlined(one_of(assignment, spread));

/// An `atom` begins with none of the tokens that an ExpressionStatement excludes, so that rule does not copy it.
inline constexpr auto primaries = rules(
    primary(atom),
    primary("{", properties, "}").as("object")                                          >> as_literal,
    primary(group(one_of(ordinary_function, generator_function, async_function(async))) >> enter_function,
            optional(field("name", any_of(binding_name, sequence<shape>(one_of(yield, await)) >> special_name))),
            function_rest).as("function expression")                                    >> other,
    primary(class_keyword, optional(own_name), class_tail).as("class expression")       >> other,
    atom(identifier),
    atom(one_of(number, string, regex)),
    atom(one_of("this", "null", "true", "false"))             >> other,
    atom(template_literal)                                    >> untagged,
    atom("[", elements, "]").as("array")                      >> as_literal,
    atom("(", expression, ")").as("parenthesized expression") >> parenthesized,

    elements(leading_elements),
    elements(leading_elements, array_element) >> joined,
    leading_elements()                        >> gives<empty_list.traits>,
    leading_elements(elements, ",")           >> with_comma,
    spread("...", assignment)                 >> spread_element,
    listing(properties, property_list, property),
    property(identifier),
    property(field("left", identifier), "=", field("right", assignment)).as("assignment pattern") >> with_default,
    property(key, ":", value).as("pair"),
    property(method)                                                                              >> other,
    property("...", assignment).as("spread element")                                              >> spread_property,
    property_name(any_of(identifier_name, string, number)),
    property_name("[", assignment, "]").as("computed property name"),

    template_literal("`", zero_or_more(one_of(characters, sequence<bool>(substitution) >> [] { return true; }),
                                       fold(true, [](bool before, bool next) { return before && next; })), "`"),
    substitution("${", expression, "}"));

inline constexpr auto index = inlined(sequence("[", field("index", expression), "]"));
inline constexpr auto passed = field("arguments", arguments);

/// What a MemberExpression and a CallExpression have in common. Here the second includes the first.
constexpr auto accesses(const nonterminal<shape>& object) {
    return rules(object(primary),
                 object(field("object", object), ".", member_name).as("member expression")                     >> accessed,
                 object(field("object", object), index).as("subscript expression")                             >> accessed,
                 object(field("function", object), field("arguments", template_literal)).as("call expression") >> tagged);
}

inline constexpr auto left_sides = rules(
    accesses(member),
    atom(field("object", super), ".", field("property", identifier_name)).as("member expression") >> gives<any_target>,
    atom(field("object", super), index).as("subscript expression")                                >> gives<any_target>,
    atom(any_of(group("new", ".", "target")                                                       >> with_new_target,
                group("import", ".", "meta") >> in_module)).as("meta property")                   >> other,
    atom("new", field("constructor", member), passed).as("new expression")                        >> other,
    new_expression("new", field("constructor", any_of(member, new_expression)))                   >> other,

    accesses(call),
    call(first_call),
    call(field("function", call), passed).as("call expression")                      >> called,
    call(field("object", call), optional_dot, one_of(passed, index, member_name))
        .as("optional expression")                                                   >> gives<is_chain>,
    first_call(field("function", super), passed)                                     >> other,
    first_call(field("function", "async"), field("arguments", same_line(arguments))) >> other,
    first_call(field("function", "import"), "(", assignment, ")")                    >> other,
    arguments("(", argument_values, ")"),
    listing(argument_values, argument_list, array_element),
    left_side(new_expression),
    left_side(call),
    assigned(left_side) >> as_target,
    updated(left_side)  >> as_simple_target);

/// A rule for each operator, which has that operator's precedence.
constexpr auto infix(const nonterminal<shape>& result, const auto& left, const auto& right, const auto&... signs) {
    return result(field("left", left), field("operator", inlined(one_of(signs...))), field("right", right)).as("binary expression");
}

inline constexpr auto step = one_of("++", "--");

inline constexpr auto operators = rules(
    left("??"), left("||"), left("&&"), left("|"), left("^"), left("&"), left(equality), left(relational, "instanceof", "in"),
    left(shift), left("+", "-"), left("*", "/", "%"), right("**"),

    update(left_side),
    update(field("argument", updated), field("operator", same_line(step))).as("update expression") >> other,
    update(field("operator", step), field("argument", updated)).as("update expression")            >> other,
    unary(update),
    unary(prefixed),
    prefixed(field("operator", "delete"), field("argument", unary))                                     >> deleted,
    prefixed(field("operator", one_of("void", "typeof", "+", "-", "~", "!")), field("argument", unary)) >> other,
    prefixed(await, unary).as("await expression")                                                       >> other,
    arithmetic(unary),
    infix(arithmetic, update, arithmetic, "**")                                                         >> other,
    infix(arithmetic, arithmetic, arithmetic, "*", "/", "%", "+", "-", shift)                           >> other,
    infix(binary, binary, arithmetic, "in")                                                             >> other,
    infix(binary, private_name, arithmetic, "in")                                                       >> other);

constexpr auto expressions(int in) {
    const auto operand = binary[in];
    const auto result = assignment[in];
    return rules(
        operand(arithmetic),
        infix(operand, operand, arithmetic, relational, "instanceof") >> other,
        infix(operand, operand, operand, equality, "&", "^", "|")     >> other,
        infix(operand, operand, operand, "&&", "||")                  >> gives<is_logical>,
        infix(operand, operand, operand, "??")                        >> coalesced,

        result(operand),
        result(field("condition", operand), "?", field("consequence", assignment), ":", field("alternative", result))
            .as("ternary expression")                                                                         >> other,
        result(yield, maybe(any_of(same_line(result), group(same_line("*"), result)))).as("yield expression") >> other,
        result(arrow_head, field("body", any_of(body, group(no_brace, group(result)) >> leave)))
            .as("arrow function")                                                                             >> other,
        result(field("left", assigned), "=", field("right", result)).as("assignment expression")              >> with_value,
        result(field("left", updated), field("operator", compound), field("right", result))
            .as("augmented assignment expression")                                                            >> other,
        expression[in](result),
        expression[in](field("left", expression[in]), ",", field("right", result)).as("sequence expression")  >> in_sequence);
}

// A.3 Statements

constexpr auto declarations(int in) {
    return rules(lexical[in]("let", one_or_more(declarator[in], ",")),
                 lexical[in]("const", one_or_more(initialized[in], ",")),
                 variables[in]("var", one_or_more(declarator[in], ",")),
                 declarator[in](own_name).as("variable declarator"),
                 declarator[in](initialized[in]),
                 initialized[in](field("name", binding), "=", field("value", assignment[in])));
}

inline constexpr auto bindings = rules(
    binding(binding_name),
    binding("{", ending_in(binding_property, group("...", binding_name)), "}").as("object pattern"),
    binding("[", zero_or_more(group(optional(binding_element), ",")), optional(any_of(binding_element, rest)), "]")
        .as("array pattern"),
    binding_property(binding_name),
    binding_property(field("left", binding_name), "=", field("right", assignment)).as("assignment pattern"),
    binding_property(key, ":", field("value", binding_element)).as("pair pattern"),
    binding_element(binding),
    binding_element(field("left", binding), "=", field("right", assignment)).as("assignment pattern"),
    rest("...", binding));

inline constexpr auto items = zero_or_more(item);
inline constexpr auto if_branch = any_of(substatement, group(function) >> in_sloppy_code);
inline constexpr auto label_name = field("label", identifier);
inline constexpr auto initializer = any_of(expression[without_in], variables[without_in], lexical[without_in]);
inline constexpr auto in_left = any_of(for_declaration, assigned);
inline constexpr auto of_left = any_of(for_declaration, sequence<shape>(left_side) >> iterated);
inline constexpr auto misplaced = [] { return failure{"a declaration cannot be the body of a statement"}; };

inline constexpr auto statements = rules(
    item(statement),
    item(declaration),
    item(labelled_function),
    substatement(statement),
    // These two keep an ExpressionStatement from beginning so where no declaration can: see `lookaheads`.
    substatement("let", "[")                     >> misplaced,
    substatement("async", same_line("function")) >> misplaced,
    declaration(class_keyword, own_name, class_tail).as("class declaration"),
    declaration(lexical, end),
    block("{", items, "}"),

    statement(block),
    statement(variables, end),
    statement(";").as("empty statement"),
    statement(with_span(not_starting_with(expression, "{", "function", "class")), end)
        .as("expression statement") >> note_directive,
    statement("if", condition, field("consequence", if_branch)).not_before("else").as("if statement"),
    statement("if", condition, field("consequence", if_branch), "else", field("alternative", if_branch)).as("if statement"),
    // The semicolon after `do` may be left out before any token.
    statement("do", loop_body, "while", condition).not_before(";").as("do statement"),
    statement("do", loop_body, "while", condition, ";").as("do statement"),
    statement("while", condition, loop_body).as("while statement"),
    statement("for", "(", optional(field("initializer", initializer)), ";", maybe(field("condition", expression)), ";",
              maybe(field("increment", expression)), ")", loop_body).as("for statement"),
    statement("for", "(", field("left", in_left), "in", field("right", expression), ")", loop_body).as("for in statement"),
    statement("for", inlined(optional(await)), "(", field("left", of_left), "of", field("right", assignment), ")", loop_body)
        .as("for of statement"),
    for_declaration(inlined(one_of("var", "let", "const")), field("name", binding)),
    for_declaration("var", with_span(initialized[without_in])).not_before("of") >> initialized_in_loop,
    statement("continue", maybe(field("label", same_line(identifier))), end).as("continue statement"),
    statement("break", maybe(field("label", same_line(identifier))), end).as("break statement"),
    statement("return", maybe(same_line(expression)), end).as("return statement") >> in_function,
    statement(group("with") >> in_sloppy_code, "(", group(field("object", expression)), ")", loop_body).as("with statement"),
    statement("switch", "(", field("value", expression), ")",
              "{", zero_or_more(case_clause), maybe(default_clause, zero_or_more(case_clause)), "}").as("switch statement"),
    case_clause("case", field("value", expression), ":", items),
    default_clause("default", ":", items),
    statement(label_name, ":", field("body", substatement)).as("labeled statement"),
    labelled_function(label_name, ":", field("body", any_of(labelled_function, group(function) >> in_sloppy_code)))
        .as("labeled statement"),
    statement("throw", same_line(expression), end).as("throw statement"),
    statement("try", field("body", block), field("handler", catch_clause), optional(field("finalizer", finally_clause)))
        .as("try statement"),
    statement("try", field("body", block), field("finalizer", finally_clause)).as("try statement"),
    catch_clause("catch", maybe("(", field("parameter", binding), ")"), field("body", block)),
    finally_clause("finally", field("body", block)),
    statement("debugger", end).as("debugger statement"));

// A.4 Functions and Classes

inline constexpr auto arrow = same_line("=>");

inline constexpr auto functions = rules(
    function(group(ordinary_function, own_name) >> enter_function, function_rest),
    declaration(function),
    declaration(group(one_of(generator_function, async_function("async")), own_name) >> enter_function, function_rest)
        .as("function declaration"),
    parameters("(", ending_in(binding_element, rest), ")"),
    body("{", zero_or_more(group(item) >> follow_prologue), "}") >> leave,

    arrow_head(field("parameter", identifier), arrow)                     >> arrow_parameters<0>,
    arrow_head(field("parameters", arrow_list), arrow)                    >> arrow_parameters<0>,
    arrow_head("async", field("parameter", same_line(identifier)), arrow) >> arrow_parameters<can_await>,
    arrow_head("async", field("parameters", same_line(arguments)), arrow) >> arrow_parameters<can_await>,
    arrow_list("(", optional(rest), ")")                                  >> gives<parameter>,
    arrow_list("(", expression, inlined(maybe(",", optional(rest))), ")"),

    method(any_of(group(element_name)                               >> enter<plain_method>,
                  group("*", element_name)                          >> enter<plain_method | can_yield>,
                  group("async", same_line(element_name))           >> enter<plain_method | can_await>,
                  group("async", same_line("*"), element_name)      >> enter<plain_method | can_await | can_yield>), function_rest),
    method(group("get", element_name) >> enter<plain_method>, "(", ")", field("body", body)),
    method(group("set", element_name) >> enter<plain_method>, "(", field("parameter", binding_element), ")", field("body", body)),

    class_keyword("class")                            >> enter_class,
    class_tail(maybe("extends", field("superclass", left_side)), field("body", class_body)),
    class_body("{", zero_or_more(class_element), "}") >> leave,
    class_element(method),
    class_element("static", method).as("static method"),
    class_element(inlined(optional("static")), element_name,
                  optional(group(group("=") >> enter<has_new_target | has_super>, group(value)) >> leave), end)
        .as("field definition"),
    class_element(group("static") >> enter<has_new_target | has_super | reserves_await>, field("body", block))
        .as("class static block") >> leave,
    class_element(";"));

// A.5 Scripts and Modules

inline constexpr auto from = group("from", field("source", string));
inline constexpr auto export_name = any_of(identifier_name, string);

inline constexpr auto programs = rules(
    program(optional(group(hashbang) >> at_start),
            zero_or_more(any_of(group(item) >> follow_prologue, group(module_item) >> in_module))) >> no_open_defaults,
    module_item("import", any_of(group(import_clause, from), field("source", string)), end).as("import statement"),
    import_clause(any_of(own_name, imports, group(own_name, ",", imports))),
    imports("*", "as", own_name).as("namespace import"),
    imports("{", commas(import_specifier), "}").as("named imports"),
    import_specifier(own_name),
    import_specifier(field("name", export_name), "as", field("alias", binding_name)),

    module_item("export", any_of(group("*", maybe("as", field("alias", export_name)), from), group(export_clause, optional(from))), end)
        .as("export statement"),
    module_item("export", field("declaration", any_of(declaration, group(variables, end)))).as("export statement"),
    module_item("export", "default", field("declaration", default_declaration)).as("export statement"),
    module_item("export", "default", no_keyword, value, end).as("export statement"),
    default_declaration(group(one_of(ordinary_function, generator_function, sequence(no_keyword, async_function("async"))),
                              optional(own_name)) >> enter_function, function_rest).as("function declaration"),
    default_declaration(class_keyword, optional(own_name), class_tail).as("class declaration"),
    export_clause("{", commas(export_specifier), "}"),
    export_specifier(field("name", export_name), maybe("as", field("alias", export_name))));

constexpr auto labelled(const char* words, const auto&... symbols) { return rules(label(symbols, words)...); }

inline constexpr auto presentation = rules(
    labelled("a statement", item, substatement, module_item),
    labelled("an expression", assignment, binary, arithmetic, unary, left_side),
    labelled("a name", identifier, keyword, name),
    labelled("an operator", "??", "||", "&&", "|", "^", "&", equality, relational, "instanceof", "in", shift, "+", "-", "*", "/",
             "%", "**", "++", "--", "?", ".", optional_dot, compound),
    hidden(no_brace, no_keyword, identifier, binding_name, async, super, primary, atom, elements, leading_elements, properties,
           property_list, property, property_name, member, call, argument_values, argument_list, left_side, assigned, updated,
           update, unary, arithmetic, binary, assignment, expression, item, statement, substatement, declaration, declarator,
           binding, binding_property, binding_element, arrow_head, class_keyword, class_tail, class_element, default_declaration));

} // namespace js::syntax
// clang-format on

namespace js {

struct grammar {
    using context = surroundings;
    static constexpr auto rules = constlr::rules(
        constlr::start(syntax::program), syntax::tokens, syntax::lookaheads, syntax::names, syntax::primaries,
        syntax::left_sides, syntax::operators, syntax::expressions(syntax::with_in),
        syntax::expressions(syntax::without_in), syntax::declarations(syntax::with_in),
        syntax::declarations(syntax::without_in), syntax::bindings, syntax::statements, syntax::functions,
        syntax::programs, syntax::presentation);
};

/// The tree refers to `text`. The lexer asks the context about `yield` and `await`, so all the actions run.
inline constlr::parse_result<constlr::concrete_tree> read(std::string_view text, bool is_module) {
    surroundings around{text, is_module};
    return constlr::parse_tree<grammar>(text, around);
}

inline bool syntax::is_plain_name(const std::string& word) {
    if (word.find_first_of("#\\") != std::string::npos) return false;
    const std::string access = "a." + word;
    const auto tree = read(access, false);
    return tree && tree->at(2).text() == word;
}

} // namespace js
