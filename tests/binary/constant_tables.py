"""Checks that an object file with a parser in it has only code and constants.

usage: constant_tables.py COMMAND...
"""

import re
import subprocess
import sys
import tempfile
from pathlib import Path

PARSER = Path(__file__).parents[1] / "packaging/evaluate.cpp"
# Dynamic initialisers, and data that can be written. What the loader relocates is constant after that.
FORBIDDEN = re.compile(r"\.init_array|\.ctors|\.t?bss|\.t?data(?!\.rel\.ro|.*\.DW\.ref\.)")
# The arrays in which the tables are built have megabytes, so one that leaks into the binary shows.
MOST_CONSTANT_BYTES = 16_384
# Without optimisation, g++ emits every variable that a grammar of internal linkage brings about.
INTERNAL = """namespace { struct hidden { static constexpr auto rules = constlr::yacc("%%\\ns: 'a' s | 'b';"); }; }
bool is_hidden(const char* text) { return constlr::parse<hidden>(text).has_value(); }"""


def sections(source: str, options: list[str]) -> list[tuple[str, int]]:
    """Compiles the source, and gives the name and size of each section that is not empty."""
    with tempfile.TemporaryDirectory() as folder:
        subprocess.run([*sys.argv[1:], *options, "-fno-sanitize=all", "-c", "-o", f"{folder}/a.o", "-xc++", "-"],
                       input=source, text=True, check=True)
        listing = subprocess.check_output(["size", "-A", f"{folder}/a.o"], text=True)
    return [(name, int(size)) for name, size in re.findall(r"^(\.\S+) +([1-9]\d*)", listing, re.MULTILINE)]


def main() -> int:
    if sys.platform != "linux":
        return 77
    for control in ("int f(); const int x = f();", "int f(); int g() { static int x = f(); return x; }"):
        assert any(FORBIDDEN.match(name) for name, _ in sections(control, [])), f"not noticed: {control}"

    for level in ("-O0", "-O2"):
        found = sections(f'#include "{PARSER}"\n{INTERNAL}', [level])
        variable = [name for name, _ in found if FORBIDDEN.match(name)]
        constant = sum(size for name, size in found if name.startswith((".rodata", ".data.rel.ro")))
        print(f"{level}: {constant} bytes of constants; initialisers and variables: {variable}")
        if variable or not 0 < constant <= MOST_CONSTANT_BYTES:
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
