"""The compiler's time and peak memory for parsers as people build them, beside those of another revision."""

import os
import shlex
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean, median

from cost import ENOUGH_SECONDS
from inputs import CHECKOUT, RANDOM_GRAMMARS, grammar_file
from report import table
from works import LR_TOKEN_WORKS, WORKS, is_available

OPTIMISED = ["-O2", "-DNDEBUG"]
DEBUG = ["-O0", "-g"]


@dataclass(frozen=True)
class Case:
    title: str
    # Within the folder of the revision that is built, unless it is absolute.
    source: Path
    flags: list[str]


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


def with_rules(count: int, scratch: Path) -> Case:
    """Rules of one shape, each with its own lambda, to see whether the cost is linear in their number."""
    rules = ",\n".join(f'sum(sum, "a{number // 50}", "b{number % 50}") >> [](int before) {{ return before * 3 + {number}; }}'
                       for number in range(count))
    source = scratch / f"rules_{count}.cpp"
    source.write_text(f"""#include <constlr/constlr.hpp>
        struct sums {{
            static constexpr constlr::nonterminal<int> sum{{"sum"}};
            static constexpr auto rules = constlr::rules(sum(), {rules});
        }};
        int sum_of(const constlr::token<sums> (&tokens)[8]) {{ return *constlr::parse<sums>(tokens); }}""")
    return Case(f"{count:,} rules of one shape", source, OPTIMISED)


def cases(scratch: Path) -> dict[str, Case]:
    made = {"header": Case("The header alone", CHECKOUT / "benchmarks/ours/header_alone.cpp", OPTIMISED)}
    for work in filter(is_available, LR_TOKEN_WORKS):
        (scratch / work).mkdir()
        subprocess.run([sys.executable, "-B", CHECKOUT / "benchmarks/scripts/translate.py", "constlr-tree",
                        grammar_file(work), scratch / work / "grammar.inc"], check=True)
        made[work] = Case(WORKS[work].title, Path("benchmarks/ours/tokens.cpp"), [*OPTIMISED, f"-isystem{scratch / work}"])
    return made | {f"{count} rules": with_rules(count, scratch) for count in (300, 3000)} | {
        "lua": Case("The Lua example, `-O0 -g`", Path("examples/lua/parser.cpp"), DEBUG),
        "toml": Case("The TOML example, `-O0 -g`", Path("examples/toml/main.cpp"), DEBUG),
        "repair": Case("Lua with `repair{}`, in `parse` and `parse_tree`", CHECKOUT / "benchmarks/ours/lua_repaired.cpp",
                       OPTIMISED)}


def compile_once(compiler: str, root: Path, case: Case, scratch: Path) -> Cost:
    command = [compiler, "-std=c++20", *case.flags, *(f"-I{root / folder}" for folder in ("include", "benchmarks", "examples")),
               "-c", str(root / case.source), "-o", str(scratch / "timed.o")]
    _, status, usage = os.wait4(os.posix_spawnp(compiler, command, os.environ), 0)
    if status != 0:
        raise subprocess.CalledProcessError(status, shlex.join(command))
    return Cost(usage.ru_utime + usage.ru_stime, usage.ru_maxrss / 1024)


def compile_in_turn(compiler: str, roots: list[Path], case: Case, scratch: Path, runs: int) -> list[Cost]:
    """The median for each root. They take turns, so that a slow minute of the machine hits them all."""
    rounds: list[list[Cost]] = []
    while len(rounds) < runs and sum(costs[0].seconds for costs in rounds) < ENOUGH_SECONDS:
        rounds.append([compile_once(compiler, root, case, scratch) for root in roots])
    return [Cost(median(cost.seconds for cost in costs), median(cost.megabytes for cost in costs)) for costs in zip(*rounds)]


def markdown(compiler: str, runs: int, revision: str | None) -> str:
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        roots = [CHECKOUT]
        if revision:
            subprocess.run(["git", "-C", CHECKOUT, "archive", "--prefix=other/", "-o", scratch / "other.tar", revision], check=True)
            subprocess.run(["tar", "xf", "other.tar"], cwd=scratch, check=True)
            roots.append(scratch / "other")
        rows, shares = [], {}
        for name, case in cases(scratch).items():
            print(f"{compiler}: timing the build of {name}", file=sys.stderr)
            costs = compile_in_turn(compiler, roots, case, scratch, runs)
            shares[name] = costs[0].seconds / costs[-1].seconds
            rows.append([case.title, " : ".join(f"{cost.seconds:.1f}" for cost in costs),
                         " : ".join(f"{cost.megabytes:.0f}" for cost in costs), f"{shares[name]:.2f}"])
    if not revision:
        return table([f"Build with {compiler}", "Seconds", "Peak MB"], [row[:-1] for row in rows])
    if all(name in shares for name in RANDOM_GRAMMARS):
        mean = geometric_mean(shares[name] for name in RANDOM_GRAMMARS)
        rows.append([f"{', '.join(RANDOM_GRAMMARS)}: geometric mean", "", "", f"{mean:.2f}"])
    return table([f"Build with {compiler}, now : {revision}", "Seconds", "Peak MB", "Share of the time"], rows)
