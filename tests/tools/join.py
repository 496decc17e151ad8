"""Joins source files into one translation unit, so that the templates they share are compiled once.

usage: join.py OUTPUT FILE...

Prints what is left to compile, as a CMake list: OUTPUT, and the files that cannot be joined.
"""

import re
import sys
from pathlib import Path

# What cannot stand in a namespace, or must stay before the includes. A file can also ask to be left alone.
NEEDS_OWN_UNIT = re.compile(r"^(#if|#define|namespace (std|constlr|doctest|helpers)|template <>|extern \"C\")"
                            r"|^// Compiled alone|operator new|^#include.*(\.inc>|peers/)", re.MULTILINE)
INCLUDE = re.compile(r"^#include.*", re.MULTILINE)


def can_be_joined(file: Path) -> bool:
    return not NEEDS_OWN_UNIT.search(file.read_text(encoding="utf-8"))


def includes_of(file: Path) -> list[str]:
    """Its `#include` lines, written so that they mean the same in another folder."""
    def from_anywhere(quoted: re.Match[str]) -> str:
        beside = file.parent / quoted[1]
        return f'"{beside.resolve().as_posix()}"' if beside.exists() else quoted[0]

    return [re.sub(r'"(.+?)"', from_anywhere, line, count=1) for line in INCLUDE.findall(file.read_text(encoding="utf-8"))]


def joined(files: list[Path]) -> str:
    """Each file in a namespace of its own. Their includes come first, so that they stay outside those namespaces."""
    includes = [line for file in files for line in includes_of(file)]
    bodies = [f'namespace file_{number} {{\n#include "{file.as_posix()}" // NOLINT\n}} // namespace file_{number}'
              for number, file in enumerate(files)]
    return "\n".join(["// NOLINTBEGIN", *dict.fromkeys(includes), "// NOLINTEND", *bodies, ""])


def main() -> None:
    output, *files = map(Path, sys.argv[1:])
    together = [file for file in files if can_be_joined(file)]
    if len(together) > 1:
        text = joined(together)
        # Writing the same text again would make the build compile it again.
        if not output.exists() or output.read_text(encoding="utf-8") != text:
            output.parent.mkdir(parents=True, exist_ok=True)
            output.write_text(text, encoding="utf-8")
        files = [output, *(file for file in files if file not in together)]
    print(";".join(file.as_posix() for file in files), end="")


if __name__ == "__main__":
    main()
