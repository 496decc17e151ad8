"""Runs clang-tidy on every header, and on every source file that the given builds compile.

usage: tidy.py BUILD_FOLDER...

Most of clang-tidy's time goes into the headers that a file includes. So the test cases or the
contestants of one folder are checked as one unit, each in a namespace; if they do not compile so,
one by one. The static analyser is slow, and follows only some examples into the library.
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
# What cannot stand in a namespace, or must stay before the includes.
NEEDS_OWN_UNIT = re.compile(r"^(#if|#define|namespace (std|constlr|doctest)|template <>|int main|extern \"C\")"
                            r"|operator new|\.inc>|peers/", re.MULTILINE)
ANALYSED = {"examples/calc/main.cpp", "examples/json/main.cpp", "examples/http/main.cpp", "examples/explain/main.cpp"}
# Each of these is a unit. The tests of the other folders share one.
LARGE_FOLDERS = {"combinations", "lexer", "machine", "parser", "dsl"}


@dataclass
class Unit:
    name: str
    flags_of: dict[Path, list[str]]

    @property
    def files(self) -> list[Path]:
        return list(self.flags_of)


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
        elif "TEST_CASE" in text and not NEEDS_OWN_UNIT.search(text):
            folder = file.parent.relative_to(CHECKOUT)
            name = f"{folder if folder.name in LARGE_FOLDERS else 'tests/others'} {hash(tuple(flags))}"
        elif re.search(r"= enter\w*[(<]", text) and not NEEDS_OWN_UNIT.search(text):
            name = str(file.parent.relative_to(CHECKOUT))
        else:
            name = str(file.relative_to(CHECKOUT))
        units.setdefault(name, Unit(name.split()[0], {})).flags_of[file] = flags
    return list(units.values())


def joined(unit: Unit, folder: Path) -> Path:
    includes = [line for file in unit.files for line in re.findall(r"^#include.*", file.read_text(), re.MULTILINE)]
    bodies = [f'namespace file_{number} {{\n#include "{file}" // NOLINT\n}} // namespace file_{number}'
              for number, file in enumerate(unit.files)]
    path = folder / f"unit-{id(unit)}.cpp"
    path.write_text("\n".join(["// NOLINTBEGIN", *dict.fromkeys(includes), "// NOLINTEND", *bodies, ""]))
    return path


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
        first = unit.files[0]
        found = tidy(joined(unit, folder), [*unit.flags_of[first], *{f"-iquote{file.parent}" for file in unit.files}],
                     "--checks=-clang-analyzer-*,-readability-duplicate-include")
    if found is None or (unit.name != "headers" and "clang-diagnostic-error" in found):
        found = "".join(tidy(file, flags, *options) for file, flags in unit.flags_of.items())
    print(f"{found}{unit.name}: {len(unit.files)} files, {time.monotonic() - started:.0f} s", flush=True)
    return not found


def main() -> int:
    builds = [Path(folder).resolve() for folder in sys.argv[1:]]
    units = sorted((unit for build in builds for unit in units_of(build)), key=lambda unit: -len(unit.files))
    with ThreadPoolExecutor(int(os.environ.get("CMAKE_BUILD_PARALLEL_LEVEL", os.cpu_count() or 1))) as pool:
        return 0 if all(list(pool.map(lambda unit: check(unit, builds[0]), units))) else 1


if __name__ == "__main__":
    sys.exit(main())
