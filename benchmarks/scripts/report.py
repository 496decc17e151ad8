"""Turns measurements into Markdown tables. A result that misses its target is marked."""

from collections.abc import Iterator
from dataclasses import dataclass
from statistics import geometric_mean
from typing import Any, Optional

from speed import WORKS

# For each compiler: "machine", and under "speed" and "compile" what those modules measured, by name.
Results = dict[str, dict[str, Any]]

UNITS = {"tokens": "M tokens/s", "bytes": "MB/s", "documents": "M parses/s"}


@dataclass(frozen=True)
class Comparison:
    work: str
    input: str
    peer: str
    target: Optional[float]
    # For each compiler that was measured: how many times as fast constlr is.
    ratios: dict[str, float]


def table(header: list[str], rows: list[list[str]]) -> str:
    widths = [max(map(len, column)) for column in zip(header, *rows)]
    lines = [header, ["-" * width for width in widths], *rows]
    return "".join(f"| {' | '.join(map(str.ljust, line, widths))} |\n" for line in lines) if rows else ""


def marked(text: str, meets_target: bool) -> str:
    return text if meets_target else f"**{text} (miss)**"


def measured(results: Results, kind: str, name: str) -> dict[str, Any]:
    return {compiler: result[kind][name] for compiler, result in results.items() if name in result[kind]}


def comparisons(results: Results) -> Iterator[Comparison]:
    for name, work in WORKS.items():
        speeds = {compiler: result["speeds"] for compiler, result in measured(results, "speed", name).items()}
        for source in dict.fromkeys(source for inputs in speeds.values() for source in inputs):
            for peer, target in work.targets.items():
                yield Comparison(name, source, peer, target,
                                 {compiler: inputs[source][work.contestant] / inputs[source][peer]
                                  for compiler, inputs in speeds.items() if source in inputs})


def means(results: Results, works: list[str], peer: str) -> dict[str, float]:
    """For each compiler that has all the works: the geometric mean, in which each work counts alike."""
    # The mean for JSON text is over its three real files.
    rows = [row for row in comparisons(results)
            if row.peer == peer and (row.work, row.input) != ("json_text", "irregular")]
    found = {}
    for compiler in results:
        groups = [[row.ratios[compiler] for row in rows if row.work == work and compiler in row.ratios]
                  for work in works]
        if all(groups):
            found[compiler] = geometric_mean(map(geometric_mean, groups))
    return found


def ratio_cell(ratio: Optional[float], target: Optional[float]) -> str:
    return "" if ratio is None else marked(f"{ratio:.2f}", ratio >= (target or 0))


def speed_table(results: Results) -> str:
    rows = []
    for row in comparisons(results):
        work = WORKS[row.work]
        cells = [work.title, row.input, row.peer, f"{row.target or ''}"]
        for compiler, result in results.items():
            cells.append(ratio_cell(row.ratios.get(compiler), row.target))
            speeds = result["speed"][row.work]["speeds"][row.input] if compiler in row.ratios else None
            cells.append(f"{speeds[work.contestant] / 1e6:.1f} : {speeds[row.peer] / 1e6:.1f} {UNITS[work.unit]}"
                         if speeds else "")
        rows.append(cells)
    return table(["Work", "Input", "Peer", "Target", *(cell for name in results for cell in (name, "constlr : peer"))],
                 rows)


def mean_table(results: Results) -> str:
    wanted = [("JSON, statement and Lua tokens", ["json_tokens", "statements", "lua_tokens"], "Bison", 5.0)]
    wanted += [("JSON validation, the real files", ["json_text"], peer, 1.5)
               for peer, target in WORKS["json_text"].targets.items() if target]
    rows = []
    for title, works, peer, target in wanted:
        if found := means(results, works, peer):
            gcc_only = peer == "Bison"
            rows.append([title, peer, f"{target:g}" + (" with g++" if gcc_only else ""),
                         *(ratio_cell(found.get(name), None if gcc_only and "clang" in name else target)
                           for name in results)])
    return table(["Geometric mean", "Peer", "Target", *results], rows)


def allocation_table(results: Results) -> str:
    counts = {compiler: result["allocations"]["constlr"]
              for compiler, result in measured(results, "speed", "expression").items()}
    cells = [marked(f"{counts[name]:g}", counts[name] == 0) if name in counts else "" for name in results]
    return table(["Allocations", "Target", *results], [["All the 30-byte expressions", "0", *cells]] if counts else [])


def stream_table(results: Results) -> str:
    rows = [[name, compiler, f"{cost['tenth']:.2f} s", f"{cost['whole']:.2f} s", f"{cost['whole'] / cost['tenth']:.1f}",
             marked(f"{cost['peak'] / 1024:.1f} MiB", cost["peak"] * 1024 < 16e6)]
            for compiler, result in results.items() for name, cost in result.get("stream", {}).items()]
    return table(["Stream through the push parser", "Compiler", "100 MB", "1 GB", "Growth", "Peak of the process"], rows)


def size_table(results: Results) -> str:
    rows = []
    for name, work in WORKS.items():
        found = measured(results, "speed", name)
        for result in list(found.values())[:1]:
            for parser in filter(result["sizes"].__contains__, (work.contestant, *work.targets)):
                tables = f"{result['tables'][parser]:,}" if result["tables"][parser] else ""
                if parser == "constlr" and name in ("c11", "postgres"):
                    ratio = result["tables"][parser] / result["tables"]["Bison"]
                    tables += ", " + marked(f"{ratio:.2f} of Bison's", ratio <= 1.5)
                rows.append([work.title, parser, tables,
                             *(f"{found[each]['sizes'][parser]:,}" if each in found else "" for each in results)])
    return table(["Size in bytes", "Parser", "Parse tables", *(f"Code and data, {name}" for name in results)], rows)


def compile_table(results: Results) -> str:
    rows = []
    for name in dict.fromkeys(name for result in results.values() for name in result["compile"]):
        found = measured(results, "compile", name)
        first = next(iter(found.values()))
        cells = [first["title"], f"{first['rules']:,}" if first["rules"] else "", f"{first['target'] or ''}"]
        for compiler in results:
            cost = found.get(compiler)
            cells += [marked(f"{cost['yardsticks']:.{2 if cost['yardsticks'] < 10 else 1}f}", cost["yardsticks"] <= (cost["target"] or float("inf"))),
                      f"{cost['seconds']:.2f} s, {cost['memory']:.0f} MiB"] if cost else ["", ""]
        rows.append(cells)
    return table(["Compile time in yardsticks", "Rules", "Target",
                  *(cell for name in results for cell in (name, "Time and memory"))], rows)


def markdown(results: Results) -> str:
    machines = "".join(f"- {compiler}: {result['machine']}"
                       + (f"; one yardstick is {result['yardstick']:.2f} s" if "yardstick" in result else "") + ".\n"
                       for compiler, result in results.items())
    parts = (speed_table, mean_table, allocation_table, stream_table, size_table, compile_table)
    return "\n".join(filter(None, (machines, *(part(results) for part in parts))))
