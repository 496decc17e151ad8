"""Checks that a file does not compile, and that the compiler says what the file expects.

usage: compile_fail.py FILE COMPILER_ID COMPILER_VERSION COMMAND...

    // expect: words           in the output of every compiler
    // expect-gcc: words       of g++
    // expect-clang: words     of clang
    // expect-clang16+: words  of clang 16 and later
    // expect-gcc12: words     of g++ 12 alone
    // expect-words: words     of g++, and of clang 16 and later, which show a whole computed message
    // absent: words           in the output of no compiler
    // max-output: 4000        the most characters in the whole output
    // errors: 1               how many errors there are
    // most-errors: 2          how many there may be
    // only: clang             other compilers cannot find this mistake, and the test is skipped

A file with `#ifdef TWIN` or `#ifndef TWIN` carries its own remedy, and must compile with `-DTWIN`.
"""

import os
import re
import subprocess
import sys
from pathlib import Path

EXPECTATION = re.compile(r"^\s*// expect(?:-(gcc|clang|words)(?:(\d+)(\+?))?)?: (.+?)\s*$", re.MULTILINE)
OUTPUT_LIMIT = re.compile(r"^\s*// max-output: (\d+)", re.MULTILINE)
ERROR_COUNT = re.compile(r"^\s*// errors: (\d+)", re.MULTILINE)
ERROR_LIMIT = re.compile(r"^\s*// most-errors: (\d+)", re.MULTILINE)
UNWANTED = re.compile(r"^\s*// absent: (.+?)\s*$", re.MULTILINE)
ONLY = re.compile(r"^\s*// only: (gcc|clang)", re.MULTILINE)
TWIN = re.compile(r"^#ifn?def TWIN$", re.MULTILINE)
SKIPPED = 77


def problems(source: str, family: str, version: int, output: str) -> list[str]:
    """Says how the output of a failed compilation differs from what `source` expects."""
    found = []
    expectations = EXPECTATION.findall(source)
    if len(expectations) != len(re.findall(r"^\s*// expect[-:]", source, re.MULTILINE)):
        found.append("an expect line is misspelt")
    if not expectations:
        found.append("the file has no expect line, so any error would pass")
    for wanted_family, wanted_version, and_later, words in expectations:
        # The words are written as a compiler shows a template argument. A computed message has no escapes.
        is_there = words in output or re.sub(r'\\(["\\])', r"\1", words) in output
        applies = version >= int(wanted_version) if and_later else wanted_version in ("", str(version))
        if wanted_family == "words" and (family == "gcc" or version >= 16):
            wanted_family = family
        if wanted_family in ("", family) and applies and not is_there:
            found.append(f"the output lacks: {words}")
    found += [f"the output has: {words}" for words in UNWANTED.findall(source) if words in output]
    for limit in OUTPUT_LIMIT.findall(source):
        if len(output) > int(limit):
            found.append(f"the output has {len(output)} characters; the limit is {limit}")
    errors = len(re.findall(r"^\S+ (?:fatal )?error: ", output, re.MULTILINE))
    for count in ERROR_COUNT.findall(source):
        if errors != int(count):
            found.append(f"the output has {errors} errors, not {count}")
    for limit in ERROR_LIMIT.findall(source):
        if errors > int(limit):
            found.append(f"the output has {errors} errors; the limit is {limit}")
    return found


def check_syntax(file: str, command: list[str]) -> tuple[bool, str]:
    """Whether the file compiles, and what the compiler says."""
    compiled = subprocess.run([*command, "-fsyntax-only", file], capture_output=True, encoding="utf-8",
                              errors="replace", env={**os.environ, "LC_ALL": "C"}, check=False)
    # The length of the output must not depend on where the checkout is.
    checkout = f"{Path(__file__).resolve().parents[2]}/"
    return compiled.returncode == 0, (compiled.stdout + compiled.stderr).replace(checkout, "")


def main() -> int:
    file, compiler_id, compiler_version, *command = sys.argv[1:]
    family = "clang" if "Clang" in compiler_id else "gcc"
    source = Path(file).read_text(encoding="utf-8")
    if any(wanted != family for wanted in ONLY.findall(source)):
        return SKIPPED
    compiles, output = check_syntax(file, command)
    if compiles:
        found = ["the file compiles"]
    else:
        version = int(compiler_version.split(".")[0])
        found = problems(source, family, version, output)
    if not found and TWIN.search(source):
        compiles, output = check_syntax(file, [*command, "-DTWIN"])
        if not compiles:
            found = ["the twin does not compile"]
    if found:
        print(output[:8000])
    for problem in found:
        print(f"{file}: {problem}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
