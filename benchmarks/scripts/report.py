"""Turns measurements into Markdown."""

from collections.abc import Callable, Iterator
from statistics import geometric_mean, median
from typing import Any

from works import LR_TOKEN_WORKS, TOKEN_WORKS, WORKS

# For each compiler: "machine", and for each work "speeds" (a list of runs), "seconds" and "bytes", all by contestant.
Results = dict[str, dict[str, Any]]


def table(header: list[str], rows: list[list[str]]) -> str:
    return "".join(f"| {' | '.join(line)} |\n" for line in (header, ["---"] * len(header), *rows)) if rows else ""


def ratio(measured: dict[str, Any], first: str, second: str) -> float:
    """How many times as fast the first is: the median of the runs."""
    return float(median(run[first] / run[second] for run in measured["speeds"]))


def comparisons(results: Results) -> Iterator[tuple[str, str]]:
    """Each work that every compiler has, with each of its peers."""
    for name, work in WORKS.items():
        if "constlr" in work.contestants and all(name in result for result in results.values()):
            yield from ((name, peer) for peer in list(work.contestants)[1:])


def pair(values: dict[str, float], peer: str, show: Callable[[float], str]) -> str:
    return " : ".join(show(values[name]) if name in values else "-" for name in ("constlr", peer)) if values else ""


def main_table(results: Results) -> str:
    rows = []
    first = next(iter(results.values()))
    for name, peer in comparisons(results):
        speed = median(run["constlr"] for run in first[name]["speeds"])
        rows.append([WORKS[name].title, f"{speed:.0f} {'M tokens' if name in TOKEN_WORKS else 'MB'}/s", peer,
                     *(f"{ratio(result[name], 'constlr', peer):.2f}" for result in results.values()),
                     *(pair(result[name].get("seconds", {}), peer, "{:.1f}".format) for result in results.values()),
                     pair(first[name]["bytes"], peer, lambda size: f"{size / 1000:.0f}")])
    if all(name in result for name in LR_TOKEN_WORKS for result in results.values()):
        means = [geometric_mean(ratio(result[name], "constlr", "Bison") for name in LR_TOKEN_WORKS)
                 for result in results.values()]
        after = 1 + max(index for index, row in enumerate(rows) if row[2] == "Bison")
        rows.insert(after, ["Those six, geometric mean", "", "Bison", *map("{:.2f}".format, means), *[""] * (len(means) + 1)])
    return table(["Work", "Speed", "Peer", *(f"Times as fast, {name}" for name in results),
                  *(f"Build in s, {name}" for name in results), "Size in kB"], rows)


def growth_lines(results: Results) -> str:
    lines = ""
    for name, work in WORKS.items():
        for compiler, result in results.items():
            if "plain" in work.contestants and name in result:
                kept = ", ".join(f"{ratio(result[name], added, 'plain'):.2f} with {added}"
                                 for added in list(work.contestants)[1:])
                lines += f"- {work.title}, {compiler}: {kept}.\n"
    return lines and f"The share of its speed that a grammar keeps when something is added:\n\n{lines}"


def feature_table(results: Results, name: str) -> str:
    """A row for each feature and a column for each way of parsing, as shares of the speed of a plain `parse`."""
    measured = [result[name] for result in results.values() if name in result]
    if not measured:
        return ""
    timed = measured[0]["speeds"][0]
    plain = "nothing, parse"
    features = sorted({key.split(", ")[0] for key in timed}, key=lambda feature: (feature != "nothing", feature))
    ways = ["parse", "parse_prefix", "parse_tree", "tokenize", "push of 4 KB", "push of 1 byte"]
    rows = [[feature.replace("_", " "), *(", ".join(f"{ratio(each, key, plain):.2f}" for each in measured) if key in timed else ""
                                          for key in (f"{feature}, {way}" for way in ways))] for feature in features]
    speed = median(run[plain] for run in measured[0]["speeds"])
    return (f"{WORKS[name].title}, as shares of a plain `parse` ({speed:.0f} MB/s), with {' and '.join(results)}:\n\n"
            + table(["With", *ways], rows))


def markdown(results: Results) -> str:
    machines = "".join(f"- {compiler}: {result['machine']}.\n" for compiler, result in results.items())
    return "\n".join(filter(None, (main_table(results), machines, feature_table(results, "features"),
                                   feature_table(results, "features_short"), growth_lines(results))))
