"""Measures constlr beside its peers."""

import argparse
import json
import os
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

import builds
import chart
import cost
import report
import speed
from checks import CHECKS
from inputs import CHECKOUT, grammar_file
from works import TOKEN_WORKS, WORKS, build_programs, is_available, object_files

PARTS = [*WORKS, *CHECKS, "builds"]
PAGE = CHECKOUT / "docs/performance.md"
MARKED_RESULTS = re.compile(r"(?<=<!-- results: begin -->\n).*(?=<!-- results: end -->)", re.DOTALL)


def parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="benchmarks/run", description=__doc__,
                                     epilog=f"parts: {', '.join(PARTS)}; and tokens, for all works on those.")
    parser.add_argument("parts", nargs="*", metavar="PART", help="by default, everything")
    parser.add_argument("-c", "--compiler", action="append", help="by default g++ and clang++-19; may be repeated")
    parser.add_argument("-q", "--quick", action="store_true", help="one run in place of three")
    parser.add_argument("--no-build-times", action="store_true", help="measure only speed and size")
    parser.add_argument("--against", metavar="REVISION", help="in the part builds, also build that revision, side by side")
    parser.add_argument("--report", action="store_true", help="measure nothing; show the latest result of every part")
    parser.add_argument("--update-docs", action="store_true",
                        help="write the latest result of every part to docs/performance.md, and draw its chart")
    parser.add_argument("--build", type=Path, default=CHECKOUT / "build/benchmarks", help="the build folder")
    arguments = parser.parse_args()
    arguments.parts = [part for name in arguments.parts or PARTS
                       for part in (TOKEN_WORKS if name == "tokens" else [name])]
    arguments.compiler = arguments.compiler or ["g++", "clang++-19"]
    for part in set(arguments.parts) - set(PARTS):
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


def measure(compiler: str, build: Path, arguments: argparse.Namespace) -> dict[str, Any]:
    works = [work for work in WORKS if work in arguments.parts]
    for work in [work for work in works if not is_available(work)]:
        print(f"{work}: skipped, because {grammar_file(work)} is not there; set $CONSTLR_SHARED_DIR", file=sys.stderr)
        works.remove(work)
    if works:
        build_programs(compiler, build, works)
    runs = 1 if arguments.quick else 3
    result: dict[str, Any] = {work: {"speeds": []} for work in works}
    # A shared machine is slow for many seconds at a time, so a work's runs are spread out.
    for work in works * runs:
        print(f"{compiler}: timing {work}", file=sys.stderr)
        result[work]["speeds"].append(speed.measure(work, build))
    for work in works:
        files = object_files(work, build)
        result[work]["bytes"] = {name: cost.parser_bytes(file) for name, file in files.items()}
        if not arguments.no_build_times:
            print(f"{compiler}: timing the builds of {work}", file=sys.stderr)
            result[work]["seconds"] = {name: cost.build_seconds(file, build, runs) for name, file in files.items()}
    for part in filter(CHECKS.__contains__, arguments.parts):
        CHECKS[part](compiler, build)
    if "builds" in arguments.parts:
        print(builds.markdown(compiler, runs, arguments.against))
    return result


def remember(file: Path, result: dict[str, Any]) -> dict[str, Any]:
    """Lays the new result over those of earlier runs, and gives the whole."""
    latest: dict[str, Any] = (json.loads(file.read_text()) if file.exists() else {}) | result
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(json.dumps(latest, indent=1))
    return latest


def main() -> None:
    arguments = parse_arguments()
    new: report.Results = {}
    latest: report.Results = {}
    for compiler in arguments.compiler:
        name, machine = describe(compiler)
        build = arguments.build.resolve() / Path(compiler).name
        new[name] = {"machine": machine} | ({} if arguments.report else measure(compiler, build, arguments))
        latest[name] = remember(build / "results.json", new[name])

    print(report.markdown(latest if arguments.report else new))
    if arguments.update_docs:
        PAGE.with_suffix(".svg").write_text(chart.svg(latest))
        results = f"\n{report.markdown(latest)}\n![Speed of constlr against each peer](performance.svg)\n\n"
        PAGE.write_text(MARKED_RESULTS.sub(lambda _: results, PAGE.read_text(encoding="utf-8")), encoding="utf-8")


if __name__ == "__main__":
    try:
        main()
    except subprocess.CalledProcessError as failure:
        sys.exit(f"benchmarks/run: {failure}")
