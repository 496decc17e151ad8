"""Draws the speed ratios as SVG: a row for each work and peer, and a bar for each compiler."""

from html import escape
from math import log2

from report import Results, comparisons, ratio
from works import WORKS

COLOURS = ("#2a6fb0", "#e08a2c", "#4a9a5b", "#8a63b0")
WIDTH, LEFT, DOUBLING, TOP, BAR_HEIGHT = 900, 390, 76, 78, 11
TICKS = (0.5, 1, 2, 4, 8, 16, 32)


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def place(times: float) -> float:
    return LEFT + DOUBLING * log2(times / TICKS[0])


def svg(results: Results) -> str:
    rows = list(comparisons(results))
    bars_height = BAR_HEIGHT * len(results)
    bottom = TOP + (bars_height + 10) * len(rows)

    shapes = [box(0, 0, WIDTH, bottom + 30, "white"),
              text(12, 24, "How many times as fast constlr is", 'font-size="15" font-weight="bold"')]
    for index, compiler in enumerate(results):
        shapes += [box(LEFT + 110 * index, 42, 18, BAR_HEIGHT, COLOURS[index % len(COLOURS)]),
                   text(LEFT + 110 * index + 24, 52, compiler)]
    for tick in TICKS:
        shapes += [box(place(tick), TOP - 6, 1, bottom - TOP + 4, "#888" if tick == 1 else "#e4e4e4"),
                   text(place(tick), bottom + 14, str(tick), 'text-anchor="middle"')]

    for number, (name, peer) in enumerate(rows):
        y = TOP + number * (bars_height + 10)
        if number == 0 or rows[number - 1][0] != name:
            shapes.append(text(12, y + bars_height / 2 + 4, WORKS[name].title, 'font-weight="bold"'))
        shapes.append(text(LEFT - 8, y + bars_height / 2 + 4, peer, 'text-anchor="end"'))
        for index, result in enumerate(results.values()):
            times = ratio(result[name], "constlr", peer)
            left, right = sorted((place(1), place(times)))
            shapes += [box(left, y + index * BAR_HEIGHT, right - left, BAR_HEIGHT - 1, COLOURS[index % len(COLOURS)]),
                       text(right + 6, y + index * BAR_HEIGHT + 9, f"{times:.1f}", 'font-size="10"')]

    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 30}" '
                      'font-family="sans-serif" font-size="12" fill="#222">', *shapes, "</svg>\n"])
