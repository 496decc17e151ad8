// grammars/lua.y, with the patterns of peers/re2c_lua.re.
#pragma once

#include "harness/long_bracket.hpp"

#include <constlr/constlr.hpp>

struct lua {
    // clang-format off
    static constexpr constlr::terminal<> name{"name", "[a-zA-Z_][a-zA-Z_0-9]*"};
    static constexpr constlr::terminal<> numeral{"numeral",
        R"((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|0[xX]([\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)([pP][+-]?\d+)?)"};
    static constexpr constlr::terminal<> short_string{"short_string",
        R"("([^"\\\r\n]|\\([abfnrtv\\"'\d]|\r\n?|\n\r?|z\s*|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}))*"|)"
        R"('([^'\\\r\n]|\\([abfnrtv\\"'\d]|\r\n?|\n\r?|z\s*|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}))*')"};
    static constexpr constlr::terminal<> long_string{"long_string", R"(\[=*\[)"};

    static constexpr constlr::nonterminal<> block{"block"};
    static constexpr constlr::nonterminal<> stats{"stats"};
    static constexpr constlr::nonterminal<> stat{"stat"};
    static constexpr constlr::nonterminal<> branches{"branches"};
    static constexpr constlr::nonterminal<> attnamelist{"attnamelist"};
    static constexpr constlr::nonterminal<> attname{"attname"};
    static constexpr constlr::nonterminal<> retstat{"retstat"};
    static constexpr constlr::nonterminal<> funcname{"funcname"};
    static constexpr constlr::nonterminal<> path{"path"};
    static constexpr constlr::nonterminal<> varlist{"varlist"};
    static constexpr constlr::nonterminal<> var{"var"};
    static constexpr constlr::nonterminal<> namelist{"namelist"};
    static constexpr constlr::nonterminal<> explist{"explist"};
    static constexpr constlr::nonterminal<> exp{"exp"};
    static constexpr constlr::nonterminal<> string{"string"};
    static constexpr constlr::nonterminal<> prefix{"prefix"};
    static constexpr constlr::nonterminal<> call{"call"};
    static constexpr constlr::nonterminal<> args{"args"};
    static constexpr constlr::nonterminal<> funcbody{"funcbody"};
    static constexpr constlr::nonterminal<> parlist{"parlist"};
    static constexpr constlr::nonterminal<> table{"table"};
    static constexpr constlr::nonterminal<> fields{"fields"};
    static constexpr constlr::nonterminal<> field{"field"};
    static constexpr constlr::nonterminal<> fieldsep{"fieldsep"};

    static constexpr auto rules = constlr::rules(
        constlr::skip(R"(\s+)"),
        constlr::skip(R"(--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?)"),
        constlr::extend(constlr::skip(R"(--\[=*\[)"), long_bracket_length),
        constlr::extend(long_string, long_bracket_length),
        constlr::expect(3),
        constlr::left("or"),
        constlr::left("and"),
        constlr::left("<", ">", "<=", ">=", "~=", "=="),
        constlr::left("|"),
        constlr::left("~"),
        constlr::left("&"),
        constlr::left("<<", ">>"),
        constlr::right(".."),
        constlr::left("+", "-"),
        constlr::left("*", "/", "//", "%"),
        constlr::right("not", "#"),
        constlr::right("^"),
        block(stats), block(stats, retstat),
        stats(), stats(stats, stat),
        stat(";"), stat(varlist, "=", explist), stat(call), stat("::", name, "::"), stat("break"),
        stat("goto", name), stat("do", block, "end"), stat("while", exp, "do", block, "end"),
        stat("repeat", block, "until", exp), stat(branches, "end"), stat(branches, "else", block, "end"),
        stat("for", name, "=", exp, ",", exp, "do", block, "end"),
        stat("for", name, "=", exp, ",", exp, ",", exp, "do", block, "end"),
        stat("for", namelist, "in", explist, "do", block, "end"), stat("function", funcname, funcbody),
        stat("local", "function", name, funcbody), stat("local", attnamelist),
        stat("local", attnamelist, "=", explist),
        branches("if", exp, "then", block), branches(branches, "elseif", exp, "then", block),
        attnamelist(attname), attnamelist(attnamelist, ",", attname),
        attname(name), attname(name, "<", name, ">"),
        retstat("return"), retstat("return", ";"), retstat("return", explist),
        retstat("return", explist, ";"),
        funcname(path), funcname(path, ":", name),
        path(name), path(path, ".", name),
        varlist(var), varlist(varlist, ",", var),
        var(name), var(prefix, "[", exp, "]"), var(prefix, ".", name), var(call, "[", exp, "]"),
        var(call, ".", name),
        namelist(name), namelist(namelist, ",", name),
        explist(exp), explist(explist, ",", exp),
        exp("nil"), exp("false"), exp("true"), exp(numeral), exp(string), exp("..."),
        exp("function", funcbody), exp(prefix), exp(call), exp(table), exp(exp, "or", exp),
        exp(exp, "and", exp), exp(exp, "<", exp), exp(exp, ">", exp), exp(exp, "<=", exp),
        exp(exp, ">=", exp), exp(exp, "~=", exp), exp(exp, "==", exp), exp(exp, "|", exp),
        exp(exp, "~", exp), exp(exp, "&", exp), exp(exp, "<<", exp), exp(exp, ">>", exp),
        exp(exp, "..", exp), exp(exp, "+", exp), exp(exp, "-", exp), exp(exp, "*", exp),
        exp(exp, "/", exp), exp(exp, "//", exp), exp(exp, "%", exp), exp(exp, "^", exp), exp("not", exp),
        exp("#", exp), exp("-", exp).prec("not"), exp("~", exp).prec("not"),
        string(short_string), string(long_string),
        prefix(var), prefix("(", exp, ")"),
        call(prefix, args), call(prefix, ":", name, args), call(call, args), call(call, ":", name, args),
        args("(", ")"), args("(", explist, ")"), args(table), args(string),
        funcbody("(", parlist, ")", block, "end"),
        parlist(), parlist(namelist), parlist(namelist, ",", "..."), parlist("..."),
        table("{", "}"), table("{", fields, "}"), table("{", fields, fieldsep, "}"),
        fields(field), fields(fields, fieldsep, field),
        field("[", exp, "]", "=", exp), field(name, "=", exp), field(exp),
        fieldsep(","), fieldsep(";"));
    // clang-format on
};
