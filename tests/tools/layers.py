"""Checks that no header depends on a later layer.

usage: layers.py FOLDER LAYER...

A header must not include one from a later layer. Nor may a later layer complete what the header declares: define
its class, function or variable, define a member of its class, or specialise its template.

The headers directly in FOLDER come after every layer. Declarations are read from the text, so those that macros
make are not seen.
"""

import re
import sys
from collections import defaultdict
from pathlib import Path

from declarations import Declaration, declarations_in

INCLUDE = re.compile(r'\s*#\s*include\s*(?:<constlr/([^>]+)>|(".*"))')


def rank(header: Path, layers: list[str]) -> int:
    return layers.index(header.parts[0]) if header.parts[0] in layers else len(layers)


def include_problems(texts: dict[Path, str], layers: list[str]) -> list[str]:
    """Lists the includes that go the wrong way, or that could hide doing so."""
    found = []
    for header, text in texts.items():
        if len(header.parts) > 1 and header.parts[0] not in layers:
            found.append(f"{header}: {header.parts[0]} is not a layer")
        for number, line in enumerate(text.splitlines(), 1):
            include = INCLUDE.match(line)
            if not include:
                continue
            if include[2] or ".." in include[1]:
                found.append(f"{header}:{number}: write the include as <constlr/layer/name.hpp>")
            elif rank(Path(include[1]), layers) > rank(header, layers):
                found.append(f"{header}:{number}: includes {include[1]}, from a later layer")
    return found


def declaration_problems(texts: dict[Path, str], layers: list[str]) -> list[str]:
    """Lists the declarations that a later layer completes."""
    by_name: dict[str, list[tuple[Path, Declaration]]] = defaultdict(list)
    for header in sorted(texts, key=lambda header: rank(header, layers)):
        for declaration in declarations_in(texts[header]):
            by_name[declaration.name].append((header, declaration))

    found = []
    for name, places in by_name.items():
        for header, early in places:
            # The name of a specialisation may be that of a template from outside the library.
            if early.action not in ("declares", "defines"):
                continue
            later = [(file, other) for file, other in places if rank(file, layers) > rank(header, layers)]
            completions = [(file, other) for file, other in later if other.action not in ("declares", "defines")]
            definitions = [(file, other) for file, other in places
                           if other.action == "defines" and other.parameters == early.parameters]
            if early.action == "declares" and definitions and definitions[0] in later:
                completions.insert(0, definitions[0])
            for file, other in completions[:1]:
                found.append(f"{header}:{early.line}: declares {name}, which {file}:{other.line} {other.action}"
                             " in a later layer")
    return found


def problems(folder: Path, layers: list[str]) -> list[str]:
    texts = {path.relative_to(folder): path.read_text(encoding="utf-8") for path in sorted(folder.rglob("*.hpp"))}
    if not texts:
        return [f"{folder}: there are no headers"]
    return include_problems(texts, layers) + declaration_problems(texts, layers)


def main() -> int:
    found = problems(Path(sys.argv[1]), sys.argv[2:])
    for problem in found:
        print(problem)
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
