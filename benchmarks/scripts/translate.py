"""Writes one grammar for each tool, so that the tools cannot be given different work by accident.

usage: translate.py bison|bison-tree|constlr-tree GRAMMAR.y OUTPUT

It reads only what the benchmark grammars use: no prologue, no types, and actions without braces.
A form with `-tree` gives each rule that does not just pass a node on an action that builds one.
The peers' files that include Bison's parser define `value`, `input`, `yylex` and `yyerror`.
"""

import json
import re
import subprocess
import sys
from dataclasses import dataclass, field
from pathlib import Path
from typing import Optional

WORD = re.compile(r"""/\*.*?\*/|//[^\n]*|('(?:\\.|[^'])'|"(?:\\.|[^"])*"|\{[^}]*\}|[%\w.-]+|\S)""", re.DOTALL)
ASSOCIATIVITIES = ("%left", "%right", "%nonassoc", "%precedence")


@dataclass
class Rule:
    left: str
    right: list[str] = field(default_factory=list)
    precedence: str = ""
    dynamic_precedence: str = ""
    action: str = ""


def without_aliases(words: list[str]) -> list[str]:
    """Replaces each alias with its token's name, and drops the declaration of token 0, the end."""
    names: dict[str, str] = {}
    kept: list[str] = []
    directive = ""
    for word in words:
        directive = word if word.startswith("%") else directive
        if directive == "%token" and word == "0":
            kept.pop()
        elif directive == "%token" and word.startswith('"') and kept[-1].isidentifier():
            names[word] = kept[-1]
        else:
            kept.append(word)
    return [names.get(word, word) for word in kept]


class Grammar:
    """Symbols are kept as they are written, with their quotes; but a token with an alias goes by its name."""

    def __init__(self, file: Path) -> None:
        words = without_aliases([word for word in WORD.findall(file.read_text(encoding="utf-8")) if word])
        middle = words.index("%%")
        self.directives: list[list[str]] = []
        for word in words[:middle]:
            if word.startswith("%"):
                self.directives.append([])
            self.directives[-1].append(word)
        self.rules = self.read_rules(words[middle + 1:])

        self.levels = [line for line in self.directives if line[0] in ASSOCIATIVITIES]
        self.is_glr = ["%glr-parser"] in self.directives
        self.start = (self.arguments("%start") or [self.rules[0].left])[0]
        self.nonterminals = list(dict.fromkeys(rule.left for rule in self.rules))
        mentioned = self.arguments("%token", *ASSOCIATIVITIES) + [word for rule in self.rules for word in rule.right]
        self.terminals = [word for word in dict.fromkeys(mentioned) if word not in (*self.nonterminals, "error")]

    def arguments(self, *names: str) -> list[str]:
        return [word for line in self.directives if line[0] in names for word in line[1:]]

    def children(self, rule: Rule) -> Optional[list[int]]:
        """The places, from 1, of the nodes that a rule joins; None if it only passes one on."""
        places = [place for place, symbol in enumerate(rule.right, 1) if symbol in self.nonterminals]
        return None if len(places) == len(rule.right) == 1 else places

    @staticmethod
    def read_rules(words: list[str]) -> list[Rule]:
        rules: list[Rule] = []
        for before, word, after in zip(["", *words], words, [*words[1:], ""]):
            if after == ":":
                rules.append(Rule(word))
            elif word == "|":
                rules.append(Rule(rules[-1].left))
            elif before == "%prec":
                rules[-1].precedence = word
            elif before == "%dprec":
                rules[-1].dynamic_precedence = word
            elif word.startswith("{"):
                rules[-1].action = word
            elif word not in (":", ";", "%prec", "%dprec", "%empty", "%%"):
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
    # A GLR parser calls setjmp, and so cannot be inlined.
    lines = ["%glr-parser %define api.pure" if grammar.is_glr else
             "%define api.pure full %code top {[[gnu::always_inline]] static inline int yyparse(input& source);}",
             "%define api.token.raw", "%define api.value.type {value}",
             "%param {input& source}", "%token " + " ".join(new[symbol] for symbol in grammar.terminals)]
    lines += [" ".join([kind, *(new[symbol] for symbol in symbols)]) for kind, *symbols in grammar.levels]
    lines += ["%%", f"whole: {new[grammar.start]} {{ source.result = $1; }};"]
    for rule in grammar.rules:
        precedence = f"%prec {new[rule.precedence]}" if rule.precedence else ""
        precedence += f" %dprec {rule.dynamic_precedence}" if rule.dynamic_precedence else ""
        lines.append(f"{new[rule.left]}: {' '.join(new[symbol] for symbol in rule.right)} {precedence} {rule.action};")
    return [*lines, "%%", token_names(grammar), f"constexpr bool is_glr = {json.dumps(grammar.is_glr)};"]


def for_bison_with_tree(grammar: Grammar) -> list[str]:
    for number, rule in enumerate(grammar.rules):
        if (places := grammar.children(rule)) is not None:
            rule.action = f"{{ $$ = make_node({', '.join([str(number), *(f'${place}' for place in places)])}); }}"
    return for_bison(grammar)


def count_conflicts(grammar: Grammar) -> list[int]:
    """Bison's counts of shift/reduce and reduce/reduce conflicts."""
    warnings = subprocess.run(["bison", "-fsyntax-only", "/dev/stdin"], input="\n".join(for_bison(grammar)), text=True,
                              capture_output=True, check=True).stderr
    return [sum(map(int, re.findall(rf"(\d+) {kind}/reduce conflict", warnings))) for kind in ("shift", "reduce")]


def node_action(grammar: Grammar, number: int, rule: Rule) -> str:
    if (places := grammar.children(rule)) is None:
        return ""
    children = [f"child_{place}" for place in places]
    parameters = ", ".join(f"node* {child}" for child in children)
    return f" >> []({parameters}) {{ return make_node({', '.join([str(number), *children])}); }}"


def for_constlr_with_tree(grammar: Grammar) -> list[str]:
    named = [symbol for symbol in grammar.terminals if symbol[0] not in "'\""]
    new = {symbol: name_of(symbol) for symbol in grammar.terminals} | {"error": "constlr::error"}
    new |= {symbol: f"symbol_{number}" for number, symbol in enumerate(named + grammar.nonterminals)}
    lines = [*["#include <constlr/explore.hpp>"] * grammar.is_glr, "struct grammar {"]
    for kind, symbols in (("terminal<>", named), ("nonterminal<node*>", grammar.nonterminals)):
        lines += [f"static constexpr constlr::{kind} {new[symbol]}{{{name_of(symbol)}}};" for symbol in symbols]
    parts = [f"constlr::start({new[grammar.start]})",
             "constlr::{}({}, {})".format("explore" if grammar.is_glr else "expect", *count_conflicts(grammar))]
    parts += [f"constlr::{kind[1:]}({', '.join(new[symbol] for symbol in symbols)})"
              for kind, *symbols in grammar.levels]
    parts += [f"{new[rule.left]}({', '.join(new[symbol] for symbol in rule.right)})"
              + (f".prec({new[rule.precedence]})" if rule.precedence else "")
              + (f".dynamic_prec({rule.dynamic_precedence})" if rule.dynamic_precedence else "")
              + node_action(grammar, number, rule)
              for number, rule in enumerate(grammar.rules)]
    return [*lines, "static constexpr auto rules = constlr::rules(", ",\n".join(parts), ");", "};"]


WRITERS = {"bison": for_bison, "bison-tree": for_bison_with_tree, "constlr-tree": for_constlr_with_tree}

if __name__ == "__main__":
    Path(sys.argv[3]).write_text("\n".join(WRITERS[sys.argv[1]](Grammar(Path(sys.argv[2])))) + "\n", encoding="utf-8")
