// Grammars that mix the features. A value is the outline of its tree: `[<begin,end> children]`, where the
// only tokens are those whose names begin with a capital letter.
#pragma once

#include "helpers/agreement.hpp"

#include <constlr/explore.hpp>

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace mixed {

using namespace constlr;

struct memory {
    /// The spans of the rules and skips, in the order of their functions' calls.
    std::string log;
    /// The first letters of the names that are types.
    std::string types;
    std::size_t length = 0;
};

inline std::string joined(const std::string& part) {
    return part;
}
inline std::string joined(const std::vector<std::string>& parts) {
    std::string all;
    for (const std::string& part : parts) all += part;
    return all;
}

inline constexpr auto node = [](memory& state, span where, const auto&... parts) {
    state.log += helpers::text_of(where);
    std::string outline = helpers::text_of(where).insert(0, "[");
    (outline.append(joined(parts)), ...);
    return outline.append("]");
};

/// No grammar takes this as a number.
inline constexpr std::string_view wrong_number = "99";

inline constexpr terminal<std::string> name{"Name", "[a-z]+"};
inline constexpr terminal<std::string> number{"Number", "[0-9]+"};
inline constexpr terminal<> newline{"newline"}, indent{"indent"}, dedent{"dedent"};
inline constexpr nonterminal<std::string> all{"all"}, items{"items"}, item{"item"}, expr{"expr"};

inline constexpr auto checked_number = number >> [](std::string_view text) -> fallible<std::string> {
    if (text == wrong_number) return failure{"wrong number"};
    return std::string{text};
};

inline constexpr auto refusing_zero = [](memory& state, span where,
                                         const std::string& digits) -> fallible<std::string> {
    if (digits == "0") return failure{"zero"}.recoverable();
    if (digits == "00") return failure{"two zeros"};
    return node(state, where, digits);
};

inline constexpr auto checked_comment = skip("#[a-z!]*") >> [](std::string_view text) -> fallible<> {
    if (text.ends_with('!')) return failure{"wrong comment"};
    return {};
};

/// The lexer asks nothing, so the code driver peeks at bytes.
struct statements {
    static constexpr std::string_view samples[] = {"a = 1 + 2 * -b; { f(1, c < 3); {} } g()",
                                                   "x = (1); y = 2 < 3 + 4;  ",
                                                   "{ a = 10; b = 1; } c = 919; < 1, d; d = 4;"};
    static constexpr std::string_view pieces[] = {" ", "a", "1", " 0", " 00", " 99 ", "+", "*", "<",
                                                  "-", "(", ")", "{",  "}",   ";",    ",", "=", "?"};

    using context = memory;
    static constexpr nonterminal<std::string> sign{"sign"};
    static constexpr auto rules = constlr::rules(
        all(items) >> node, skip(" +"), checked_number, nonassoc("<"), left("+"), left("*"), right("-"),
        items() >> node, items(items, item) >> node, item(field("target", name), "=", expr, ";") >> node,
        item("<", repeat<2, 3>(expr, ","), ";") >> node, start(all, expr),
        item(name, "(", zero_or_more(expr, ","), ")", inlined(one_of(";", end_of_input))) >> node,
        item("{", midway([](memory& state) { state.log += '{'; }), items, "}") >> node,
        item(error, ";").resume() >> node, expr("(", error, ")") >> node, expr(expr, "<", expr) >> node,
        expr(expr, "+", expr) >> node, expr(expr, "*", expr) >> node, expr("-", expr) >> node,
        expr("(", sign, expr, ")") >> node, sign() >> node, sign("+") >> node, expr(name) >> node,
        expr(number) >> refusing_zero);
};

/// Modes, and every function of the lexer that needs no context.
struct templates {
    static constexpr std::string_view samples[] = {
        "let let = /a b/ / 2; a = \"x {b / 1} y\"; #c b = ~~a~b~~;",
        "(* a (* b *) *) a = @2xy; let b = \"{\"\"}\";", "a = 10; b = 1;"};
    static constexpr std::string_view pieces[] = {" ",  "a", "let ", "1",  " 0", " 99 ", "/",
                                                  "\"", "{", "}",    ";",  "=",  "~",    "@",
                                                  "@1", "#", "#! ",  "(*", "*)", "?"};

    using context = memory;
    static constexpr mode quoted{"quoted"}, comment{"comment"};
    static constexpr terminal<> content{"content", "[a-z ]+"}, regex{"regex", "/[a-z ]+/"},
        fenced{"fenced", "~+"}, counted{"counted"};
    static constexpr auto open_comment = push(skip(R"(\(\*)"), comment);
    static constexpr auto rules = constlr::rules(
        all(zero_or_more(item)) >> node, checked_number, checked_comment,
        skip(" +") >>
            [](memory& state, span where, std::string_view) { state.log += helpers::text_of(where); },
        open_comment, comment(open_comment, pop(skip(R"(\*\))")), skip("[^(*]+|[(*]")), push("\"", quoted),
        quoted(content, pop("\""), push("{", initial_mode)), pop("}"), contextual(regex),
        fallback(name, "let"),
        extend(fenced,
               [](std::string_view opening, std::string_view rest) {
                   const std::size_t closing = rest.find(opening);
                   return closing == std::string_view::npos ? closing : closing + opening.size();
               }),
        scan(counted,
             [](std::string_view rest) -> std::size_t {
                 if (!rest.starts_with('@')) return std::string_view::npos;
                 return rest.size() < 2 ? 2 : 2 + static_cast<std::size_t>(rest[1]) % 4;
             }),
        left("/"), item(inlined(constlr::optional("let")), name, "=", expr, ";") >> node,
        item(error, ";") >> node, expr(expr, "/", expr) >> node, expr(name) >> node,
        expr(number) >> refusing_zero, expr(one_of(regex, fenced, counted)) >> node,
        expr("\"", items, "\"") >> node, items() >> node, items(items, content) >> node,
        items(items, "{", expr, "}") >> node);
};

/// Indentation, with a lexer that reads what the actions have written.
struct blocks {
    static constexpr std::string_view samples[] = {
        "type t\nif a:\n  t b\n  if (1\n):\n\n    2'xy\n#c\nif if:\n t type\n",
        "if 1:\n\ta = 10\n\tb = (c)\n0'\n\nd = 2"};
    static constexpr std::string_view pieces[] = {" ",   "\t",    "\n", "\n  ", "\\\n", "a", "t ",
                                                  "if ", "type ", "1",  " 0",   " 99 ", "'", ":",
                                                  "(",   ")",     "=",  "#",    "#! ",  "?"};

    using context = memory;
    static constexpr terminal<> type{"type name"}, bytes{"bytes"};
    static constexpr nonterminal<std::string> head{"head"};
    static constexpr auto rules = constlr::rules(
        all(items) >> node, skip(R"([ \t]+|\\\n)"), checked_number, checked_comment,
        indentation(newline, indent, dedent, enclosing("(", ")")), contextual("if"), fallback(name, "type"),
        reclassify(name, type,
                   [](const memory& state, std::string_view text) {
                       return state.types.find(text[0]) != std::string::npos;
                   }),
        scan(bytes, [](const memory& state, std::string_view) { return state.length; }), items() >> node,
        items(items, item) >> node,
        item("type", name, newline) >>
            [](memory& state, span where, const std::string& declared) {
                state.types += declared.substr(0, 1);
                return node(state, where, declared);
            },
        head(number, "'") >>
            [](memory& state, span where, const std::string& digits) {
                state.length = digits.size() == 1 ? static_cast<std::size_t>(digits[0] - '0') : 0;
                return node(state, where, digits);
            },
        item(head, bytes, newline) >> node, item(type, name, newline) >> node,
        item(name, "=", expr, newline) >> node, item("if", expr, ":", newline, indent, items, dedent) >> node,
        item(error, newline).resume() >> node, expr(name) >> node, expr(number) >> refusing_zero,
        expr("(", expr, ")") >> node);
};

/// Indentation with modes and a conflict to explore, and no `error` rule.
struct outlines {
    static constexpr std::string_view samples[] = {"a:\n  b <c d>\n  to:\n    e (1,\n2)\n\n#x\nf\n",
                                                   "to a\nb:\n c\nd: <x y>\n"};
    static constexpr std::string_view pieces[] = {" ", "\n", "\n ", "\n   ", "a", "to ", "1",   " 99 ",
                                                  ":", ",",  "(",   ")",     "<", ">",   "#! ", "?"};

    using context = memory;
    static constexpr mode quoted{"quoted"};
    static constexpr terminal<> content{"content", "[a-z ]+"};
    static constexpr nonterminal<std::string> key{"key"};
    static constexpr auto rules = constlr::rules(
        all(items) >> node, skip(" +"), checked_number, checked_comment, contextual(),
        indentation(newline, indent, dedent, enclosing("(", ")")), push("<", quoted),
        quoted(content, pop(">")), items(one_or_more(item)) >> node, item(name, expr, newline) >> node,
        item("to", name, newline) >> node,
        item(inlined(one_of(sequence("to", ":"), sequence(":", ":"))), newline, indent, items, dedent) >>
            node,
        item(name, ":", newline, indent, items, dedent) >> node, key(name) >> node,
        item(key, ":", "<", content, ">", newline) >> node, explore(1), expr() >> node,
        expr("<", content, ">") >> node, expr("(", one_or_more(number, trailing(",")), ")") >> node);
};

/// The notation of specifications, with all that changes the terminal of a token or depends on it.
struct qualified {
    static constexpr std::string_view samples[] = {
        "a = f(1\n<b> c ++) ++; do b\nif a if let c else d\n{ a = {} }\nlet to",
        "if a b:\n  do\\\n a\n  T b; f<x>\n  on(a ++\n b) #c\nif a do let; a = /a b/ ++\n"};
    static constexpr std::string_view pieces[] = {
        " ", "\n", "\n  ", "\\\n", "a", "on ", "let ", "do ", "if ", "T ", "1",   " 99 ", "++",
        "(", ")",  "{",    "}",    "<", ">",   ";",    ":",   "=",   "/",  "#! ", "else", "?"};

    using context = memory;
    static constexpr mode quoted{"quoted"};
    static constexpr terminal<std::string> word{"Name", "[a-zT]+"};
    static constexpr terminal<> content{"content", "[a-z ]+"}, regex{"regex", "/[a-z ]+/"}, type{"type name"};
    static constexpr auto end = implied(";", at_line_end, newline, "}", "else", ":");
    static constexpr nonterminal<std::string> line{"line"};
    static constexpr auto expressions = [](nonterminal<std::string> self) {
        return constlr::rules(self(word) >> node, self(number) >> refusing_zero, self(regex) >> node,
                              self(self, same_line("++")) >> node, self("{", "}") >> node,
                              self("<", content, ">") >> node,
                              self(self, adjacent("<"), content, ">") >> node,
                              self(self, adjacent("("), zero_or_more(expr[1]), ")") >> node);
    };
    static constexpr auto rules = constlr::rules(
        all(items) >> node, skip(R"([ \t]+|\\\n)"), checked_number, checked_comment, contextual(regex),
        indentation(newline, indent, dedent, enclosing("(", ")")), push("<", quoted),
        quoted(content, pop(">")), fallback(word, "let"),
        reclassify(word, type, [](std::string_view text) { return text == "T"; }), items() >> node,
        items(items, line, newline) >> node, items(items, line, ":", newline, indent, items, dedent) >> node,
        line(one_or_more(item)) >> node, item(not_starting_with(expr, "{"), end) >> node,
        item(not_starting_with(expr, "{"), "=", expr, end) >> node,
        item("{", zero_or_more(item), "}") >> node, item("do", end) >> node,
        item("do", same_line(expr), end) >> node,
        item(one_of("let", type), except(word, "on", "let"), end) >> node,
        item("if", word, item).not_before("else") >> node, item("if", word, item, "else", item) >> node,
        item(error, ";").resume() >> node, expressions(expr), expressions(expr[1]));
};

} // namespace mixed
