"""Checks that no header includes from a later layer.

usage: layers.py FOLDER LAYER...

The headers directly in FOLDER come after every layer.
"""

import re
import sys
from pathlib import Path

INCLUDE = re.compile(r'\s*#\s*include\s*(?:<constlr/([^>]+)>|(".*"))')


def problems(folder: Path, layers: list[str]) -> list[str]:
    """Lists the includes that go the wrong way, or that could hide doing so."""

    def rank(header: Path) -> int:
        return layers.index(header.parts[0]) if header.parts[0] in layers else len(layers)

    found = []
    headers = sorted(path.relative_to(folder) for path in folder.rglob("*.hpp"))
    if not headers:
        found.append(f"{folder}: there are no headers")
    for header in headers:
        if len(header.parts) > 1 and header.parts[0] not in layers:
            found.append(f"{header}: {header.parts[0]} is not a layer")
        for number, line in enumerate((folder / header).read_text(encoding="utf-8").splitlines(), 1):
            include = INCLUDE.match(line)
            if not include:
                continue
            if include[2] or ".." in include[1]:
                found.append(f"{header}:{number}: write the include as <constlr/layer/name.hpp>")
            elif rank(Path(include[1])) > rank(header):
                found.append(f"{header}:{number}: includes {include[1]}, from a later layer")
    return found


def main() -> int:
    found = problems(Path(sys.argv[1]), sys.argv[2:])
    for problem in found:
        print(problem)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
