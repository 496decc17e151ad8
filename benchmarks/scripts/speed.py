"""Runs a benchmark program."""

import json
import subprocess
from pathlib import Path
from statistics import geometric_mean

from inputs import CHECKOUT, read_input, write_inputs
from works import npm_folder, program_of


def amount_of(file: Path) -> int:
    """In tokens or in bytes."""
    return sum(part.count(b" ") if file.suffix == ".tokens" else len(part) for part in read_input(file))


def measure(work: str, build: Path) -> dict[str, float]:
    """Each contestant's millions of tokens or bytes a second: its best of interleaved tries on each input, and the
    geometric mean of those."""
    files = write_inputs(work, build)
    output = subprocess.check_output([build / program_of(work), "--benchmark_format=json",
                                      "--benchmark_repetitions=5", "--benchmark_min_time=0.03",
                                      "--benchmark_enable_random_interleaving=true", *files])
    amounts = {file.stem: amount_of(file) for file in files}
    best: dict[str, dict[str, float]] = {}
    for run in json.loads(output)["benchmarks"]:
        if run["run_type"] == "iteration":
            name, contestant = run["run_name"].split("/")
            speeds = best.setdefault(contestant, {})
            speeds[name] = max(speeds.get(name, 0), amounts[name] / run["cpu_time"] * 1e3)
    if work == "js":
        tries = subprocess.check_output(["node", CHECKOUT / "benchmarks/peers/javascript.mjs",
                                         npm_folder(build) / "node_modules", files[0]])
        best |= {peer: {files[0].stem: amounts[files[0].stem] / min(times) * 1e3} for peer, times in json.loads(tries).items()}
    return {contestant: geometric_mean(speeds.values()) for contestant, speeds in best.items()}
