// grammars/statements.y.
#pragma once

#include "harness/checksum.hpp"

#include <constlr/constlr.hpp>

struct statements {
    static constexpr constlr::terminal<checksum> name{"name"};
    static constexpr constlr::terminal<checksum> number{"number"};
    static constexpr constlr::nonterminal<checksum> program{"program"};
    static constexpr constlr::nonterminal<checksum> statement{"statement"};
    static constexpr constlr::nonterminal<checksum> expr{"expr"};
    static constexpr constlr::nonterminal<checksum> assignment{"assignment"};
    static constexpr constlr::nonterminal<checksum> conditional{"conditional"};
    static constexpr constlr::nonterminal<checksum> logical_or{"logical_or"};
    static constexpr constlr::nonterminal<checksum> logical_and{"logical_and"};
    static constexpr constlr::nonterminal<checksum> bitwise_or{"bitwise_or"};
    static constexpr constlr::nonterminal<checksum> bitwise_xor{"bitwise_xor"};
    static constexpr constlr::nonterminal<checksum> bitwise_and{"bitwise_and"};
    static constexpr constlr::nonterminal<checksum> equality{"equality"};
    static constexpr constlr::nonterminal<checksum> relation{"relation"};
    static constexpr constlr::nonterminal<checksum> shift{"shift"};
    static constexpr constlr::nonterminal<checksum> sum{"sum"};
    static constexpr constlr::nonterminal<checksum> product{"product"};
    static constexpr constlr::nonterminal<checksum> unary{"unary"};
    static constexpr constlr::nonterminal<checksum> postfix{"postfix"};
    static constexpr constlr::nonterminal<checksum> arguments{"arguments"};
    static constexpr constlr::nonterminal<checksum> primary{"primary"};

    // clang-format off
    static constexpr auto rules = constlr::rules(
        constlr::expect(1),
        program(statement),
        program(program, statement) >> [](checksum a, checksum b) { return mix(a, b, 1); },
        statement(expr, ";") >> [](checksum a) { return mix(a, 2); },
        statement("if", "(", expr, ")", statement) >> [](checksum a, checksum b) { return mix(a, b, 3); },
        statement("if", "(", expr, ")", statement, "else", statement)
            >> [](checksum a, checksum b, checksum c) { return mix(a, b, c, 4); },
        statement("while", "(", expr, ")", statement) >> [](checksum a, checksum b) { return mix(a, b, 5); },
        statement("return", expr, ";") >> [](checksum a) { return mix(a, 6); },
        statement("{", program, "}") >> [](checksum a) { return mix(a, 7); },
        expr(assignment),
        assignment(conditional),
        assignment(unary, "=", assignment) >> [](checksum a, checksum b) { return mix(a, b, 8); },
        conditional(logical_or),
        conditional(logical_or, "?", expr, ":", conditional)
            >> [](checksum a, checksum b, checksum c) { return mix(a, b, c, 9); },
        logical_or(logical_and),
        logical_or(logical_or, "||", logical_and) >> [](checksum a, checksum b) { return mix(a, b, 10); },
        logical_and(bitwise_or),
        logical_and(logical_and, "&&", bitwise_or) >> [](checksum a, checksum b) { return mix(a, b, 11); },
        bitwise_or(bitwise_xor),
        bitwise_or(bitwise_or, "|", bitwise_xor) >> [](checksum a, checksum b) { return mix(a, b, 12); },
        bitwise_xor(bitwise_and),
        bitwise_xor(bitwise_xor, "^", bitwise_and) >> [](checksum a, checksum b) { return mix(a, b, 13); },
        bitwise_and(equality),
        bitwise_and(bitwise_and, "&", equality) >> [](checksum a, checksum b) { return mix(a, b, 14); },
        equality(relation),
        equality(equality, "==", relation) >> [](checksum a, checksum b) { return mix(a, b, 15); },
        equality(equality, "!=", relation) >> [](checksum a, checksum b) { return mix(a, b, 16); },
        relation(shift),
        relation(relation, "<", shift) >> [](checksum a, checksum b) { return mix(a, b, 17); },
        relation(relation, ">", shift) >> [](checksum a, checksum b) { return mix(a, b, 18); },
        relation(relation, "<=", shift) >> [](checksum a, checksum b) { return mix(a, b, 19); },
        relation(relation, ">=", shift) >> [](checksum a, checksum b) { return mix(a, b, 20); },
        shift(sum),
        shift(shift, "<<", sum) >> [](checksum a, checksum b) { return mix(a, b, 21); },
        shift(shift, ">>", sum) >> [](checksum a, checksum b) { return mix(a, b, 22); },
        sum(product),
        sum(sum, "+", product) >> [](checksum a, checksum b) { return mix(a, b, 23); },
        sum(sum, "-", product) >> [](checksum a, checksum b) { return mix(a, b, 24); },
        product(unary),
        product(product, "*", unary) >> [](checksum a, checksum b) { return mix(a, b, 25); },
        product(product, "/", unary) >> [](checksum a, checksum b) { return mix(a, b, 26); },
        product(product, "%", unary) >> [](checksum a, checksum b) { return mix(a, b, 27); },
        unary(postfix),
        unary("-", unary) >> [](checksum a) { return mix(a, 28); },
        unary("!", unary) >> [](checksum a) { return mix(a, 29); },
        unary("*", unary) >> [](checksum a) { return mix(a, 30); },
        postfix(primary),
        postfix(postfix, "(", ")") >> [](checksum a) { return mix(a, 31); },
        postfix(postfix, "(", arguments, ")") >> [](checksum a, checksum b) { return mix(a, b, 32); },
        postfix(postfix, "[", expr, "]") >> [](checksum a, checksum b) { return mix(a, b, 33); },
        postfix(postfix, ".", name) >> [](checksum a, checksum b) { return mix(a, b, 34); },
        arguments(assignment),
        arguments(arguments, ",", assignment) >> [](checksum a, checksum b) { return mix(a, b, 35); },
        primary(name),
        primary(number),
        primary("(", expr, ")"));
    // clang-format on
};
