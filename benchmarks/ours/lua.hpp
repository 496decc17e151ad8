// grammars/lua.y, with the patterns of peers/lua_lexer.re.
#pragma once

#include "harness/long_bracket.hpp"
#include "harness/lua_kinds.hpp"
#include "parsing.hpp"

template <lua_kind Kind>
inline constexpr auto make = [](auto... children) { return make_node(Kind, children...); };
inline constexpr auto none = []() -> node* { return nullptr; };

/// It leaves the conversions of its terminals open.
struct lua_syntax {
    // clang-format off
    static constexpr constlr::terminal<node*> name{"name", "[a-zA-Z_][a-zA-Z_0-9]*"};
    static constexpr constlr::terminal<node*> numeral{"numeral",
        R"((\d+\.?\d*|\.\d+)([eE][+-]?\d+)?|0[xX]([\da-fA-F]+\.?[\da-fA-F]*|\.[\da-fA-F]+)([pP][+-]?\d+)?)"};
    static constexpr constlr::terminal<node*> short_string{"short_string",
        R"("([^"\\\r\n]|\\([abfnrtv\\"'\d]|\r\n?|\n\r?|z\s*|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}))*"|)"
        R"('([^'\\\r\n]|\\([abfnrtv\\"'\d]|\r\n?|\n\r?|z\s*|x[\da-fA-F]{2}|u\{[\da-fA-F]+\}))*')"};
    static constexpr constlr::terminal<node*> long_string{"long_string", R"(\[=*\[)"};

    static constexpr constlr::nonterminal<node*> block{"block"};
    static constexpr constlr::nonterminal<node*> stats{"stats"};
    static constexpr constlr::nonterminal<node*> stat{"stat"};
    static constexpr constlr::nonterminal<node*> branches{"branches"};
    static constexpr constlr::nonterminal<node*> attnamelist{"attnamelist"};
    static constexpr constlr::nonterminal<node*> attname{"attname"};
    static constexpr constlr::nonterminal<node*> retstat{"retstat"};
    static constexpr constlr::nonterminal<node*> funcname{"funcname"};
    static constexpr constlr::nonterminal<node*> path{"path"};
    static constexpr constlr::nonterminal<node*> varlist{"varlist"};
    static constexpr constlr::nonterminal<node*> var{"var"};
    static constexpr constlr::nonterminal<node*> namelist{"namelist"};
    static constexpr constlr::nonterminal<node*> explist{"explist"};
    static constexpr constlr::nonterminal<node*> exp{"exp"};
    static constexpr constlr::nonterminal<node*> string{"string"};
    static constexpr constlr::nonterminal<node*> prefix{"prefix"};
    static constexpr constlr::nonterminal<node*> call{"call"};
    static constexpr constlr::nonterminal<node*> args{"args"};
    static constexpr constlr::nonterminal<node*> funcbody{"funcbody"};
    static constexpr constlr::nonterminal<node*> parlist{"parlist"};
    static constexpr constlr::nonterminal<node*> table{"table"};
    static constexpr constlr::nonterminal<node*> fields{"fields"};
    static constexpr constlr::nonterminal<node*> field{"field"};
    static constexpr constlr::nonterminal<> fieldsep{"fieldsep"};

    static constexpr auto rules = constlr::rules(
        constlr::skip(R"(\s+)"),
        constlr::skip(R"(--([^\[\r\n][^\r\n]*|\[=*([^=\[\r\n][^\r\n]*)?)?)"),
        constlr::extend(constlr::skip(R"(--\[=*\[)"), long_bracket_length),
        constlr::extend(long_string, long_bracket_length),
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
        constlr::left("("),
        block(stats),
        block(stats, retstat) >> make<k_list>,
        stats() >> none,
        stats(stats, stat) >> make<k_list>,
        stat(";") >> make<k_empty>,
        stat(varlist, "=", explist) >> make<k_assign>,
        stat(call).prec("or"),
        stat("::", name, "::") >> make<k_label>,
        stat("break") >> make<k_break>,
        stat("goto", name) >> make<k_goto>,
        stat("do", block, "end") >> make<k_do>,
        stat("while", exp, "do", block, "end") >> make<k_while>,
        stat("repeat", block, "until", exp) >> make<k_repeat>,
        stat(branches, "end"),
        stat(branches, "else", block, "end") >> make<k_else>,
        stat("for", name, "=", exp, ",", exp, "do", block, "end") >> make<k_for>,
        stat("for", name, "=", exp, ",", exp, ",", exp, "do", block, "end") >> make<k_for>,
        stat("for", namelist, "in", explist, "do", block, "end") >> make<k_for_in>,
        stat("function", funcname, funcbody) >> make<k_function>,
        stat("local", "function", name, funcbody) >> make<k_local_function>,
        stat("local", attnamelist) >> make<k_local>,
        stat("local", attnamelist, "=", explist) >> make<k_local>,
        branches("if", exp, "then", block) >> make<k_if>,
        branches(branches, "elseif", exp, "then", block) >> make<k_elseif>,
        attnamelist(attname),
        attnamelist(attnamelist, ",", attname) >> make<k_list>,
        attname(name),
        attname(name, "<", name, ">") >> make<k_attribute>,
        retstat("return") >> make<k_return>,
        retstat("return", ";") >> make<k_return>,
        retstat("return", explist) >> make<k_return>,
        retstat("return", explist, ";") >> make<k_return>,
        funcname(path),
        funcname(path, ":", name) >> make<k_method>,
        path(name),
        path(path, ".", name) >> make<k_member>,
        varlist(var),
        varlist(varlist, ",", var) >> make<k_list>,
        var(name),
        var(prefix, "[", exp, "]") >> make<k_index>,
        var(prefix, ".", name) >> make<k_member>,
        var(call, "[", exp, "]") >> make<k_index>,
        var(call, ".", name) >> make<k_member>,
        namelist(name),
        namelist(namelist, ",", name) >> make<k_list>,
        explist(exp),
        explist(explist, ",", exp) >> make<k_list>,
        exp("nil") >> make<k_nil>,
        exp("false") >> make<k_false>,
        exp("true") >> make<k_true>,
        exp(numeral),
        exp(string),
        exp("...") >> make<k_dots>,
        exp("function", funcbody),
        exp(prefix).prec("or"),
        exp(call).prec("or"),
        exp(table),
        exp(exp, "or", exp) >> make<k_or>,
        exp(exp, "and", exp) >> make<k_and>,
        exp(exp, "<", exp) >> make<k_less>,
        exp(exp, ">", exp) >> make<k_greater>,
        exp(exp, "<=", exp) >> make<k_at_most>,
        exp(exp, ">=", exp) >> make<k_at_least>,
        exp(exp, "~=", exp) >> make<k_unequal>,
        exp(exp, "==", exp) >> make<k_equal>,
        exp(exp, "|", exp) >> make<k_bit_or>,
        exp(exp, "~", exp) >> make<k_bit_xor>,
        exp(exp, "&", exp) >> make<k_bit_and>,
        exp(exp, "<<", exp) >> make<k_shift_left>,
        exp(exp, ">>", exp) >> make<k_shift_right>,
        exp(exp, "..", exp) >> make<k_concatenate>,
        exp(exp, "+", exp) >> make<k_add>,
        exp(exp, "-", exp) >> make<k_subtract>,
        exp(exp, "*", exp) >> make<k_multiply>,
        exp(exp, "/", exp) >> make<k_divide>,
        exp(exp, "//", exp) >> make<k_floor_divide>,
        exp(exp, "%", exp) >> make<k_modulo>,
        exp(exp, "^", exp) >> make<k_power>,
        exp("not", exp) >> make<k_not>,
        exp("#", exp) >> make<k_length>,
        exp("-", exp).prec("not") >> make<k_negate>,
        exp("~", exp).prec("not") >> make<k_complement>,
        string(short_string),
        string(long_string),
        prefix(var),
        prefix("(", exp, ")") >> make<k_parentheses>,
        call(prefix, args) >> make<k_call>,
        call(prefix, ":", name, args) >> make<k_method_call>,
        call(call, args) >> make<k_call>,
        call(call, ":", name, args) >> make<k_method_call>,
        args("(", ")") >> none,
        args("(", explist, ")"),
        args(table),
        args(string),
        funcbody("(", parlist, ")", block, "end") >> make<k_body>,
        parlist() >> none,
        parlist(namelist),
        parlist(namelist, ",", "...") >> make<k_dots>,
        parlist("...") >> make<k_dots>,
        table("{", "}") >> make<k_table>,
        table("{", fields, "}") >> make<k_table>,
        table("{", fields, fieldsep, "}") >> make<k_table>,
        fields(field),
        fields(fields, fieldsep, field) >> make<k_list>,
        field("[", exp, "]", "=", exp) >> make<k_indexed_field>,
        field(name, "=", exp) >> make<k_named_field>,
        field(exp),
        fieldsep(","),
        fieldsep(";"));
    // clang-format on
};
