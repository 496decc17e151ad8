"""The benchmarks that print their own figures."""

import subprocess
import time
from pathlib import Path

from inputs import CHECKOUT, lua_paths, python_paths
from works import build_programs

PAST_LIMITS = ["limit_exponential_states", "limit_exponential_pattern"]


def limits(compiler: str, build: Path) -> None:
    """Hostile inputs: how parse time grows with their size, and how soon a grammar past a limit is refused."""
    build_programs(compiler, build, ["growth"])
    subprocess.run([str(build / "bench-growth"), "--benchmark_min_time=0.1"], check=True)
    for name in PAST_LIMITS:
        start = time.perf_counter()
        compiled = subprocess.run([compiler, "-std=c++20", "-fsyntax-only", f"-I{CHECKOUT}/include",
                                   f"{CHECKOUT}/tests/compile_fail/{name}.cpp"], capture_output=True, check=False)
        print(f"{name}: {compiled.stderr.count(b' error: ')} error(s) in {time.perf_counter() - start:.1f} s")


def stream(compiler: str, build: Path) -> None:
    """The push parser on valid and on wrong input: the seconds for 100 MB and for 1 GB, and the peak KiB."""
    build_programs(compiler, build, ["stream"])
    subprocess.run([build / "bench-stream"], check=True)


def repair(compiler: str, build: Path) -> None:
    build_programs(compiler, build, ["repair"])
    subprocess.run([build / "bench-repair", *lua_paths(), *python_paths()], check=True)


def editing(compiler: str, build: Path) -> None:
    """Trees while statements are typed and lines are deleted, beside tree-sitter's; and the time of many errors."""
    build_programs(compiler, build, ["editing", "many_errors"])
    subprocess.run([build / "bench-editing", *lua_paths(), *python_paths()], check=True)
    subprocess.run([build / "bench-many_errors"], check=True)


CHECKS = {"limits": limits, "stream": stream, "repair": repair, "editing": editing}
