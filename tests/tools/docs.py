"""Compiles the C++ blocks of a Markdown page.

usage: docs.py PAGE COMMAND...

The blocks fenced as `cpp` make one translation unit, which is run if it defines `main`. A block
fenced as `cpp fails` is compiled after the `cpp` blocks before it, and must be refused.

CONSTLR_PRECOMPILED may name a precompiled header that includes <constlr/constlr.hpp> and nothing else.
"""

import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

BLOCK = re.compile(r"^ *```(?:cpp|c\+\+)([^\n]*)\n(.*?)^ *```", re.MULTILINE | re.DOTALL)
# Each of these headers includes <constlr/constlr.hpp>.
STARTS_WITH_LIBRARY = re.compile(r"(?:(?:#line .*|#include <.*|//.*)?\n)*#include <constlr/(constlr|explore|repair|report|theory|tree)\.hpp>")


def compiles(code: str, command: list[str], options: list[str], quiet: bool = False) -> bool:
    # A page that forgets the include must still fail.
    if "CONSTLR_PRECOMPILED" in os.environ and STARTS_WITH_LIBRARY.match(code):
        options = [*options, "-include", os.environ["CONSTLR_PRECOMPILED"]]
    compiled = subprocess.run([*command, "-pthread", *options, "-x", "c++", "-"], input=code.encode(), capture_output=True,
                              check=False)
    if not quiet:
        print(compiled.stderr.decode(errors="replace")[:8000], end="")
    return compiled.returncode == 0


def problems(page: Path, command: list[str]) -> list[str]:
    """Says which blocks of the page do not do what their fences promise."""
    found = []
    text = page.read_text(encoding="utf-8")
    program = ""
    for block in BLOCK.finditer(text):
        line = text.count("\n", 0, block.start(2)) + 1
        # A page is one translation unit, even where a block shows a header.
        code = f'#line {line} "{page.name}"\n' + block[2].replace("#pragma once", "")
        if block[1] == "":
            program += code
        elif block[1] != " fails":
            found.append(f"the block at line {line} has an unknown fence")
        elif compiles(program + code, command, ["-fsyntax-only", "-w"], quiet=True):
            found.append(f"the block at line {line} compiles, and should not")

    has_main = re.search(r"\bint main\(", program)
    with tempfile.TemporaryDirectory() as folder:
        options = ["-Wno-unused", *(["-o", f"{folder}/page"] if has_main else ["-fsyntax-only"])]
        if program and not compiles(program, command, options):
            found.append("the blocks do not compile")
        elif has_main and subprocess.call([f"{folder}/page"], stdin=subprocess.DEVNULL, cwd=folder) != 0:
            found.append("the program fails")
    return found


def main() -> int:
    page, *command = sys.argv[1:]
    found = problems(Path(page), [word for word in command if word])
    for problem in found:
        print(f"{page}: {problem}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
