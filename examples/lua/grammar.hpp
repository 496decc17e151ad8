// The syntax of Lua 5.4, after sections 3.1, 3.4.8 and 9 of its reference manual.
#pragma once

#include "lexical.hpp"
#include "tree.hpp"

#include <constlr/constlr.hpp>

// clang-format off
namespace lua::syntax {

using namespace constlr;

inline constexpr terminal<node*> name{"name", R"([a-zA-Z_]\w*)"};
inline constexpr terminal<node*> numeral{"numeral",
    R"((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|)"
    R"(0[xX]([\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)([pP][+-]?\d+)?)"};
// Lua takes all that looks like a numeral before it checks, so `3x` and `1..2` are not several tokens.
inline constexpr terminal<> malformed_numeral{"malformed numeral",
    R"((\.?\d([\da-fA-F.]|[eE][+-])*|0[xX]([\da-fA-F.]|[pP][+-]?)*)\w?)"};
// The pattern only finds the end. `read_string` checks the rest, and can say what is wrong.
inline constexpr terminal<node*> short_string{"string",
    R"("([^"\\\r\n]|\\(z\s*|\r\n|\n\r|[^z]))*"?|)"
    R"('([^'\\\r\n]|\\(z\s*|\r\n|\n\r|[^z]))*'?)"};
inline constexpr terminal<node*> long_string{"long string", R"(\[=*\[)"};

inline constexpr auto tokens = rules(
    skip(R"(\s+)"),
    skip(R"(--(\[=*|(\[=*[^=\[\r\n]|[^\[\r\n])[^\r\n]*)?)"),
    extend(skip(R"(--\[=*\[)"), find_long_bracket),
    extend(long_string, find_long_bracket),
    name         >> leaf{kind::name},
    numeral      >> leaf{kind::numeral},
    long_string  >> leaf{kind::string},
    short_string >> read_string,
    malformed_numeral,
    fallback(name, "const", "close"));

inline constexpr terminal<> complete{"complete"};

inline constexpr auto operators = rules(
    left("or"),
    left("and"),
    left("<", ">", "<=", ">=", "~=", "=="),
    left("|"),
    left("~"),
    left("&"),
    left("<<", ">>"),
    right(".."),
    left("+", "-"),
    left("*", "/", "//", "%"),
    precedence("not"),
    right("^"),
    // In `a = f (g)()`, the parenthesis could start a call or the next statement. It starts a call.
    precedence(complete),
    precedence("("));

inline constexpr nonterminal<node*>
    chunk{"chunk"}, block{"block"}, statement{"statement"}, function_name{"function name"}, path{"path"},
    function_body{"function body"}, parameters{"parameters"}, variable{"variable"}, expr{"expression"},
    prefix{"prefix"}, call{"call"}, arguments{"arguments"}, table{"table"}, entry{"entry"};

/// A node that has the values of the symbols as its children.
template <kind Kind>
constexpr auto group(const auto&... symbols) { return sequence<node*>(symbols...) >> make<Kind>; }

constexpr auto list_of(const auto& item) { return group<kind::list>(one_or_more<nodes>(item, ",")); }
constexpr auto any_of(const auto*... words) { return inlined(text_of(one_of(words...))); }

inline constexpr auto expressions = list_of(expr);
inline constexpr auto string = one_of(short_string, long_string);
inline constexpr auto ellipsis = group<kind::ellipsis>("...");
inline constexpr auto local = one_of(name, group<kind::attribute>(name, "<", any_of("const", "close"), ">"));
inline constexpr auto last_statement = group<kind::return_values>("return", optional(expressions), optional(";"));

inline constexpr auto statements = rules(
    start(chunk),
    statement(";")                                                  >> make<kind::empty>,
    statement(list_of(variable), "=", expressions)                  >> make<kind::assignment>,
    statement(call).prec(complete),
    statement("::", name, "::")                                     >> make<kind::label>,
    statement("break")                                              >> make<kind::break_loop>,
    statement("goto", name)                                         >> make<kind::go_to>,
    statement("do", block, "end")                                   >> make<kind::scope>,
    statement("while", expr, "do", block, "end")                    >> make<kind::while_loop>,
    statement("repeat", block, "until", expr)                       >> make<kind::repeat_loop>,
    statement(group<kind::branch>("if", expr, "then", block),
              zero_or_more<nodes>(group<kind::branch>("elseif", expr, "then", block)),
              optional(sequence("else", block)), "end")             >> make<kind::conditional>,
    statement("for", name, "=", expr, ",", expr, optional(sequence(",", expr)), "do", block, "end")
                                                                    >> make<kind::numeric_for>,
    statement("for", list_of(name), "in", expressions, "do", block, "end") >> make<kind::generic_for>,
    statement("function", function_name, function_body)             >> make<kind::define_function>,
    statement("local", "function", name, function_body)             >> make<kind::local_function>,
    statement("local", list_of(local), optional(sequence("=", expressions))) >> make<kind::local>,
    // A chunk has its own rule. If it were a block, a stray `end` would close it, and recovery would stop
    // there.
    chunk(zero_or_more<nodes>(statement), optional(last_statement)) >> make<kind::block>,
    block(zero_or_more<nodes>(statement), optional(last_statement)) >> make<kind::block>,

    function_name(one_of(path, group<kind::method>(path, ":", name))),
    path(one_of(name, group<kind::field>(path, ".", name))),
    function_body("(", parameters, ")", block, "end")               >> make<kind::function>,
    parameters(optional(ellipsis))                                  >> make<kind::list>,
    parameters(one_or_more<nodes>(name, ","), inlined(optional(sequence(",", ellipsis)))) >> make<kind::list>);

/// What an index, a field or arguments can follow. It is inlined because a call can also be a statement: a
/// nonterminal here would have to be reduced before the parser knows which it is.
inline constexpr auto head = inlined(one_of(prefix, call));

inline constexpr auto values = rules(
    expr(any_of("nil", "false", "true"))                  >> make<kind::constant>,
    expr(one_of(numeral, string, ellipsis, table, sequence("function", function_body))),
    expr(any_of("not", "#", "-", "~"), expr).prec("not")  >> make<kind::unary>,
    expr(expr, any_of("or", "and", "<", ">", "<=", ">=", "~=", "==", "|", "~", "&", "<<", ">>", "..",
                      "+", "-", "*", "/", "//", "%", "^"), expr) >> make<kind::binary>,
    expr(head).prec(complete),

    prefix(one_of(variable, group<kind::parentheses>("(", expr, ")"))),
    variable(name),
    variable(head, "[", expr, "]")                        >> make<kind::index>,
    variable(head, ".", name)                             >> make<kind::field>,
    call(head, arguments)                                 >> make<kind::call>,
    call(head, ":", name, arguments)                      >> make<kind::method_call>,
    arguments("(", expressions, ")"),
    arguments("(", ")")                                   >> make<kind::list>,
    arguments(one_of(table, string))                      >> make<kind::list>,

    table("{", zero_or_more<nodes>(entry, trailing(one_of(",", ";"))), "}") >> make<kind::table>,
    entry("[", expr, "]", "=", expr)                      >> make<kind::keyed_entry>,
    entry(name, "=", expr)                                >> make<kind::named_entry>,
    entry(expr));

constexpr auto operator_labels(const auto*... signs) { return rules(label(signs, "an operator")...); }

inline constexpr auto labels = rules(
    label(statement, "a statement"), label(expr, "an expression"), label(arguments, "arguments"),
    label(name, "a name"), label(numeral, "a number"), label(short_string, "a string"), label(long_string, "a string"),
    operator_labels("or", "and", "<", ">", "<=", ">=", "~=", "==", "|", "~", "&", "<<", ">>", "..",
                    "+", "-", "*", "/", "//", "%", "^"));

/// After an error the parser resumes in the innermost of these constructs, so each `end` still closes its
/// block.
inline constexpr auto recovery = rules(
    expr(error)                                 >> make<kind::error>,
    parameters(error)                           >> make<kind::error>,
    function_name(error)                        >> make<kind::error>,
    statement("for", error, "do", block, "end") >> make<kind::error>,
    statement(error)                            >> make<kind::error>);

} // namespace lua::syntax
// clang-format on

namespace lua {

struct grammar {
    using context = arena;
    // For a grammar of this size, this driver makes less code than the default, and compiles faster.
    using driver = constlr::packed_tables;

    static constexpr auto rules = constlr::rules(syntax::tokens, syntax::operators, syntax::statements,
                                                 syntax::values, syntax::labels, syntax::recovery);
};

} // namespace lua
