"""Converts Bison files with constlr-explain, compiles the headers, and compares their tables with Bison's.

usage: convert.py EXAMPLES_FOLDER COMMAND...
"""

import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

HERE = Path(__file__).parent
sys.path.append(str(HERE.parents[1] / "helpers"))
from example_programs import FULL, SHARED, run

BISONS_OWN = ["c/bistromathic/parse.y", "c/calc/calc.y", "c/lexcalc/parse.y", "c/mfcalc/mfcalc.y", "c++/calc++/parser.yy"]


def main() -> int:
    if not shutil.which("bison"):
        return 77
    files = [HERE / "awkward.y", *(Path("/usr/share/doc/bison/examples", name) for name in BISONS_OWN),
             *sorted((SHARED / "grammars").glob("*.y"))]
    with tempfile.TemporaryDirectory() as folder:
        listing = ""
        for number, file in enumerate(filter(Path.exists, files)):
            header = run("explain", "", str(file), "--format", "cpp").output
            if not FULL and header.count("\n") > 700:
                continue
            Path(folder, f"{number}.hpp").write_text(header, encoding="utf-8")
            listing += (f'namespace file{number} {{\n#include "{number}.hpp"\n'
                        f'TEST_CASE("{file.name}") {{ compare_with_bison<grammar>("{file}"); }}\n}}\n')
        Path(folder, "converted.inc").write_text(listing, encoding="utf-8")
        return (subprocess.call([*filter(None, sys.argv[1:]), f"-I{folder}", f'-DCONSTLR_SHARED_DIR="{SHARED}"',
                                 "-DDOCTEST_CONFIG_IMPLEMENT_WITH_MAIN", HERE / "converted.cpp", "-o", f"{folder}/test"])
                or subprocess.call([f"{folder}/test"]))


if __name__ == "__main__":
    sys.exit(main())
