"""Writes one grammar for each tool, so that the tools cannot be given different work by accident.

usage: translate.py bison|lemon|yacc|rules|lambdas GRAMMAR.y OUTPUT [--no-actions]

It reads only what the benchmark grammars use: no prologue, no types, and actions without braces.
The peers' files that include the generated parsers define `value`, `input`, `yylex` and `yyerror`.
"""

import json
import re
import sys
from dataclasses import dataclass, field
from pathlib import Path

WORD = re.compile(r"""/\*.*?\*/|//[^\n]*|('(?:\\.|[^'])'|"(?:\\.|[^"])*"|\{[^}]*\}|[%\w.-]+|\S)""", re.DOTALL)
ASSOCIATIVITIES = ("%left", "%right", "%nonassoc", "%precedence")


@dataclass
class Rule:
    left: str
    right: list[str] = field(default_factory=list)
    precedence: str = ""
    action: str = ""


class Grammar:
    """Symbols are kept as they are written, with their quotes."""

    def __init__(self, file: Path, keep_actions: bool = True) -> None:
        self.text = file.read_text(encoding="utf-8")
        words = [word for word in WORD.findall(self.text) if word]
        middle = words.index("%%")
        self.directives: list[list[str]] = []
        for word in words[:middle]:
            if word.startswith("%"):
                self.directives.append([])
            self.directives[-1].append(word)
        self.rules = self.read_rules(words[middle + 1:], keep_actions)

        self.levels = [line for line in self.directives if line[0] in ASSOCIATIVITIES]
        self.start = (self.arguments("%start") or [self.rules[0].left])[0]
        self.expected_conflicts = int((self.arguments("%expect") or ["0"])[0])
        self.nonterminals = list(dict.fromkeys(rule.left for rule in self.rules))
        mentioned = self.arguments("%token", *ASSOCIATIVITIES) + [word for rule in self.rules for word in rule.right]
        self.terminals = [word for word in dict.fromkeys(mentioned) if word not in (*self.nonterminals, "error")]

    def arguments(self, *names: str) -> list[str]:
        return [word for line in self.directives if line[0] in names for word in line[1:]]

    @staticmethod
    def read_rules(words: list[str], keep_actions: bool) -> list[Rule]:
        rules: list[Rule] = []
        for before, word, after in zip(["", *words], words, [*words[1:], ""]):
            if after == ":":
                rules.append(Rule(word))
            elif word == "|":
                rules.append(Rule(rules[-1].left))
            elif before == "%prec":
                rules[-1].precedence = word
            elif word.startswith("{"):
                rules[-1].action = word if keep_actions else ""
            elif word not in (":", ";", "%prec", "%empty", "%%"):
                rules[-1].right.append(word)
        return rules


def name_of(symbol: str) -> str:
    """The name as a C++ string."""
    return json.dumps(symbol[1:-1] if symbol[0] in "'\"" else symbol)


def identifiers(grammar: Grammar) -> dict[str, str]:
    """Names that every tool takes. Bison's raw token numbers rule out character literals."""
    return ({symbol: f"TOKEN_{number}" for number, symbol in enumerate(grammar.terminals)}
            | {symbol: f"rule_{number}" for number, symbol in enumerate(grammar.nonterminals)}
            | {"error": "error"})


def token_names(grammar: Grammar) -> str:
    entries = "".join(f"{{{name_of(symbol)}, TOKEN_{number}}},\n" for number, symbol in enumerate(grammar.terminals))
    return f"constexpr token_name token_names[] = {{\n{entries}}};"


def for_bison(grammar: Grammar) -> list[str]:
    new = identifiers(grammar)
    lines = ["%define api.pure full", "%define api.token.raw", "%define api.value.type {value}",
             "%param {input& source}", f"%expect {grammar.expected_conflicts}",
             "%token " + " ".join(new[symbol] for symbol in grammar.terminals)]
    lines += [" ".join([kind, *(new[symbol] for symbol in symbols)]) for kind, *symbols in grammar.levels]
    lines += ["%%", f"whole: {new[grammar.start]} {{ source.result = $1; }};"]
    for rule in grammar.rules:
        precedence = f"%prec {new[rule.precedence]}" if rule.precedence else ""
        lines.append(f"{new[rule.left]}: {' '.join(new[symbol] for symbol in rule.right)} {precedence} {rule.action};")
    return [*lines, "%%", token_names(grammar)]


def for_lemon(grammar: Grammar) -> list[str]:
    new = identifiers(grammar)
    lines = ["%token_type {value}", "%default_type {value}", "%extra_context {input* source}", "%stack_size 1000",
             "%syntax_error { source->failed = true; }", "%stack_overflow { source->failed = true; }",
             f"%code {{ {token_names(grammar)} }}"]
    lines += [" ".join([kind, *(new[symbol] for symbol in symbols), "."]) for kind, *symbols in grammar.levels]
    lines.append(f"whole ::= {new[grammar.start]}(V1). {{ source->result = V1; }}")
    for rule in grammar.rules:
        # With one label on the left side and on the first symbol, Lemon works in place.
        result = "V1" if "$1" in rule.action else "V0"
        left = new[rule.left] + (f"({result})" if rule.action else "")
        right = [new[symbol] + (f"(V{place})" if f"${place}" in rule.action else "")
                 for place, symbol in enumerate(rule.right, 1)]
        precedence = f"[{new[rule.precedence]}]" if rule.precedence else ""
        lines.append(f"{left} ::= {' '.join(right)}. {precedence} {rule.action.replace('$$', result).replace('$', 'V')}")
    return lines


def as_yacc_text(grammar: Grammar) -> list[str]:
    return ["#include <constlr/constlr.hpp>", "struct imported {",
            f'static constexpr auto rules = constlr::yacc(R"grammar({grammar.text})grammar");', "};"]


def node_action(grammar: Grammar, number: int, rule: Rule) -> str:
    """A lambda that makes a node, unless the rule only passes one on."""
    children = [f"child_{place}" for place, symbol in enumerate(rule.right) if symbol in grammar.nonterminals]
    if len(children) == len(rule.right) == 1:
        return ""
    parameters = ", ".join(f"node* {child}" for child in children)
    return f" >> []({parameters}) {{ return make_node({', '.join([str(number), *children])}); }}"


def as_rules(grammar: Grammar, makes_tree: bool = False) -> list[str]:
    named = [symbol for symbol in grammar.terminals if symbol[0] not in "'\""]
    new = {symbol: name_of(symbol) for symbol in grammar.terminals} | {"error": "constlr::error"}
    new |= {symbol: f"symbol_{number}" for number, symbol in enumerate(named + grammar.nonterminals)}
    lines = ["#include <constlr/constlr.hpp>", "struct imported {"]
    if makes_tree:
        lines.insert(1, "struct node; node* make_node(int rule, ...);")
    nonterminal = "nonterminal<node*>" if makes_tree else "nonterminal<>"
    for kind, symbols in (("terminal<>", named), (nonterminal, grammar.nonterminals)):
        lines += [f"static constexpr constlr::{kind} {new[symbol]}{{{name_of(symbol)}}};" for symbol in symbols]
    parts = [f"constlr::start({new[grammar.start]})", f"constlr::expect({grammar.expected_conflicts})"]
    parts += [f"constlr::{kind[1:]}({', '.join(new[symbol] for symbol in symbols)})"
              for kind, *symbols in grammar.levels]
    parts += [f"{new[rule.left]}({', '.join(new[symbol] for symbol in rule.right)})"
              + (f".prec({new[rule.precedence]})" if rule.precedence else "")
              + (node_action(grammar, number, rule) if makes_tree else "") for number, rule in enumerate(grammar.rules)]
    return [*lines, "static constexpr auto rules = constlr::rules(", ",\n".join(parts), ");", "};"]


def with_lambdas(grammar: Grammar) -> list[str]:
    return as_rules(grammar, makes_tree=True)


WRITERS = {"bison": for_bison, "lemon": for_lemon, "yacc": as_yacc_text, "rules": as_rules, "lambdas": with_lambdas}


def translate(tool: str, source: Path, keep_actions: bool = True) -> str:
    return "\n".join(WRITERS[tool](Grammar(source, keep_actions))) + "\n"


if __name__ == "__main__":
    Path(sys.argv[3]).write_text(translate(sys.argv[1], Path(sys.argv[2]), "--no-actions" not in sys.argv),
                                 encoding="utf-8")
