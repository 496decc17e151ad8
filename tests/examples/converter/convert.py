"""Converts Bison files with constlr-explain, compiles the headers, and compares their tables with Bison's.

usage: convert.py EXAMPLES_FOLDER COMMAND...
"""

import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
sys.path.append(str(HERE.parents[1] / "helpers"))
from example_programs import FULL, SHARED, run

BISONS_OWN = ["c/bistromathic/parse.y", "c/calc/calc.y", "c/lexcalc/parse.y", "c/mfcalc/mfcalc.y", "c++/calc++/parser.yy"]


def without_code(text: str) -> str:
    """Other people's files need their own headers, so their code and types are left out."""
    text = "%%".join(re.sub(r"%\{.*?%\}", "", text, flags=re.DOTALL).split("\n%%")[:2]).replace("%%", "\n%%")
    kept, depth = "", 0
    for piece in re.findall(r"""/\*.*?\*/|//[^\n]*|"(?:\\.|[^"])*"|'(?:\\.|[^'])*'|<[\w:* ]+>|.""", text, re.DOTALL):
        depth -= piece == "}"
        kept += piece if depth == 0 and not re.fullmatch("<.+>", piece) else ""
        depth += piece == "{"
    return kept.replace("%param {}", "")


def main() -> int:
    if not shutil.which("bison"):
        return 77
    files = [HERE / "awkward.y", *(Path("/usr/share/doc/bison/examples", name) for name in BISONS_OWN),
             *sorted((SHARED / "grammars").glob("*.y"))]
    with tempfile.TemporaryDirectory() as folder:
        listing = ""
        for number, file in enumerate(filter(Path.exists, files)):
            text = file.read_text(encoding="utf-8")
            header = run("explain", text if file.parent == HERE else without_code(text), "--format", "cpp").output
            if not FULL and header.count("\n") > 700:
                continue
            Path(folder, f"{number}.hpp").write_text(header, encoding="utf-8")
            listing += (f'namespace file{number} {{\n#include "{number}.hpp"\n'
                        f'TEST_CASE("{file.name}") {{ compare_with_bison<grammar>("{file}"); }}\n}}\n')
        Path(folder, "converted.inc").write_text(listing, encoding="utf-8")
        return (subprocess.call([*filter(None, sys.argv[1:]), f"-I{folder}", f'-DCONSTLR_SHARED_DIR="{SHARED}"',
                                 "-Wno-comment", "-DDOCTEST_CONFIG_IMPLEMENT_WITH_MAIN",
                                 HERE / "converted.cpp", "-o", f"{folder}/test"])
                or subprocess.call([f"{folder}/test"]))


if __name__ == "__main__":
    sys.exit(main())
