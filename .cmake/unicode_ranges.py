"""Writes include/constlr/text/unicode_data.hpp from the Unicode Character Database.

usage: unicode_ranges.py [FOLDER] > unicode_data.hpp

The folder is by default that of Debian's package unicode-data.
"""

import itertools
import re
import sys
import textwrap
from collections.abc import Iterator
from pathlib import Path

FOLDER = Path(sys.argv[1] if len(sys.argv) > 1 else "/usr/share/unicode")
BINARY = {"XID_Start": "DerivedCoreProperties.txt", "XID_Continue": "DerivedCoreProperties.txt",
          "White_Space": "PropList.txt"}


def records(file: str) -> Iterator[list[str]]:
    for line in (FOLDER / file).read_text(encoding="utf-8").splitlines():
        if data := line.partition("#")[0].strip():
            yield [field.strip() for field in data.split(";")]


def code_points(field: str) -> range:
    first, _, last = field.partition("..")
    return range(int(first, 16), int(last or first, 16) + 1)


def properties_by_code_point() -> list[tuple[str, ...]]:
    found: list[tuple[str, ...]] = [("Cn",)] * 0x110000
    for points, category in records("extracted/DerivedGeneralCategory.txt"):
        for point in code_points(points):
            found[point] = (category,)
    for name, file in BINARY.items():
        for points, *values in records(file):
            for point in code_points(points) if values == [name] else ():
                found[point] += (name,)
    return found


def wrapped(items: list[str]) -> str:
    lines = textwrap.wrap(" ".join(item.replace(" ", "~") + "," for item in items), 116)
    return "\n".join("    " + line.replace(" ", "").replace("~", " ") for line in lines)


def main() -> None:
    found = properties_by_code_point()
    kinds = sorted(set(found))
    assert len(kinds) < 63
    runs = [f"{next(points) << 6 | kinds.index(kind):#x}"
            for kind, points in itertools.groupby(range(len(found)), found.__getitem__)]

    def has(kind: tuple[str, ...], name: str) -> bool:
        return name in kind or name == kind[0][0] or (name == "LC" and kind[0] in ("Lu", "Ll", "Lt"))

    names = [fields[1:3] for fields in records("PropertyValueAliases.txt") if fields[0] == "gc"]
    properties = [f'{{"{short}", "{long}", {sum(1 << bit for bit, kind in enumerate(kinds) if has(kind, short)):#x}}}'
                  for short, long in names + [[name, name] for name in BINARY]]
    version = re.findall(r"\d+\.\d+\.\d+", (FOLDER / "PropList.txt").read_text(encoding="utf-8"))[0]
    print(f"""// Written by .cmake/unicode_ranges.py from the Unicode Character Database, version {version}.
// The data is copyright Unicode, Inc., under the Unicode License: https://www.unicode.org/license.txt
#pragma once

#include <cstdint>

namespace constlr::detail {{

/// Code points with equal properties are of one kind, of which there are fewer than 63.
struct unicode_property {{
    const char* name;
    const char* long_name;
    /// A bit for each kind that has the property.
    std::uint64_t kinds;
}};

// clang-format off
inline constexpr unicode_property unicode_properties[] = {{
{wrapped(properties)}
}};

/// For each run of code points of one kind: the first of them times 64, plus the kind.
inline constexpr std::uint32_t unicode_runs[] = {{
{wrapped(runs)}
}};
// clang-format on

}} // namespace constlr::detail""")


if __name__ == "__main__":
    main()
