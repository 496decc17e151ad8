"""Measures constlr beside its peers, and prints the ratios against the targets."""

import argparse
import itertools
import json
import math
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import chart
import compile_time
import limits
import report
import speed
from inputs import CHECKOUT

GROUPS = {"speed": list(speed.WORKS),
          "tokens": [name for name, work in speed.WORKS.items() if work.unit == "tokens"],
          "text": [name for name, work in speed.WORKS.items() if work.unit != "tokens"]}
# A file is not compiled again once it has taken this long.
ENOUGH_SECONDS = 30
# A shorter file is tried as often as the yardstick, or a busy spell would count against it alone.
SHORT_SECONDS = 2
PAGE = CHECKOUT / "docs/performance.md"
MARKED_RESULTS = re.compile(r"(?<=<!-- results: begin -->\n).*(?=<!-- results: end -->)", re.DOTALL)


def parse_arguments(subject_names: list[str]) -> argparse.Namespace:
    groups = GROUPS | {"compile": [f"compile:{name}" for name in subject_names]}
    parts = [*groups["speed"], "stream", "limits", *groups["compile"]]
    parser = argparse.ArgumentParser(prog="benchmarks/run", description=__doc__,
                                     epilog=f"groups: {', '.join(groups)}. parts: {', '.join(parts)}.")
    parser.add_argument("parts", nargs="*", metavar="PART", help="a part or a group; by default, everything")
    parser.add_argument("-c", "--compiler", action="append", help="by default g++ and clang++-19; may be repeated")
    parser.add_argument("-q", "--quick", action="store_true", help="one round of runs")
    parser.add_argument("--report", action="store_true", help="measure nothing; show the latest result of every part")
    parser.add_argument("--update-docs", action="store_true",
                        help="write the latest result of every part to docs/performance.md, and draw its chart")
    parser.add_argument("--build", type=Path, default=CHECKOUT / "build/benchmarks", help="the build folder")
    arguments = parser.parse_args()
    arguments.parts = [part for name in arguments.parts or parts for part in groups.get(name, [name])]
    arguments.compiler = arguments.compiler or ["g++", "clang++-19"]
    for part in set(arguments.parts) - set(parts):
        parser.error(f"there is no part '{part}'; see --help")
    for compiler in arguments.compiler:
        if not shutil.which(compiler):
            parser.error(f"there is no compiler '{compiler}'")
    return arguments


def describe(compiler: str) -> tuple[str, str]:
    """A short name for the compiler; and its exact version and the machine."""
    banner = subprocess.check_output([compiler, "--version"], text=True)
    version = re.findall(r"\d+\.\d+\.\d+", banner)[0]
    processor = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text()) or [platform.machine()]
    return (f"{'clang' if 'clang' in banner else 'g++'} {version.split('.')[0]}",
            f"version {version} at `-O2`, on {processor[0]} with {os.cpu_count()} cores")


def measure_speed(compiler: str, build: Path, parts: list[str], rounds: int, result: dict[str, Any]) -> list[str]:
    """Fills in `result`, and gives the parts that failed."""
    works = [work for work in speed.WORKS if work in parts]
    for work in works:
        if not speed.is_available(work):
            print(f"{work}: skipped, because $CONSTLR_SHARED_DIR/grammars/{work}.y is not there", file=sys.stderr)
    works = list(filter(speed.is_available, works))
    built = speed.build_programs(compiler, build, works) if works else []
    failed = [work for work in works if work not in built]
    for number, work in itertools.product(range(1, rounds + 1), works):
        if work in failed:
            continue
        print(f"{compiler}: timing {work}, round {number}", file=sys.stderr)
        try:
            result["speed"][work] = speed.measure(work, build, result["speed"].get(work))
        except subprocess.CalledProcessError:
            failed.append(work)

    if "stream" in parts:
        print(f"{compiler}: timing stream", file=sys.stderr)
        try:
            result["stream"] = speed.measure_stream(compiler, build)
        except subprocess.CalledProcessError:
            failed.append("stream")
    if "limits" in parts:
        limits.show(compiler, build)
    return failed


def measure_builds(compiler: str, build: Path, subjects: list[compile_time.Subject], rounds: int,
                   result: dict[str, Any]) -> list[str]:
    """Fills in `result`, and gives the parts that failed."""
    if not subjects:
        return []
    runs: dict[compile_time.Subject, list[tuple[float, float]]] = {subject: [] for subject in subjects}
    for number in range(1, rounds + 1):
        result["yardstick"] = min(compile_time.yardstick(compiler), result.get("yardstick", math.inf))
        for subject, costs in list(runs.items()):
            if sum(seconds for seconds, _ in costs) > ENOUGH_SECONDS:
                continue
            print(f"{compiler}: compiling {subject.name}, round {number}", file=sys.stderr)
            try:
                costs.append(compile_time.measure(subject, compiler, build))
                if min(costs)[0] < SHORT_SECONDS:
                    costs += [compile_time.measure(subject, compiler, build) for _ in range(compile_time.TRIES - 1)]
            except subprocess.CalledProcessError:
                del runs[subject]
    for subject, costs in runs.items():
        result["compile"][subject.name] = compile_time.summary(subject, costs, result["yardstick"])
    return [f"compile:{subject.name}" for subject in subjects if subject not in runs]


def measure(compiler: str, build: Path, arguments: argparse.Namespace, subjects: list[compile_time.Subject],
            result: dict[str, Any]) -> list[str]:
    """A shared machine is slow for many seconds at a time, so a part's runs are spread over rounds."""
    chosen = [subject for subject in subjects if f"compile:{subject.name}" in arguments.parts]
    return (measure_speed(compiler, build, arguments.parts, 1 if arguments.quick else 5, result) +
            measure_builds(compiler, build, chosen, 1 if arguments.quick else 3, result))


def remember(file: Path, result: dict[str, Any], subject_names: list[str]) -> dict[str, Any]:
    """Lays the new result over those of earlier runs, and gives the whole."""
    earlier = json.loads(file.read_text()) if file.exists() else result
    costs = earlier["compile"] | result["compile"]
    latest = earlier | result | {"speed": earlier["speed"] | result["speed"],
                                 "compile": {name: costs[name] for name in subject_names if name in costs}}
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(json.dumps(latest, indent=1))
    return latest


def main() -> int:
    subjects = list(compile_time.subjects())
    subject_names = [subject.name for subject in subjects]
    arguments = parse_arguments(subject_names)
    new: report.Results = {}
    latest: report.Results = {}
    failed = []
    for compiler in arguments.compiler:
        name, machine = describe(compiler)
        build = arguments.build.resolve() / Path(compiler).name
        new[name] = {"machine": machine, "speed": {}, "compile": {}}
        if not arguments.report:
            failed += [f"{part} with {name}" for part in measure(compiler, build, arguments, subjects, new[name])]
        latest[name] = remember(build / "results.json", new[name], subject_names)

    print(report.markdown(latest if arguments.report else new))
    (arguments.build / "performance.svg").write_text(chart.svg(latest))
    print(f"The chart is {arguments.build / 'performance.svg'}", file=sys.stderr)
    if failed:
        print(f"Failed: {', '.join(failed)}", file=sys.stderr)
        return 1
    if arguments.update_docs:
        PAGE.with_suffix(".svg").write_text(chart.svg(latest))
        results = f"\n![Speed of constlr against each peer](performance.svg)\n\n{report.markdown(latest)}\n"
        PAGE.write_text(MARKED_RESULTS.sub(lambda _: results, PAGE.read_text(encoding="utf-8")), encoding="utf-8")
    return 0


if __name__ == "__main__":
    sys.exit(main())
