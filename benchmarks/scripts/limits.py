"""Hostile inputs: how parse time grows with their size, and how soon a grammar past a limit is refused."""

import subprocess
import time
from pathlib import Path

import speed
from inputs import CHECKOUT

PAST_LIMITS = ["limit_exponential_states", "limit_exponential_pattern"]


def show(compiler: str, build: Path) -> None:
    speed.build_programs(compiler, build, ["growth"])
    subprocess.run([str(build / "bench-growth"), "--benchmark_min_time=0.1"], check=True)
    for name in PAST_LIMITS:
        start = time.perf_counter()
        compiled = subprocess.run([compiler, "-std=c++20", "-fsyntax-only", f"-I{CHECKOUT}/include",
                                   f"{CHECKOUT}/tests/compile_fail/{name}.cpp"], capture_output=True, check=False)
        print(f"{name}: {compiled.stderr.count(b' error: ')} error(s) in {time.perf_counter() - start:.1f} s")
