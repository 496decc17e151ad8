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
    chunk{"chunk"}, block{"block"}, statement{"statement"}, last_statement{"last statement"},
    first_branch{"first branch"}, next_branch{"next branch"}, last_branch{"last branch"},
    function_name{"function name"}, path{"path"}, function_body{"function body"}, parameters{"parameters"},
    names{"names"}, locals{"locals"}, local{"local name"}, variables{"variables"}, variable{"variable"},
    expressions{"expressions"}, expr{"expression"}, prefix{"prefix"}, call{"call"}, arguments{"arguments"},
    ellipsis{"ellipsis"}, string{"string literal"}, table{"table"}, entry{"entry"};
inline constexpr nonterminal<> separator{"separator"};

constexpr auto list_of(const auto& item) { return one_or_more<nodes>(item, ","); }

/// The rules for a block. A chunk has its own, so that a stray `end` does not close it.
constexpr auto block_rules(const nonterminal<node*>& body) {
    return body(zero_or_more<nodes>(statement), optional(last_statement)) >> make{kind::block};
}

inline constexpr auto statements = rules(
    block_rules(chunk),
    block_rules(block),

    statement(";")                                                  >> make{kind::empty},
    statement(variables, "=", expressions)                          >> make{kind::assignment},
    statement(call).prec(complete),
    statement("::", name, "::")                                     >> make{kind::label},
    statement("break")                                              >> make{kind::break_loop},
    statement("goto", name)                                         >> make{kind::go_to},
    statement("do", block, "end")                                   >> make{kind::scope},
    statement("while", expr, "do", block, "end")                    >> make{kind::while_loop},
    statement("repeat", block, "until", expr)                       >> make{kind::repeat_loop},
    statement(first_branch, zero_or_more<nodes>(next_branch), optional(last_branch), "end")
                                                                    >> make{kind::conditional},
    statement("for", name, "=", expr, ",", expr, "do", block, "end") >> make{kind::numeric_for},
    statement("for", name, "=", expr, ",", expr, ",", expr, "do", block, "end")
                                                                    >> make{kind::numeric_for},
    statement("for", names, "in", expressions, "do", block, "end")  >> make{kind::generic_for},
    statement("function", function_name, function_body)             >> make{kind::define_function},
    statement("local", "function", name, function_body)             >> make{kind::local_function},
    statement("local", locals)                                      >> make{kind::local},
    statement("local", locals, "=", expressions)                    >> make{kind::local},
    last_statement("return", optional(expressions), optional(";"))  >> make{kind::return_values},

    first_branch("if", expr, "then", block)                         >> make{kind::branch},
    next_branch("elseif", expr, "then", block)                      >> make{kind::branch},
    last_branch("else", block),

    names(list_of(name))                                            >> make{kind::list},
    variables(list_of(variable))                                    >> make{kind::list},
    locals(list_of(local))                                          >> make{kind::list},
    local(name),
    local(name, "<", "const", ">")                                  >> make{kind::attribute, "const"},
    local(name, "<", "close", ">")                                  >> make{kind::attribute, "close"},

    function_name(path),
    function_name(path, ":", name)                                  >> make{kind::method},
    path(name),
    path(path, ".", name)                                           >> make{kind::field},
    function_body("(", parameters, ")", block, "end")               >> make{kind::function},
    parameters(optional(ellipsis))                                  >> make{kind::list},
    parameters(list_of(name))                                       >> make{kind::list},
    parameters(list_of(name), ",", ellipsis)                        >> make{kind::list});

constexpr auto constants(const auto*... word) {
    return rules(expr(word) >> make{kind::constant, word}...);
}

constexpr auto unary(const auto*... sign) {
    return rules(expr(sign, expr).prec("not") >> make{kind::unary, sign}...);
}

constexpr auto binary(const auto*... sign) {
    return rules(expr(expr, sign, expr) >> make{kind::binary, sign}...);
}

/// What can follow a prefix, or a call. As one symbol they would not know a call from a statement.
constexpr auto suffixes(const nonterminal<node*>& head) {
    return rules(
        variable(head, "[", expr, "]")   >> make{kind::index},
        variable(head, ".", name)        >> make{kind::field},
        call(head, arguments)            >> make{kind::call},
        call(head, ":", name, arguments) >> make{kind::method_call},
        expr(head).prec(complete));
}

inline constexpr auto values = rules(
    expressions(list_of(expr))           >> make{kind::list},
    constants("nil", "false", "true"),
    expr(numeral), expr(string), expr(ellipsis), expr(table), expr("function", function_body),
    unary("not", "#", "-", "~"),
    binary("or", "and", "<", ">", "<=", ">=", "~=", "==", "|", "~", "&", "<<", ">>", "..",
           "+", "-", "*", "/", "//", "%", "^"),

    variable(name),
    prefix(variable),
    prefix("(", expr, ")")               >> make{kind::parentheses},
    suffixes(prefix),
    suffixes(call),
    arguments("(", ")")                  >> make{kind::list},
    arguments("(", expressions, ")"),
    arguments(table)                     >> make{kind::list},
    arguments(string)                    >> make{kind::list},

    ellipsis("...")                      >> make{kind::ellipsis},
    string(short_string), string(long_string),
    table("{", zero_or_more<nodes>(entry, trailing(separator)), "}") >> make{kind::table},
    entry("[", expr, "]", "=", expr)     >> make{kind::keyed_entry},
    entry(name, "=", expr)               >> make{kind::named_entry},
    entry(expr),
    separator(","), separator(";"));

/// After an error the parser takes up the innermost of these, so that it keeps track of every `end`.
inline constexpr auto recovery = rules(
    expr(error)                                 >> make{kind::error},
    parameters(error)                           >> make{kind::error},
    function_name(error)                        >> make{kind::error},
    statement("for", error, "do", block, "end") >> make{kind::error},
    statement(error)                            >> make{kind::error});

} // namespace lua::syntax
// clang-format on

namespace lua {

struct grammar {
    using context = arena;
    // About half the code of the default for a grammar of this size, and quicker to compile.
    using driver = constlr::packed_tables;

    static constexpr auto rules = constlr::rules(syntax::tokens, syntax::operators, syntax::statements,
                                                 syntax::values, syntax::recovery);
};

} // namespace lua
