"""Measures `-O2 -c` of working parsers: processor time in yardsticks, and peak memory."""

import os
import random
import subprocess
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Optional

from inputs import CHECKOUT, DATA
from translate import Grammar, translate

# Real grammars from 23 to 3,401 rules, with their targets in yardsticks.
REAL_GRAMMARS = {"cmake_expr": None, "pgbench_expr": None, "jsonpath": None, "c11": 8, "php8": 20, "postgres": 60}
# How often the yardstick is timed in a round.
TRIES = 3


@dataclass(frozen=True)
class Subject:
    name: str
    title: str
    source: str
    target: Optional[float] = None
    rule_count: int = 0


def text_parser(grammar: str) -> str:
    return f"bool accepts(std::string_view text) {{ return constlr::parse<{grammar}>(text).has_value(); }}\n"


def token_parser(grammar: str) -> str:
    """Takes a pair of pointers, so that no container's header is counted."""
    return f"""struct tokens {{
        const constlr::token<{grammar}>*first, *last;
        auto begin() const {{ return first; }}
        auto end() const {{ return last; }}
    }};
    bool accepts(tokens input) {{ return constlr::parse<{grammar}>(input).has_value(); }}\n"""


def keyword_grammar(count: int) -> str:
    chance = random.Random(1)
    words: set[str] = set()
    while len(words) < count:
        words.add("".join(chance.choices("eeettaaooiinnsshrrdlcumwfgypbvk", k=chance.randint(2, 11))))
    return f"""#include <constlr/constlr.hpp>
    struct keywords {{
        static constexpr constlr::terminal<> name{{"name", "[a-z_][a-z_0-9]*"}};
        static constexpr constlr::nonterminal<> words{{"words"}}, word{{"word"}};
        static constexpr auto rules = constlr::rules(constlr::skip(" +"), words(), words(words, word), word(name),
            {", ".join(f'word("{word}")' for word in sorted(words))});
    }};\n"""


def subjects() -> Iterator[Subject]:
    yield Subject("header", "The header alone", "#include <constlr/constlr.hpp>\n", 1.5)
    yield Subject("calculator", "Calculator", '#include "ours/calculator.hpp"\n' + text_parser("calculator"), 3)
    yield Subject("statements", "Statements", '#include "ours/statements.hpp"\n' + token_parser("statements"), 5)
    yield Subject("json", "JSON validator", '#include "ours/json.hpp"\n' + text_parser("json"), 4)
    yield Subject("keywords", "300 keywords", keyword_grammar(300) + text_parser("keywords"), 15)
    yield Subject("lua", "Lua syntax check", '#include "ours/lua.hpp"\n' + text_parser("lua"), 12)
    yield Subject("lua-example", "The parser of `constlr-lua`", '#include "lua/parser.cpp"\n', 12)
    for name, target in REAL_GRAMMARS.items():
        file = DATA / f"grammars/{name}.y"
        for form, title in (("yacc", "`yacc(text)`"), ("rules", "`rules(...)`"), ("lambdas", "with actions")):
            if file.exists() and (target or form == "yacc"):
                yield Subject(f"{name}-{form}", f"{name}, {title}", translate(form, file) + token_parser("imported"),
                              None if form == "lambdas" else target, len(Grammar(file).rules))


def cost(command: list[str]) -> tuple[float, float]:
    """The processor seconds and the peak MiB of a command and its children."""
    with subprocess.Popen(command, stderr=subprocess.PIPE, text=True, errors="replace") as process:
        assert process.stderr
        errors = process.stderr.read()
        _, status, usage = os.wait4(process.pid, 0)
    if status != 0:
        print(errors[:3000], file=sys.stderr)
        raise subprocess.CalledProcessError(os.waitstatus_to_exitcode(status), command)
    return usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024


def yardstick(compiler: str) -> float:
    command = [compiler, "-std=c++20", "-fsyntax-only", str(CHECKOUT / "benchmarks/harness/yardstick.cpp")]
    return min(cost(command)[0] for _ in range(TRIES))


def measure(subject: Subject, compiler: str, build: Path) -> tuple[float, float]:
    file = build / "compile" / f"{subject.name}.cpp"
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(subject.source, encoding="utf-8")
    return cost([compiler, "-std=c++20", "-O2", "-c", str(file), "-o", str(file.with_suffix(".o")),
                 *(f"-I{CHECKOUT / folder}" for folder in ("include", "benchmarks", "examples"))])


def summary(subject: Subject, runs: list[tuple[float, float]], unit: float) -> dict[str, Any]:
    seconds, memory = min(runs)
    return {"title": subject.title, "target": subject.target, "rules": subject.rule_count, "seconds": seconds,
            "yardsticks": seconds / unit, "memory": memory}
