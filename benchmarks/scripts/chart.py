"""Draws the speed ratios as SVG: a row for each work and peer, and a bar for each compiler."""

from html import escape
from math import ceil

from report import Results, means
from speed import WORKS

COLOURS = ("#2a6fb0", "#e08a2c", "#4a9a5b", "#8a63b0")
WIDTH, LEFT, PLOT_WIDTH, TOP, BAR_HEIGHT = 820, 290, 480, 78, 11


def text(x: float, y: float, words: str, attributes: str = "") -> str:
    return f'<text x="{x:.1f}" y="{y:.1f}" {attributes}>{escape(words)}</text>'


def box(x: float, y: float, width: float, height: float, colour: str) -> str:
    return f'<rect x="{x:.1f}" y="{y:.1f}" width="{width:.1f}" height="{height:.1f}" fill="{colour}"/>'


def svg(results: Results) -> str:
    rows = [(work.title, peer, target, ratios) for name, work in WORKS.items() for peer, target in work.targets.items()
            if (ratios := means(results, [name], peer))]
    largest = ceil(max((max(*ratios.values(), target or 0) for _, _, target, ratios in rows), default=1))
    scale = PLOT_WIDTH / largest
    bars_height = BAR_HEIGHT * len(results)
    row_height = bars_height + 10
    bottom = TOP + row_height * len(rows)

    shapes = [box(0, 0, WIDTH, bottom + 30, "white"),
              text(12, 24, "How many times as fast constlr is (geometric mean over the inputs)",
                   'font-size="15" font-weight="bold"')]
    for index, compiler in enumerate(results):
        shapes += [box(LEFT + 110 * index, 42, 18, BAR_HEIGHT, COLOURS[index % len(COLOURS)]),
                   text(LEFT + 110 * index + 24, 52, compiler)]
    shapes += [box(LEFT + 110 * len(results), 40, 2, 15, "black"), text(LEFT + 110 * len(results) + 8, 52, "target")]
    for tick in range(0, largest + 1, ceil(largest / 12)):
        shapes += [box(LEFT + tick * scale, TOP - 6, 1, bottom - TOP + 4, "#888" if tick == 1 else "#e4e4e4"),
                   text(LEFT + tick * scale, bottom + 14, str(tick), 'text-anchor="middle"')]

    for number, (title, peer, target, ratios) in enumerate(rows):
        y = TOP + number * row_height
        if number == 0 or rows[number - 1][0] != title:
            shapes.append(text(12, y + bars_height / 2 + 4, title, 'font-weight="bold"'))
        shapes.append(text(LEFT - 8, y + bars_height / 2 + 4, "one call" if peer == "constlr" else peer,
                           'text-anchor="end"'))
        for index, compiler in enumerate(results):
            if compiler in ratios:
                top = y + index * BAR_HEIGHT
                shapes += [box(LEFT, top, ratios[compiler] * scale, BAR_HEIGHT - 1, COLOURS[index % len(COLOURS)]),
                           text(LEFT + max(*ratios.values(), target or 0) * scale + 6, top + 9,
                                f"{ratios[compiler]:.1f}", 'font-size="10"')]
        if target:
            shapes.append(box(LEFT + target * scale - 1, y - 2, 2, bars_height + 3, "black"))

    return "\n".join([f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{bottom + 30}" '
                      'font-family="sans-serif" font-size="12" fill="#222">', *shapes, "</svg>\n"])
