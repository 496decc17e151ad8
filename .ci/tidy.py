"""Runs clang-tidy on every header, and on every source file that the given builds compile.

usage: tidy.py BUILD_FOLDER...

Most of clang-tidy's time goes into the headers that a file includes. So test cases, contestants and
programs are checked many to a unit, each in a namespace; if they do not compile so, one by one.
The static analyser is slow, and follows only some examples into the library.
"""

import json
import os
import re
import shlex
import subprocess
import sys
import time
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[1]
sys.path.append(str(CHECKOUT / "tests/tools"))
from join import can_be_joined, joined

ANALYSED = {"examples/calc/main.cpp", "examples/json/main.cpp", "examples/http/main.cpp", "examples/explain/main.cpp"}
# The tests of these folders share a unit with those of the same number. All others share one more.
UNIT_OF_FOLDER = {"combinations": 1, "lexer": 1, "machine": 1, "parser": 2, "dsl": 2}
# clang-tidy reports these as unused only in the file that it is given.
SHORT_NAME = re.compile(r"^\s*(using [\w:]+::\w+;|namespace \w+ =)", re.MULTILINE)


@dataclass
class Unit:
    name: str
    flags_of: dict[Path, list[str]]

    @property
    def files(self) -> list[Path]:
        return list(self.flags_of)


def is_plain_program(file: Path, text: str) -> bool:
    """Whether nothing is lost by checking the file in a namespace, beside other programs."""
    return (("\nint main(" in text or file.is_relative_to(CHECKOUT / "benchmarks/ours")) and can_be_joined(file)
            and not SHORT_NAME.search(text) and str(file.relative_to(CHECKOUT)) not in ANALYSED)


def units_of(build: Path) -> list[Unit]:
    units: dict[str, Unit] = {}
    seen = set()
    for entry in json.loads((build / "compile_commands.json").read_text()):
        file = Path(entry["file"]).resolve()
        is_header = "constlr-headers" in entry["command"]
        if file in seen or (file.is_relative_to(build) and not is_header):
            continue
        seen.add(file)
        words = shlex.split(entry["command"])
        flags = [word for word in words[1:words.index("-o")] if not word.startswith("-fsanitize")]
        text = file.read_text(encoding="utf-8")
        if is_header:
            name = "headers"
        elif "TEST_CASE" in text and can_be_joined(file):
            name = f"tests-{UNIT_OF_FOLDER.get(file.parent.name, 0)} {hash(tuple(flags))}"
        elif re.search(r"= enter\w*[(<]", text) and can_be_joined(file):
            name = str(file.parent.relative_to(CHECKOUT))
        elif is_plain_program(file, text):
            name = f"{file.relative_to(CHECKOUT).parts[0]} {hash(tuple(flags))}"
        else:
            name = str(file.relative_to(CHECKOUT))
        units.setdefault(name, Unit(name.split()[0], {})).flags_of[file] = flags
    return list(units.values())


def tidy(file: Path, flags: list[str], *options: str) -> str:
    """What clang-tidy finds; empty if nothing."""
    ran = subprocess.run(["clang-tidy-14", "--quiet", f"--config-file={CHECKOUT}/.clang-tidy", *options, file, "--",
                          *flags], capture_output=True, text=True, errors="replace", check=False)
    return "" if ran.returncode == 0 else ran.stdout + ran.stderr


def check(unit: Unit, folder: Path) -> bool:
    started = time.monotonic()
    options = [] if unit.name in ANALYSED else ["--checks=-clang-analyzer-*"]
    found = None
    if len(unit.files) > 1:
        whole = folder / f"unit-{id(unit)}.cpp"
        whole.write_text(joined(unit.files), encoding="utf-8")
        macros = {flag.partition("=")[0]: flag for flags in unit.flags_of.values() for flag in flags if flag[:2] == "-D"}
        others = [flag for flag in unit.flags_of[unit.files[0]] if flag[:2] != "-D"]
        # In a namespace, `main` is a function like any other, and would need a `return`.
        found = tidy(whole, [*others, *macros.values(), "-Wno-return-type"],
                     "--checks=-clang-analyzer-*,-readability-duplicate-include")
    if found is None or (unit.name != "headers" and "clang-diagnostic-error" in found):
        if found:
            print(f"{unit.name}: the files do not compile as one, which is slower", flush=True)
        found = "".join(tidy(file, flags, *options) for file, flags in unit.flags_of.items())
    label = unit.name if len(unit.files) > 1 else unit.files[0].relative_to(CHECKOUT)
    print(f"{found}{label}: {len(unit.files)} files, {time.monotonic() - started:.0f} s", flush=True)
    return not found


def main() -> int:
    builds = [Path(folder).resolve() for folder in sys.argv[1:]]
    units = sorted((unit for build in builds for unit in units_of(build)), key=lambda unit: -len(unit.files))
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count() or 1))) as pool:
        return 0 if all(list(pool.map(lambda unit: check(unit, builds[0]), units))) else 1


if __name__ == "__main__":
    sys.exit(main())
